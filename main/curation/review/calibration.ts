// From scores to probabilities: P(class) = P(the image is of a class that has an answer) × softmax(scores / T).
// Fitted weights give both parts, and then one shift of the two corrects their mean for this library.
import { mean, range, softmax } from '../../numeric/arrays.ts';
import { matrix, row, type Matrix } from '../../numeric/linear-algebra/matrix.ts';
import { logit, shiftForMean, sigmoid } from '../../numeric/logistic.ts';
import { isTrusted, type Answers } from './answers.ts';
import type { Scores } from './classifier.ts';
import { coverageOf } from './coverage.ts';
import type { Examples } from './examples.ts';
import { fittedConfidence } from './fitted-confidence.ts';
import { correctionFromAnswers } from './leave-one-out.ts';
import type { ReviewIndex } from './review-index.ts';

/** A shift is added to the log-odds of a known class, and this share of it to the log of 1 / T. */
const TEMPERATURE_SHARE = 0.25;
const SHIFTS = [-4, 4] as const;
const SAMPLED = 1000;

/** Both are for each landmark. */
export interface Calibrated {
  /** The probability that it is of a class that has an answer. Low for a class that has no name yet. */
  readonly known: Float32Array;
  /** If so, each class's probability. */
  readonly probabilities: Matrix;
}

/** `correction` is added to the log-odds of the mean confidence. If it is left out, the answers give it. */
export function calibrate(
  scores: Scores,
  index: ReviewIndex,
  answers: Answers,
  examples: Examples,
  correction?: number,
): Calibrated {
  const { combined } = scores;
  const { knownLogOdds, inverseTemperatures } = fittedConfidence(scores, index, answers, examples);
  const knownAt = (landmark: number, shift: number): number => sigmoid(knownLogOdds[landmark] + shift);
  const chancesAt = (landmark: number, shift: number): Float32Array => {
    const factor = inverseTemperatures[landmark] * Math.exp(TEMPERATURE_SHARE * shift);
    const chances = row(combined, landmark).map((score) => factor * score);
    softmax(chances);
    return chances;
  };

  const isAnswered = (landmark: number): boolean =>
    isTrusted(answers.sources[index.landmarks.rows[landmark]]);
  const unanswered = range(combined.rows)
    .filter((landmark) => !isAnswered(landmark))
    .subarray(0, SAMPLED);
  const meanAt = (shift: number): number =>
    mean(Array.from(unanswered, (i) => knownAt(i, shift) * Math.max(...chancesAt(i, shift))));
  const findShift = (): number => {
    if (unanswered.length === 0 || correction === 0) return 0;
    const confidence = meanAt(0);
    const change =
      correction ?? correctionFromAnswers(scores, examples, isAnswered, { unanswered, confidence });
    return shiftForMean(meanAt, sigmoid(logit(confidence) + change), SHIFTS);
  };

  const shift = findShift();
  const probabilities = matrix(combined.rows, combined.cols);
  for (let i = 0; i < combined.rows; i++) row(probabilities, i).set(chancesAt(i, shift));
  return {
    known: coverageOf(index, examples).map((covered, i) => covered * knownAt(i, shift)),
    probabilities,
  };
}
