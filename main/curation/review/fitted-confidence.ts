// The confidence that scores deserved in simulated reviews. docs/reviewing.md says how the weights were fitted.
import { clamp, mean, range, sum } from '../../numeric/arrays.ts';
import { neighboursOf } from '../../numeric/graphs/neighbours.ts';
import { argmaxRows, row } from '../../numeric/linear-algebra/matrix.ts';
import { groupSizes } from '../../numeric/partitions/partition.ts';
import type { Answers } from './answers.ts';
import { marginOf, runnerUp, type Scores } from './classifier.ts';
import type { Examples } from './examples.ts';
import { classesSeenOnce } from './new-classes.ts';
import { cosineAt, type ReviewIndex } from './review-index.ts';

/**
 * Weights for the log-odds of a known class. All but the first are for statistics of the whole library. Its size
 * counts because self-training fits a small one so closely that its margins are wide, right or wrong.
 */
const KNOWN = {
  regressionScore: 6.82,
  logLandmarks: 1.14,
  logClasses: 1.14,
  logSeenOnce: -0.8,
  logAnswers: -0.78,
  meanMargin: 1.39,
  neighbourCosine: -6.37,
  constant: -7.24,
};
/**
 * Weights for the log of the factor that turns scores into logits. Overlapping classes lower margin and agreement.
 * The scores take no account of a class's size, so a rare class's lead over a common one is worth less.
 */
const INVERSE_TEMPERATURE = {
  logSizeOverRunnerUp: 0.12,
  logClasses: 0.16,
  logAnswers: 0.19,
  meanMargin: 0.17,
  neighbourAgreement: 0.85,
  neighbourCosine: -1.46,
  constant: -0.6,
};
/** The weights say nothing of what happens outside these ranges. */
const FITTED = { answers: [10, 1000], landmarks: [500, 10_000] } as const;
const NEIGHBOUR_RANK = 10;
const SAMPLED = 1000;

/** Both are for each landmark. */
export interface FittedConfidence {
  readonly knownLogOdds: Float32Array;
  readonly inverseTemperatures: Float32Array;
}

export function fittedConfidence(
  { regression, combined }: Scores,
  { neighbours }: ReviewIndex,
  answers: Answers,
  examples: Examples,
): FittedConfidence {
  const { k, distances } = neighbours;
  const predicted = argmaxRows(combined);
  const overSample = (measure: (landmark: number) => number): number =>
    mean(Array.from(range(Math.min(SAMPLED, combined.rows)), measure));
  const neighbourCosine = overSample((i) =>
    cosineAt(distances[i * k + Math.min(NEIGHBOUR_RANK, k) - 1] || 0),
  );
  const meanMargin = overSample((landmark) => marginOf(row(combined, landmark)));
  const neighbourAgreement = overSample((landmark) => {
    const near = neighboursOf(neighbours, landmark).subarray(0, NEIGHBOUR_RANK);
    return near.filter((other) => predicted[other] === predicted[landmark]).length / Math.max(1, near.length);
  });
  const logClasses = Math.log(answers.classes);
  const logAnswers = Math.log(clamp(sum(examples.weights), ...FITTED.answers));
  const known =
    KNOWN.constant +
    KNOWN.logLandmarks * Math.log(clamp(combined.rows, ...FITTED.landmarks)) +
    KNOWN.logClasses * logClasses +
    KNOWN.logSeenOnce * Math.log(classesSeenOnce(answers) + 0.5) +
    KNOWN.logAnswers * logAnswers +
    KNOWN.meanMargin * meanMargin +
    KNOWN.neighbourCosine * neighbourCosine;
  const sharpness =
    INVERSE_TEMPERATURE.constant +
    INVERSE_TEMPERATURE.logClasses * logClasses +
    INVERSE_TEMPERATURE.logAnswers * logAnswers +
    INVERSE_TEMPERATURE.meanMargin * meanMargin +
    INVERSE_TEMPERATURE.neighbourAgreement * neighbourAgreement +
    INVERSE_TEMPERATURE.neighbourCosine * neighbourCosine;
  const logSizes = Array.from(groupSizes(predicted, answers.classes), Math.log1p);
  return {
    knownLogOdds: Float32Array.from(
      predicted,
      (label, landmark) => known + KNOWN.regressionScore * row(regression, landmark)[label],
    ),
    inverseTemperatures: Float32Array.from(predicted, (label, landmark) => {
      const logSizeRatio = logSizes[label] - logSizes[runnerUp(row(combined, landmark))];
      return Math.exp(sharpness + INVERSE_TEMPERATURE.logSizeOverRunnerUp * logSizeRatio);
    }),
  };
}
