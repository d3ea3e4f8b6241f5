import { message, repeated, type Field } from '../numeric/protobuf.ts';
import { graphBody } from './onnx-reading.ts';

// Field numbers and type codes are those of onnx.proto.
const ELEMENT_TYPES = { float32: 1, uint8: 2, int32: 6, int64: 7 } as const;
const ATTRIBUTE_TYPES = { float: 1, int: 2, string: 3, ints: 7 } as const;
const IR_VERSION = 8;
const OPSET = 17;

type ElementType = keyof typeof ELEMENT_TYPES;
/** A bare number is an integer. */
type Attribute = number | string | readonly number[] | { float: number };

/** Builds an ONNX model node by node. Each method returns the name of the value that it adds. */
export class OnnxGraph {
  readonly #fields: Field[] = [[2, 'winnow']];
  #values = 0;

  /** Starts from a model that this class wrote. That model's outputs become ordinary values. */
  static continuing(model: Uint8Array): OnnxGraph {
    const graph = new OnnxGraph();
    graph.#fields.push(...graphBody(model));
    // The model has at least as many fields as values, so numbering from here cannot repeat a name.
    graph.#values = graph.#fields.length;
    return graph;
  }

  /** A string in `shape` names a dimension that is free. */
  input(name: string, shape: readonly (number | string)[], type: ElementType = 'float32'): string {
    this.#fields.push([11, valueInfo(name, type, shape)]);
    return name;
  }

  output(name: string, value: string, shape?: readonly (number | string)[]): void {
    this.#addNode('Identity', [value], name, {});
    this.#fields.push([12, valueInfo(name, 'float32', shape)]);
  }

  floats(values: ArrayLike<number>, shape: readonly number[] = [values.length]): string {
    return this.#addConstant('float32', Float32Array.from(values), shape);
  }

  integers(values: readonly number[], shape: readonly number[] = [values.length]): string {
    return this.#addConstant('int64', BigInt64Array.from(values, BigInt), shape);
  }

  op(type: string, inputs: readonly string[], attributes: Readonly<Record<string, Attribute>> = {}): string {
    const output = this.#newName();
    this.#addNode(type, inputs, output, attributes);
    return output;
  }

  toModel(): Uint8Array {
    return message([1, IR_VERSION], [7, message(...this.#fields)], [8, message([2, OPSET])]);
  }

  #addNode(
    type: string,
    inputs: readonly string[],
    output: string,
    attributes: Record<string, Attribute>,
  ): void {
    const encoded = Object.entries(attributes).map(([name, value]) => attribute(name, value));
    this.#fields.push([1, message(...repeated(1, inputs), [2, output], [4, type], ...repeated(5, encoded))]);
  }

  #addConstant(type: ElementType, values: ArrayBufferView, shape: readonly number[]): string {
    const name = this.#newName();
    const bytes = new Uint8Array(values.buffer);
    this.#fields.push([5, message(...repeated(1, shape), [2, ELEMENT_TYPES[type]], [8, name], [9, bytes])]);
    return name;
  }

  #newName(): string {
    return `value${this.#values++}`;
  }
}

function attribute(name: string, value: Attribute): Uint8Array {
  if (typeof value === 'number') return message([1, name], [3, value], [20, ATTRIBUTE_TYPES.int]);
  if (typeof value === 'string') return message([1, name], [4, value], [20, ATTRIBUTE_TYPES.string]);
  if ('float' in value) return message([1, name], [2, value], [20, ATTRIBUTE_TYPES.float]);
  return message([1, name], ...repeated(8, value), [20, ATTRIBUTE_TYPES.ints]);
}

function valueInfo(name: string, type: ElementType, shape?: readonly (number | string)[]): Uint8Array {
  const tensorType: Field[] = [[1, ELEMENT_TYPES[type]]];
  if (shape) {
    const dimensions = shape.map((size) => message([typeof size === 'number' ? 1 : 2, size]));
    tensorType.push([2, message(...repeated(1, dimensions))]);
  }
  return message([1, name], [2, message([1, message(...tensorType)])]);
}
