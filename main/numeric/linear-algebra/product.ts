import { addScaled } from '../arrays.ts';
import { matrix, rowRange, type Matrix } from './matrix.ts';
import { simdProduct } from './simd.ts';

/** Values of the left factor that are multiplied at a time, so that they stay in the processor's cache. */
const BLOCK_VALUES = 1 << 16;

/** Below this many multiplications, copying the factors costs more than a faster library saves. */
const MIN_DELEGATED = 5e7;

/** Another library's product, or undefined if it cannot compute one now. `transposed` names a factor. */
export type Multiplier = (a: Matrix, b: Matrix, transposed?: 'a' | 'b') => Matrix | undefined;

let delegate: Multiplier | undefined;

/** Hands large products to `multiplier` until the result is disposed of. */
export function delegateProducts(multiplier: Multiplier): Disposable {
  const previous = delegate;
  delegate = multiplier;
  return { [Symbol.dispose]: () => void (delegate = previous) };
}

/** a · b, on SIMD kernels. `a` may have any number of rows. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  return inRowBlocks(a, b, false);
}

/** a · bᵀ: the dot product of each row of `a` with each row of `b`. */
export function rowProducts(a: Matrix, b: Matrix): Matrix {
  return inRowBlocks(a, b, true);
}

function inRowBlocks(a: Matrix, b: Matrix, transposed: boolean): Matrix {
  const [depth, cols] = transposed ? [b.cols, b.rows] : [b.rows, b.cols];
  if (a.cols !== depth)
    throw new RangeError(`Rows of ${a.cols} values cannot be multiplied by ${depth} values.`);
  const delegated = a.data.length * cols >= MIN_DELEGATED && delegate?.(a, b, transposed ? 'b' : undefined);
  if (delegated) return delegated;
  const result = matrix(a.rows, cols);
  if (b.data.length === 0) return result;
  const blockRows = Math.max(200, Math.floor(BLOCK_VALUES / Math.max(depth, cols)));
  for (let start = 0; start < a.rows; start += blockRows) {
    const { data, rows } = rowRange(a, start, start + blockRows);
    result.data.set(
      simdProduct({ data, transposed: false }, { data: b.data, transposed }, rows, depth, cols),
      start * cols,
    );
  }
  return result;
}

/** aᵀ · b, for two matrices with the same number of rows, however large. */
export function columnProducts(a: Matrix, b: Matrix): Matrix {
  const delegated = a.data.length * b.cols >= MIN_DELEGATED && delegate?.(a, b, 'a');
  if (delegated) return delegated;
  const total = matrix(a.cols, b.cols);
  if (total.data.length === 0) return total;
  const blockRows = Math.max(256, Math.floor(BLOCK_VALUES / a.cols));
  for (let start = 0; start < a.rows; start += blockRows) {
    const [left, right] = [a, b].map((source) => rowRange(source, start, start + blockRows));
    const operands = [
      { data: left.data, transposed: true },
      { data: right.data, transposed: false },
    ] as const;
    addScaled(total.data, simdProduct(...operands, a.cols, left.rows, b.cols));
  }
  return total;
}
