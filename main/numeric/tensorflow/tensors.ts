import { matrix, rowRange, selectRows, type Matrix } from '../linear-algebra/matrix.ts';
import { tf } from './tf.ts';

/** Values moved to the back end at a time. Small enough for the cache, and far below wasm's 4 GB. */
const BLOCK_VALUES = 1 << 20;

/** The whole matrix, or the given rows of it. */
export function toTensor(source: Matrix, rows?: ArrayLike<number>): tf.Tensor2D {
  const chosen = rows ? selectRows(source, rows) : source;
  // The wasm back end copies the values at once. The others keep the array, which the caller may then change.
  const data = tf.getBackend() === 'wasm' || rows ? chosen.data : chosen.data.slice();
  return tf.tensor2d(data, [chosen.rows, chosen.cols]);
}

export function toMatrix(tensor: tf.Tensor): Matrix {
  return matrix(tensor.shape[0], tensor.shape[1] ?? 1, tensor.dataSync<'float32'>());
}

/** Computes a matrix from tensors, and frees every tensor made on the way. */
export function evaluate(compute: () => tf.Tensor): Matrix {
  const result = tf.tidy(compute);
  try {
    return toMatrix(result);
  } finally {
    result.dispose();
  }
}

/** Applies a row-wise function, such as a network, to any number of rows. */
export function mapRows(source: Matrix, transform: (rows: tf.Tensor2D) => tf.Tensor): Matrix {
  const blockRows = Math.min(2048, Math.ceil(BLOCK_VALUES / source.cols));
  const block = (start: number): Matrix =>
    evaluate(() => transform(toTensor(rowRange(source, start, start + blockRows))));
  const first = block(0);
  const result = matrix(source.rows, first.cols);
  result.data.set(first.data);
  for (let start = blockRows; start < source.rows; start += blockRows) {
    result.data.set(block(start).data, start * result.cols);
  }
  return result;
}

/** The same values, with no gradient. */
export function detach<T extends tf.Tensor>(x: T): T {
  return tf.tensor(x.dataSync(), x.shape, x.dtype) as T;
}

/** A variable of zeros that is not trained, for an optimiser's state. */
export function zeroState(shape: number[]): tf.Variable {
  return tf.tidy(() => tf.variable(tf.zeros(shape), false));
}

export function oneHot(labels: ArrayLike<number>, classes: number): tf.Tensor2D {
  const values = new Float32Array(labels.length * classes);
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) values[i * classes + labels[i]] = 1;
  return tf.tensor2d(values, [labels.length, classes]);
}

export function unitLength(x: tf.Tensor2D): tf.Tensor2D {
  return x.mul(x.square().sum(1, true).add(1e-12).rsqrt());
}

/** Finite, with a finite gradient, at zero. */
export function safeLog<T extends tf.Tensor>(x: T): T {
  return x.add<T>(1e-8).log();
}

/** Mean over rows of −Σ target · log softmax(logit). A zero row of targets adds nothing. */
export function crossEntropy(logits: tf.Tensor2D, targets: tf.Tensor2D): tf.Scalar {
  return tf.logSoftmax(logits).mul(targets).sum().div(-logits.shape[0]);
}

/** Σ p̄ log p̄ of the mean prediction: −log k when clusters are used evenly, 0 when one takes all. */
export function imbalance(probabilities: tf.Tensor2D): tf.Scalar {
  const usage = probabilities.mean(0);
  return usage.mul(safeLog(usage)).sum();
}
