// A trained network has seen the answers, so they can no longer correct its confidence. Where the classes are even,
// the confidence that training adds is earned. Where they are not, the network has also learned the predictor's
// mistakes, which favour the rare classes. docs/training.md says how the constants were fitted.
import { clamp, mean } from '../../../numeric/arrays.ts';
import { logit } from '../../../numeric/logistic.ts';
import { entropy } from '../../../numeric/partitions/metrics.ts';
import { groupSizes } from '../../../numeric/partitions/partition.ts';
import type { Prediction } from './teacher.ts';

/** The log-odds that are taken back for each nat of imbalance, and the most imbalance that this was fitted to. */
const IMBALANCE = { weight: 0.8, max: 0.9 };
/** A training that raises the log-odds by less has changed little, and keeps part of the original's correction. */
const FULL_RISE = 0.4;

export interface Predictions {
  /** With the untrained vectors, before and after the answers correct the confidence. */
  readonly original: Prediction;
  readonly corrected: Prediction;
  readonly trained: Prediction;
}

/** What to add to the log-odds of the trained embedder's mean confidence. `rows` are those without an answer. */
export function correctionAfterTraining(
  { original, corrected, trained }: Predictions,
  rows: Int32Array,
): number {
  if (rows.length === 0) return 0;
  const logOdds = ({ confidence }: Prediction): number => logit(mean(Array.from(rows, (i) => confidence[i])));
  const changed = clamp((logOdds(trained) - logOdds(original)) / FULL_RISE, 0, 1);
  const unearned = IMBALANCE.weight * Math.min(IMBALANCE.max, imbalance(trained.labels));
  return (1 - changed) * (logOdds(corrected) - logOdds(original)) - changed * unearned;
}

/** The Kullback–Leibler divergence of the classes' shares from equal ones. */
function imbalance(labels: Int32Array): number {
  const sizes = groupSizes(labels).filter((size) => size > 0);
  return Math.log(sizes.length) - entropy(sizes);
}
