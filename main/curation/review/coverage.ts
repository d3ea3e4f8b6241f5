import { clamp, mean } from '../../numeric/arrays.ts';
import { nearest, neighbourGraph } from '../../numeric/graphs/neighbours.ts';
import { rowRange, selectRows, type Matrix } from '../../numeric/linear-algebra/matrix.ts';
import type { Examples } from './examples.ts';
import { cosineAt, type ReviewIndex } from './review-index.ts';

/** Labels count as wholly one-sided at a shift of `fullShift` in cosine. Confidence then falls by e for each `gap`. */
const ONE_SIDED = { fullShift: 0.065, gap: 0.17 };
/** A few random labels lie close together by chance, so this many standard errors of the shift do not count. */
const CHANCE_ERRORS = 2;
const COMPARED = { examples: 500, landmarks: 1000 };

/**
 * For each landmark 1, unless the labels are one-sided, as when the person has picked out a few classes in the grid.
 * That shows as examples that lie closer to each other than the library does to them, and then far images lose trust.
 */
export function coverageOf({ features }: ReviewIndex, { landmarks }: Examples): Float32Array {
  const examples = selectRows(features, landmarks.subarray(0, COMPARED.examples));
  const cosinesTo = (points: Matrix): Float32Array => nearest(points, examples, 1).distances.map(cosineAt);
  const cosines = neighbourGraph(examples, 1).distances.map(cosineAt);
  const among = mean(cosines);
  // Nearest examples come in pairs, so only half of the cosines are independent.
  const error = Math.sqrt(mean(cosines.map((cosine) => (cosine - among) ** 2)) / (examples.rows / 2));
  const shift = among - mean(cosinesTo(rowRange(features, 0, COMPARED.landmarks)));
  const oneSided = clamp((shift - CHANCE_ERRORS * error) / ONE_SIDED.fullShift, 0, 1);
  if (oneSided === 0) return new Float32Array(features.rows).fill(1);
  return cosinesTo(features).map((cosine) =>
    Math.exp((oneSided * Math.min(0, cosine - among)) / ONE_SIDED.gap),
  );
}
