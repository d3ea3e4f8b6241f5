import { tf } from '../tf.ts';
import { ATTRIBUTE_TYPES, DATA_TYPES, type NativeBackend } from './binding.ts';
import { GraphDef } from './graph-def.ts';

/** Adds a node to a graph for each operation that the native back end runs. */
export class GraphRecorder {
  readonly graph = new GraphDef();
  /** The graph's placeholders: one for each input, and then one for each of `readVariables`. */
  readonly feeds: { name: string }[] = [];
  readonly readVariables: tf.Variable[] = [];
  readonly #backend: NativeBackend;
  readonly #read: NativeBackend['readSync'];
  /** The graph's name for each value that it has. */
  readonly #names = new Map<object, string>();
  /** By the value that each had at the start. */
  readonly #variables = Map.groupBy(Object.values(tf.engine().registeredVariables), ({ dataId }) => dataId);

  constructor(backend: NativeBackend, inputs: readonly tf.Tensor[]) {
    this.#backend = backend;
    this.#read = backend.readSync.bind(backend);
    for (const input of inputs) this.#names.set(input.dataId, this.#feed(input));
  }

  record(compute: () => tf.Tensor): tf.Tensor {
    const execute = this.#backend.executeMultipleOutputs.bind(this.#backend);
    const executeAndAdd: NativeBackend['executeMultipleOutputs'] = (type, attributes, operands, count) => {
      // An operation that fails is left out, since its caller may try another.
      const outputs = execute(type, attributes, operands, count);
      // Outside a graph, TensorFlow infers the type of an operation that names none.
      const inferred = { name: 'T', type: ATTRIBUTE_TYPES.type, value: DATA_TYPES[operands[0].dtype] };
      const inputs = operands.map((operand) => this.nameOf(operand));
      const node = this.graph.op(type, inputs, attributes.length > 0 ? attributes : [inferred]);
      outputs.forEach(({ dataId }, i) => this.#names.set(dataId, `${node}:${i}`));
      return outputs;
    };
    const overrides: Partial<NativeBackend> = {
      executeMultipleOutputs: executeAndAdd,
      executeSingleOutput: (type, attributes, operands) => executeAndAdd(type, attributes, operands, 1)[0],
      readSync() {
        throw new Error(
          'A traced function cannot read a tensor, since its graph would keep the first values.',
        );
      },
    };
    Object.assign(this.#backend, overrides);
    try {
      return compute();
    } finally {
      for (const method of Object.keys(overrides)) Reflect.deleteProperty(this.#backend, method);
    }
  }

  /** A value that the graph does not compute is added: a variable's as a placeholder, any other as a constant. */
  nameOf(tensor: tf.TensorInfo): string {
    const { dataId } = tensor;
    const known = this.#names.get(dataId);
    if (known) return known;
    const owners = this.#variables.get(dataId) ?? [];
    if (owners.length > 1) throw new Error('A trace cannot tell apart variables that start from one tensor.');
    this.readVariables.push(...owners);
    const name =
      owners.length > 0
        ? this.#feed(tensor)
        : `${this.graph.constant(tensor, this.#read(dataId) as ArrayBufferView)}:0`;
    this.#names.set(dataId, name);
    return name;
  }

  assignedVariables(): tf.Variable[] {
    return [...this.#variables].flatMap(([before, owners]) =>
      owners.filter(({ dataId }) => dataId !== before),
    );
  }

  #feed(tensor: tf.TensorInfo): string {
    const name = `${this.graph.placeholder(tensor)}:0`;
    this.feeds.push({ name });
    return name;
  }
}
