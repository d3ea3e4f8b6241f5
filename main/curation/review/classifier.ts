// Scores for every class and landmark: kernel ridge regression on the examples, and then self-training, in which a
// linear discriminant learns each class from the confident part of what is predicted to be of it.
import { addScaled, argmax, dot } from '../../numeric/arrays.ts';
import { distancesOf, neighboursOf } from '../../numeric/graphs/neighbours.ts';
import { inverseCholesky } from '../../numeric/linear-algebra/cholesky.ts';
import { withUnitVariance } from '../../numeric/linear-algebra/discriminant.ts';
import { fitKernelRidge } from '../../numeric/linear-algebra/kernel-ridge.ts';
import {
  argmaxRows,
  copy,
  matrix,
  row,
  rowRange,
  selectRows,
  unitRows,
  type Matrix,
} from '../../numeric/linear-algebra/matrix.ts';
import { columnProducts, rowProducts } from '../../numeric/linear-algebra/product.ts';
import { groupMeans, groupSizes } from '../../numeric/partitions/partition.ts';
import type { Examples } from './examples.ts';
import { cosineAt, type ReviewIndex } from './review-index.ts';

/** A nearly linear kernel is best while a class has few examples. */
const RIDGE = { offset: 2, ridge: 0.025, centres: 512 };
const SELF_TRAINING = { rounds: 2, weight: 5, shrinkage: 0.1 };
/** A pseudo-label is confident if its regression score is this share of the highest in its class. */
const CONFIDENT_SHARE = 0.4;
/** An example of this weight keeps its label in self-training, whatever is predicted for it. */
const FIRM_WEIGHT = 0.5;
/** What the regression missed of an example goes to its neighbours, falling by e as their cosine does by `width`. */
const CORRECTION = { weight: 2, width: 0.125 };

/** A neighbour is a near-copy in part while its squared distance is below this share of the usual among neighbours. */
const NEAR_COPY = 0.5;
/** The lead that an answer's label is given on an exact copy. */
const COPY_LEAD = 2;

/** The matrices have a row for each landmark, and a column for each class. */
export interface Scores {
  /** Near 1 where the examples show a landmark to be of the class, and near 0 where they do not. */
  readonly regression: Matrix;
  /** With the self-training. The highest is the prediction. */
  readonly combined: Matrix;
  /** Unlike those, a row for each example: the regression's scores had it been left out. */
  readonly leaveOneOut: () => Matrix;
}

export function classify(index: ReviewIndex, examples: Examples): Scores {
  const { features, components } = index;
  const { landmarks, targets, weights } = examples;
  const points = selectRows(features, landmarks);
  const { predict, leaveOneOut } = fitKernelRidge({ points, targets, weights }, RIDGE);
  const regression = predict(features);
  let combined = regression;
  for (let round = 0; round < SELF_TRAINING.rounds; round++) {
    const pseudoLabels = argmaxRows(combined);
    landmarks.forEach((landmark, i) => {
      if (weights[i] >= FIRM_WEIGHT) pseudoLabels[landmark] = argmax(row(targets, i));
    });
    const whitening = withinClassWhitening(components, pseudoLabels, targets.cols);
    const prototypes = confidentMeans(components, pseudoLabels, regression);
    const cosines = rowProducts(
      unitRows(rowProducts(components, whitening)),
      unitRows(rowProducts(prototypes, whitening)),
    );
    combined = copy(regression);
    addScaled(combined.data, cosines.data, SELF_TRAINING.weight);
  }
  if (landmarks.length > RIDGE.centres) correctLocally(combined, regression, index, examples);
  carryToNearCopies(combined, index, examples);
  return { regression, combined, leaveOneOut };
}

/** The class with the second highest score, or the only one. */
export function runnerUp(scores: Float32Array): number {
  return argmax(scores.with(argmax(scores), -Infinity));
}

/** The highest score less the second. */
export function marginOf(scores: Float32Array): number {
  return scores[argmax(scores)] - scores[runnerUp(scores)];
}

const scatters = new WeakMap<Matrix, Matrix>();

function withinClassWhitening(points: Matrix, labels: Int32Array, classes: number): Matrix {
  const scatter = scatters.get(points) ?? columnProducts(points, points);
  scatters.set(points, scatter);
  const means = groupMeans(points, labels, classes);
  const sums = matrix(classes, points.cols);
  groupSizes(labels, classes).forEach((size, label) => addScaled(row(sums, label), row(means, label), size));
  const within = copy(scatter);
  addScaled(within.data, columnProducts(sums, means).data, -1);
  return inverseCholesky(withUnitVariance(within), SELF_TRAINING.shrinkage);
}

/** Images of classes that have no name yet get some label too, with a low score. They must not move its mean. */
function confidentMeans(points: Matrix, labels: Int32Array, scores: Matrix): Matrix {
  const classes = scores.cols;
  const own = Float32Array.from(labels, (label, i) => scores.data[i * classes + label]);
  const highest = new Float32Array(classes);
  labels.forEach((label, i) => (highest[label] = Math.max(highest[label], own[i])));
  const confident = labels.map((label, i) => (own[i] < CONFIDENT_SHARE * highest[label] ? classes : label));
  return rowRange(groupMeans(points, confident, classes + 1), 0, classes);
}

/** With more examples than centres, the regression no longer fits each. This lets the last teach as the first did. */
function correctLocally(
  scores: Matrix,
  regression: Matrix,
  { neighbours }: ReviewIndex,
  { landmarks, targets, weights }: Examples,
): void {
  const residuals = copy(targets);
  addScaled(residuals.data, selectRows(regression, landmarks).data, -1);
  const exampleOf = new Map(Array.from(landmarks, (landmark, i) => [landmark, i]));
  for (let landmark = 0; landmark < scores.rows; landmark++) {
    const near: { example: number; weight: number }[] = [];
    const consider = (other: number, cosine: number): void => {
      const example = exampleOf.get(other);
      if (example === undefined) return;
      near.push({
        example,
        weight: Math.min(1, weights[example]) * Math.exp((cosine - 1) / CORRECTION.width),
      });
    };
    consider(landmark, 1);
    for (let slot = landmark * neighbours.k; slot < (landmark + 1) * neighbours.k; slot++)
      consider(neighbours.indices[slot], cosineAt(neighbours.distances[slot]));
    const total = near.reduce((sum, { weight }) => sum + weight, 0);
    for (const { example, weight } of near)
      addScaled(
        row(scores, landmark),
        row(residuals, example),
        (CORRECTION.weight * weight) / Math.max(1, total),
      );
  }
}

/** Self-training can outvote an answer that goes against its surroundings. Its near-copies must follow it even so. */
function carryToNearCopies(
  scores: Matrix,
  { neighbours }: ReviewIndex,
  { landmarks, targets, weights }: Examples,
): void {
  const raises = Array.from(landmarks, (landmark, i) => {
    const [own, label] = [row(scores, landmark), argmax(row(targets, i))];
    const rival = own.reduce(
      (highest, score, other) => (other === label ? highest : Math.max(highest, score)),
      -Infinity,
    );
    return { landmark, label, raise: weights[i] < FIRM_WEIGHT ? 0 : rival + COPY_LEAD - own[label] };
  });
  for (const { landmark, label, raise } of raises.filter(({ raise }) => raise > 0)) {
    const distances = distancesOf(neighbours, landmark);
    const usual = dot(distances, distances) / distances.length;
    row(scores, landmark)[label] += raise;
    neighboursOf(neighbours, landmark).forEach((other, rank) => {
      row(scores, other)[label] += raise * Math.max(0, 1 - distances[rank] ** 2 / (NEAR_COPY * usual) || 0);
    });
  }
}
