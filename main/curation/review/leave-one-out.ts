// What the person's own answers say of the mean confidence. The regression predicts each answer from the others, in
// closed form, and how often it is right at each margin carries over to the margins of the library.
//
// That holds only for answers that resemble the library. The queue picks the images on which the model is most likely
// to be wrong, so its answers show an accuracy up to 15 points too low, even at equal margins.
import { argmax, mean, range, sum } from '../../numeric/arrays.ts';
import { row } from '../../numeric/linear-algebra/matrix.ts';
import { logit, shiftForMean, sigmoid } from '../../numeric/logistic.ts';
import { marginOf, type Scores } from './classifier.ts';
import type { Examples } from './examples.ts';

/** The rise in the log-odds of being right, for each unit of the regression's margin. */
const MARGIN_SLOPE = 7;
const INTERCEPTS = [-15, 15] as const;
/** The standard deviation of the fitted mean confidence's error, in log-odds. */
const FITTED_ERROR = 0.3;
/**
 * Where the answers' margins lie this far from the library's, their estimate may be off by 1 in log-odds, and at twice
 * the distance by 4. The distance is about .03 for 150 random labels, and .3 for the queue's.
 */
const UNLIKE_MARGINS = 0.15;

/**
 * The change in the log-odds of `confidence`, the fitted mean for the `unanswered` landmarks. The two estimates are
 * weighted by their precisions. `isAnswered` leaves out labels given in bulk, and those that a landmark only shares.
 */
export function correctionFromAnswers(
  scores: Scores,
  { landmarks, targets }: Examples,
  isAnswered: (landmark: number) => boolean,
  { unanswered, confidence }: { unanswered: Int32Array; confidence: number },
): number {
  const answered = range(landmarks.length).filter((i) => isAnswered(landmarks[i]));
  if (answered.length === 0 || targets.cols < 2) return 0;
  const leftOut = scores.leaveOneOut();
  const right = answered.filter((i) => argmax(row(leftOut, i)) === argmax(row(targets, i))).length;
  const own = Float32Array.from(answered, (i) => marginOf(row(leftOut, i)));
  const library = Float32Array.from(unanswered, (landmark) => marginOf(row(scores.regression, landmark)));

  const chancesAt = (margins: Float32Array, intercept: number): Float32Array =>
    margins.map((margin) => sigmoid(intercept + MARGIN_SLOPE * margin));
  // Half an answer each way keeps the intercept finite when all are right.
  const accuracy = (right + 0.5) / (answered.length + 1);
  const intercept = shiftForMean((shift) => mean(chancesAt(own, shift)), accuracy, INTERCEPTS);
  const samplingVariance = 1 / sum(chancesAt(own, intercept).map((chance) => chance * (1 - chance)));
  const bias = (wassersteinDistance(own, library) / UNLIKE_MARGINS) ** 2;
  const weight = FITTED_ERROR ** 2 / (FITTED_ERROR ** 2 + samplingVariance + bias ** 2);
  return weight * (logit(mean(chancesAt(library, intercept))) - logit(confidence));
}

/** The mean gap between equal quantiles. Unlike a gap between means, hard and easy answers cannot cancel in it. */
function wassersteinDistance(sample: Float32Array, reference: Float32Array): number {
  const sorted = reference.toSorted();
  const sameQuantile = (rank: number): number =>
    sorted[Math.floor(((rank + 0.5) / sample.length) * sorted.length)];
  return mean(sample.toSorted().map((value, rank) => Math.abs(value - sameQuantile(rank))));
}
