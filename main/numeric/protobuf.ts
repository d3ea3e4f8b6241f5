// Writes Protocol Buffers without a schema, for the few messages of ONNX and TensorFlow that Winnow builds.
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

/** A bare number is an integer, and bytes may be a nested message. */
export type Field = readonly [id: number, value: number | string | Uint8Array | { float: number }];

export function message(...fields: Field[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const [id, value] of fields) {
    if (typeof value === 'number') writer.tag(id, WireType.Varint).int64(value);
    else if (typeof value === 'string') writer.tag(id, WireType.LengthDelimited).string(value);
    else if ('float' in value) writer.tag(id, WireType.Bit32).float(value.float);
    else writer.tag(id, WireType.LengthDelimited).bytes(value);
  }
  return writer.finish();
}

export function repeated(id: number, values: readonly Field[1][]): Field[] {
  return values.map((value) => [id, value]);
}
