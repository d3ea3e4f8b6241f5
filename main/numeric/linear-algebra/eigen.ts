import { EigenvalueDecomposition, Matrix as DoubleMatrix } from 'ml-matrix';
import type { Random } from '../random.ts';
import { matrix, type Matrix } from './matrix.ts';
import { columnProducts, multiply } from './product.ts';

export interface Eigenpairs {
  /** Largest first. */
  readonly values: Float32Array;
  /** One eigenvector in each column. */
  readonly vectors: Matrix;
}

/** The leading eigenpairs of a symmetric matrix, solved in double precision. O(size³). */
export function symmetricEigen(symmetric: Matrix, count = symmetric.rows): Eigenpairs {
  const size = symmetric.rows;
  const solved = new EigenvalueDecomposition(DoubleMatrix.from1DArray(size, size, symmetric.data), {
    assumeSymmetric: true,
  });
  const kept = Math.min(count, size);
  const ascending = solved.eigenvectorMatrix;
  const vectors = matrix(size, kept);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < kept; j++) vectors.data[i * kept + j] = ascending.get(i, size - 1 - j);
  }
  return { values: Float32Array.from(solved.realEigenvalues.toReversed().slice(0, kept)), vectors };
}

export function scaleColumns({ rows, cols, data }: Matrix, scales: ArrayLike<number>): Matrix {
  const result = matrix(rows, cols);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < cols; j++) result.data[i * cols + j] = data[i * cols + j] * scales[j];
  return result;
}

/** An orthonormal basis of the columns' span, with zero columns where their rank falls short. */
function orthonormalise(columns: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(columnProducts(columns, columns));
  const scales = values.map((value) => (value > 1e-7 * values[0] ? 1 / Math.sqrt(value) : 0));
  return multiply(columns, scaleColumns(vectors, scales));
}

/**
 * The leading eigenpairs of a large positive semi-definite operator, by subspace iteration from a random start
 * (Halko, Martinsson and Tropp, 2011). `apply` multiplies a `size`-row matrix by the operator.
 */
export function leadingEigen(
  apply: (columns: Matrix) => Matrix,
  { size, count, iterations }: { size: number; count: number; iterations: number },
  random: Random,
): Eigenpairs {
  const width = Math.min(size, count + 10);
  let basis = matrix(size, width, random.normals(size * width));
  for (let iteration = 0; iteration < iterations; iteration++) basis = orthonormalise(apply(basis));
  const { values, vectors } = symmetricEigen(columnProducts(basis, apply(basis)), count);
  return { values, vectors: multiply(basis, vectors) };
}
