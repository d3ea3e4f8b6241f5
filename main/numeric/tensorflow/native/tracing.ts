// Records a function's operations as it runs, and from then on runs them as one TensorFlow graph, as Python's
// `tf.function` does. A graph reuses its buffers, runs its branches on different cores, and needs no call from
// JavaScript for each operation.
import { availableParallelism } from 'node:os';
import { tf } from '../tf.ts';
import { isNativeOnCpu, nativeBackend } from './binding.ts';
import { GraphRecorder } from './graph-recorder.ts';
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
  const recorder = new GraphRecorder(backend, inputs);
  let result: tf.Tensor;
  isTracing = true;
  try {
    result = recorder.record(() => compute(...inputs));
  } finally {
    isTracing = false;
  }

  const assigned = recorder.assignedVariables();
  const fetches = [result, ...assigned].map((tensor) => recorder.nameOf(tensor));
  const { graph, feeds, readVariables } = recorder;
  const id = loadGraph(backend, graph);
  const run: Computation = (...fresh) => {
    const [output, ...values] = backend.runSavedModel(id, [...fresh, ...readVariables], feeds, fetches);
    assigned.forEach((variable, i) => variable.assign(values[i]));
    tf.dispose(values);
    return output;
  };
  return { result, graph: { run, [Symbol.dispose]: () => backend.deleteSavedModel(id) } };
}
