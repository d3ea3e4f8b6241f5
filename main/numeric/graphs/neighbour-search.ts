// Exact kNN search by matrix products, block by block. The nearest reference r of a query q has the highest score
// q·r − ‖r‖²/2. Far from the origin that difference would lose precision, so both sides are centred.
import { columnMeans, matrix, rowRange, type Matrix } from '../linear-algebra/matrix.ts';
import { firstAbove, simdProduct } from '../linear-algebra/simd.ts';
import { scanPairs } from './pair-scan.ts';

const QUERY_BLOCK = 240;
const REFERENCE_BLOCK = 504;

/** For each query, `k` references, nearest first. Query `i` owns the slots from `i * k`. */
export interface Neighbours {
  readonly k: number;
  readonly indices: Int32Array;
  /** Euclidean, not squared. */
  readonly distances: Float32Array;
}

/** A search that pauses between blocks, and yields its progress from 0 to 1. */
export type Search = Generator<number, Neighbours>;

export function* search(queries: Matrix, references: Matrix, k: number): Search {
  const best = new Candidates(queries.rows, k);
  if (k === 0) return best.withDistances(queries, references);
  // One more column turns the score into a plain product.
  const origin = columnMeans(references);
  const scoring = centredWithColumn(references, origin, (squaredNorm) => -squaredNorm / 2);
  const queryRows = Math.max(QUERY_BLOCK, Math.floor(32_768 / (references.rows + references.cols)));
  for (let start = 0; start < queries.rows; start += queryRows) {
    yield start / queries.rows;
    const block = centredWithColumn(rowRange(queries, start, start + queryRows), origin, () => 1);
    for (let first = 0; first < references.rows; first += REFERENCE_BLOCK) {
      const others = rowRange(scoring, first, first + REFERENCE_BLOCK);
      const scores = blockProduct(block, others);
      for (let i = 0; i < block.rows; i++)
        best.offerRow(start + i, scores, i * others.rows, others.rows, first);
    }
  }
  return best.withDistances(queries, references);
}

/** Each point's nearest other points. The product of a pair serves both of its ends, which halves the work. */
export function* searchAmong(points: Matrix, wanted: number): Search {
  const { rows, cols } = points;
  const best = new Candidates(rows, Math.max(0, Math.min(wanted, rows - 1)));
  if (best.k === 0) return best.withDistances(points, points);
  const origin = columnMeans(points);
  const scoring = centredWithColumn(points, origin, (squaredNorm) => -squaredNorm / 2);
  const offsets = new Float32Array(rows).map((_, i) => scoring.data[i * (cols + 1) + cols]);
  const offerToBoth = (i: number, j: number, product: number): void => {
    best.offer(i, j, Math.fround(product + offsets[j]));
    best.offer(j, i, Math.fround(product + offsets[i]));
  };
  for (let start = 0; start < rows; start += QUERY_BLOCK) {
    yield 1 - (1 - start / rows) ** 2;
    const block = centredWithColumn(rowRange(points, start, start + QUERY_BLOCK), origin, () => 0);
    for (let first = start; first < rows; first += REFERENCE_BLOCK) {
      const others = rowRange(scoring, first, first + REFERENCE_BLOCK);
      const products = matrix(block.rows, others.rows, blockProduct(block, others));
      scanPairs(products, [start, first], { offsets, thresholds: best.thresholds }, offerToBoth);
    }
  }
  return best.withDistances(points, points);
}

function blockProduct(a: Matrix, b: Matrix): Float32Array {
  const operands = [
    { data: a.data, transposed: false },
    { data: b.data, transposed: true },
  ] as const;
  return simdProduct(...operands, a.rows, a.cols, b.rows);
}

/** The rows minus `origin`, with one more column that is computed from each row's squared norm. */
function centredWithColumn(
  { rows, cols, data }: Matrix,
  origin: Float32Array,
  last: (squaredNorm: number) => number,
): Matrix {
  const result = matrix(rows, cols + 1);
  for (let i = 0, out = 0; i < rows; i++) {
    let squaredNorm = 0;
    for (let j = 0; j < cols; j++) {
      const value = data[i * cols + j] - origin[j];
      result.data[out++] = value;
      squaredNorm += value * value;
    }
    result.data[out++] = last(squaredNorm);
  }
  return result;
}

/** For each query, the `k` references with the highest scores so far. Of equal scores, the first offered wins. */
class Candidates {
  readonly k: number;
  /** Each query's k-th score, which a reference must beat. */
  readonly thresholds: Float32Array;
  readonly #indices: Int32Array;
  readonly #scores: Float32Array;

  constructor(queries: number, k: number) {
    this.k = k;
    this.#indices = new Int32Array(queries * k);
    this.#scores = new Float32Array(queries * k).fill(-Infinity);
    this.thresholds = new Float32Array(queries).fill(-Infinity);
  }

  /** Offers `width` scores from `start` on. Few beat the threshold, so a SIMD scan skips the others. */
  offerRow(query: number, scores: Float32Array, start: number, width: number, firstReference: number): void {
    const [base, end, thresholds] = [scores.byteOffset, start + width, this.thresholds];
    for (
      let at = firstAbove(base, start, end, thresholds[query]);
      at < end;
      at = firstAbove(base, at + 1, end, thresholds[query])
    )
      this.offer(query, firstReference + at - start, scores[at]);
  }

  withDistances(queries: Matrix, references: Matrix): Neighbours {
    const found = { k: this.k, indices: this.#indices };
    return { ...found, distances: exactDistances(found, queries, references) };
  }

  offer(query: number, reference: number, score: number): void {
    if (score <= this.thresholds[query]) return;
    const indices = this.#indices;
    const scores = this.#scores;
    const last = (query + 1) * this.k - 1;
    let slot = last;
    for (; slot > query * this.k && scores[slot - 1] < score; slot--) {
      scores[slot] = scores[slot - 1];
      indices[slot] = indices[slot - 1];
    }
    scores[slot] = score;
    indices[slot] = reference;
    this.thresholds[query] = scores[last];
  }
}

/** For each slot, the distance from its query to its neighbour, measured among these rows. */
export function exactDistances(
  { k, indices }: Omit<Neighbours, 'distances'>,
  queries: Matrix,
  { cols, data }: Matrix,
): Float32Array {
  const distances = new Float32Array(indices.length);
  const own = queries.data;
  for (let slot = 0; slot < indices.length; slot++) {
    const query = Math.floor(slot / k) * cols;
    const reference = indices[slot] * cols;
    let total = 0;
    for (let j = 0; j < cols; j++) {
      const difference = own[query + j] - data[reference + j];
      total += difference * difference;
    }
    distances[slot] = Math.sqrt(total);
  }
  return distances;
}
