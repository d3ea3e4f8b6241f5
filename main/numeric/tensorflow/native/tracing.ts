// Records a function's operations as it runs, and from then on runs them as one TensorFlow graph, as Python's
// `tf.function` does. A graph reuses its buffers, runs its branches on different cores, and needs no call from
// JavaScript for each operation.
import { availableParallelism } from 'node:os';
import { tf } from '../tf.ts';
import { ATTRIBUTE_TYPES, DATA_TYPES, isNativeOnCpu, nativeBackend, type NativeBackend } from './binding.ts';
import { GraphDef } from './graph-def.ts';
import { loadGraph } from './load-graph.ts';

/** A shard of fewer rows spends more on starting its operations than on running them. */
const MIN_SHARD_ROWS = 4;

type Computation = (...inputs: tf.Tensor[]) => tf.Tensor;

export interface Traced extends Disposable {
  readonly run: Computation;
}

let isTracing = false;

/** For work that uses the cores through `inShards`. It counts only before the native back end has loaded. */
export function keepOperationsOnOneThread(): void {
  process.env.TF_NUM_INTRAOP_THREADS ??= '1';
}

/**
 * `compute` may read and assign variables. Everything else that it uses, but for its inputs, is frozen when it first
 * meets inputs of their shapes. Where nothing can be traced, it simply runs each time.
 */
export function traced(compute: Computation): Traced {
  // On a GPU, the binding would copy every variable to the host and back at each run.
  if (!isNativeOnCpu()) return { run: compute, [Symbol.dispose]: () => undefined };
  const graphs = new Map<string, Traced>();
  return {
    run(...inputs) {
      const shapes = JSON.stringify(inputs.map(({ shape }) => shape));
      const known = graphs.get(shapes);
      if (known) return known.run(...inputs);
      const { result, graph } = trace(compute, inputs);
      graphs.set(shapes, graph);
      return result;
    },
    [Symbol.dispose]() {
      for (const graph of graphs.values()) graph[Symbol.dispose]();
    },
  };
}

/** Applies a function that treats each row by itself. In a trace, each core gets a branch with a share of the rows. */
export function inShards<In extends tf.Tensor, Out extends tf.Tensor>(
  batch: In,
  apply: (shard: In) => Out,
): Out {
  const [rows] = batch.shape;
  const shards = isTracing ? Math.min(availableParallelism(), Math.floor(rows / MIN_SHARD_ROWS)) : 1;
  if (shards < 2) return apply(batch);
  const sizes = Array.from({ length: shards }, (_, shard) => Math.floor((rows + shard) / shards));
  return tf.concat(batch.split<In>(sizes).map(apply));
}

function trace(compute: Computation, inputs: tf.Tensor[]): { result: tf.Tensor; graph: Traced } {
  const backend = nativeBackend();
  const graph = new GraphDef();
  /** The graph's name for each value that it has. */
  const names = new Map<object, string>();
  const variables = Map.groupBy(Object.values(tf.engine().registeredVariables), ({ dataId }) => dataId);
  const feeds: { name: string }[] = [];
  const fedVariables: tf.Variable[] = [];
  const feed = (tensor: tf.TensorInfo): string => {
    const name = `${graph.placeholder(tensor)}:0`;
    feeds.push({ name });
    return name;
  };
  for (const input of inputs) names.set(input.dataId, feed(input));

  const read = backend.readSync.bind(backend);
  const nameOf = (tensor: tf.TensorInfo): string => {
    const { dataId } = tensor;
    const known = names.get(dataId);
    if (known) return known;
    const owners = variables.get(dataId) ?? [];
    if (owners.length > 1) throw new Error('A trace cannot tell apart variables that start from one tensor.');
    fedVariables.push(...owners);
    const name =
      owners.length > 0 ? feed(tensor) : `${graph.constant(tensor, read(dataId) as ArrayBufferView)}:0`;
    names.set(dataId, name);
    return name;
  };
  const execute = backend.executeMultipleOutputs.bind(backend);
  const record: NativeBackend['executeMultipleOutputs'] = (type, attributes, operands, count) => {
    // An operation that fails is left out, since its caller may try another.
    const outputs = execute(type, attributes, operands, count);
    // Outside a graph, TensorFlow infers the type of an operation that names none.
    const inferred = { name: 'T', type: ATTRIBUTE_TYPES.type, value: DATA_TYPES[operands[0].dtype] };
    const node = graph.op(type, operands.map(nameOf), attributes.length > 0 ? attributes : [inferred]);
    outputs.forEach(({ dataId }, i) => names.set(dataId, `${node}:${i}`));
    return outputs;
  };
  const recorder: Partial<NativeBackend> = {
    executeMultipleOutputs: record,
    executeSingleOutput: (type, attributes, operands) => record(type, attributes, operands, 1)[0],
    readSync() {
      throw new Error('A traced function cannot read a tensor, since its graph would keep the first values.');
    },
  };

  let result: tf.Tensor;
  Object.assign(backend, recorder);
  isTracing = true;
  try {
    result = compute(...inputs);
  } finally {
    isTracing = false;
    for (const method of Object.keys(recorder)) Reflect.deleteProperty(backend, method);
  }

  const assigned = [...variables].flatMap(([before, owners]) =>
    owners.filter(({ dataId }) => dataId !== before),
  );
  const fetches = [result, ...assigned].map(nameOf);
  const id = loadGraph(backend, graph);
  const run: Computation = (...fresh) => {
    const [output, ...values] = backend.runSavedModel(id, [...fresh, ...fedVariables], feeds, fetches);
    assigned.forEach((variable, i) => variable.assign(values[i]));
    tf.dispose(values);
    return output;
  };
  return { result, graph: { run, [Symbol.dispose]: () => backend.deleteSavedModel(id) } };
}
