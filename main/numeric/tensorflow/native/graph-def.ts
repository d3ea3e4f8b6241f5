// Field numbers are those of TensorFlow's saved_model.proto, and of the messages within it.
import { message, repeated, type Field } from '../../protobuf.ts';
import type { tf } from '../tf.ts';
import { ATTRIBUTE_TYPES, DATA_TYPES, type Attribute } from './binding.ts';

export const TAG = 'step';
/** The graph version of TensorFlow 2.9, the oldest library that the binding is used with. */
const PRODUCER = 1087;
/** The field of an `AttrValue`, and of its list, that holds each type. */
const VALUE_FIELDS = {
  [ATTRIBUTE_TYPES.string]: 2,
  [ATTRIBUTE_TYPES.int]: 3,
  [ATTRIBUTE_TYPES.float]: 4,
  [ATTRIBUTE_TYPES.bool]: 5,
  [ATTRIBUTE_TYPES.type]: 6,
};

/** Builds a TensorFlow graph node by node. Each method returns the new node's name. Its outputs are `name:0` onwards. */
export class GraphDef {
  readonly #nodes: Uint8Array[] = [];

  placeholder({ dtype, shape }: tf.TensorInfo): string {
    return this.#add('Placeholder', [], { dtype: [6, DATA_TYPES[dtype]], shape: [7, shapeProto(shape)] });
  }

  constant({ dtype, shape }: tf.TensorInfo, { buffer, byteOffset, byteLength }: ArrayBufferView): string {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    const tensor = message([1, DATA_TYPES[dtype]], [2, shapeProto(shape)], [4, bytes]);
    return this.#add('Const', [], { dtype: [6, DATA_TYPES[dtype]], value: [8, tensor] });
  }

  op(type: string, inputs: readonly string[], attributes: readonly Attribute[]): string {
    return this.#add(
      type,
      inputs,
      Object.fromEntries(attributes.map((each) => [each.name, attrValue(each)])),
    );
  }

  /** The contents of `saved_model.pb`. */
  toSavedModel(): Uint8Array {
    const graph = message(...repeated(1, this.#nodes), [4, message([1, PRODUCER])]);
    return message([1, 1], [2, message([1, message([4, TAG])], [2, graph])]);
  }

  #add(type: string, inputs: readonly string[], attributes: Record<string, Field>): string {
    const name = `node${this.#nodes.length}`;
    const entries = Object.entries(attributes).map(([key, value]) => message([1, key], [2, message(value)]));
    this.#nodes.push(message([1, name], [2, type], ...repeated(3, inputs), ...repeated(5, entries)));
    return name;
  }
}

function attrValue({ type, value }: Attribute): Field {
  const id = VALUE_FIELDS[type];
  if (typeof value === 'object') return [1, message(...repeated(id, value))];
  if (typeof value === 'string') return [id, value];
  return [id, type === ATTRIBUTE_TYPES.float ? { float: Number(value) } : Number(value)];
}

function shapeProto(shape: readonly number[]): Uint8Array {
  return message(...shape.map((size): Field => [2, message([1, size])]));
}
