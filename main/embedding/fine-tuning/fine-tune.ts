// One stretch of training. The layers learn under cosine heads, which are thrown away afterwards, from batches whose
// images are blended in pairs (mixup, Zhang et al. 2018, here on the inputs of the trained layers).
import { mean, range } from '../../numeric/arrays.ts';
import { checkpoint, type Context } from '../../numeric/context.ts';
import {
  matrix,
  row,
  rowRange,
  transpose,
  unitRows,
  type Matrix,
} from '../../numeric/linear-algebra/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { LayerwiseAdam } from '../../numeric/tensorflow/layerwise-adam.ts';
import { cosineDecay } from '../../numeric/tensorflow/optimisers.ts';
import { crossEntropy, toTensor, unitLength } from '../../numeric/tensorflow/tensors.ts';
import { tf } from '../../numeric/tensorflow/tf.ts';
import type { Weights } from './network/weights.ts';
import type { Standardisation } from './standardisation.ts';
import type { Trainable } from './trainable.ts';

/** It is multiplied by each tensor's standard deviation. */
const LEARNING_RATE = 0.006;
const WARM_UP = 0.1;
/** Cosines times this are the logits. A lower scale, fitted to the number or the tightness of the classes, learns less. */
const INVERSE_TEMPERATURE = 16;
const LABEL_SMOOTHING = 0.1;
/** The largest share of a blend that comes from the other image. */
const MIXUP = 0.4;
/** The loss is read this seldom, since a read makes a GPU wait. */
const STEPS_PER_READ = 10;
/** The native back end builds its graph in the first step, and optimises it in the second. */
const TRIAL_STEPS = { untimed: 2, timed: 2 };

/** One way to sort the images. */
interface Head {
  /** For each image a class, or −1. */
  readonly labels: Int32Array;
  /** A row for each class, among the standardised vectors. The head starts from these. */
  readonly prototypes: Matrix;
}

export interface FineTuning {
  readonly stage: string;
  readonly heads: readonly Head[];
  readonly standardisation: Standardisation;
  /** The rows of each step. */
  readonly batches: readonly Int32Array[];
  /** The share of the images that are skipped, for the plot. */
  readonly skipped?: number;
}

/** The encoder, the heads and the optimiser, on the back end in use. */
interface Training extends Disposable {
  /** Returns the loss, for the caller to dispose of. */
  step(rows: Int32Array, progress: number): tf.Scalar;
  weights(): Promise<Weights>;
}

export async function fineTune(
  trainable: Trainable,
  start: Weights,
  plan: FineTuning,
  context: Context,
): Promise<Weights> {
  const { stage, batches, skipped } = plan;
  using training = openTraining(trainable, start, plan, context.random);
  for (let first = 0; first < batches.length; first += STEPS_PER_READ) {
    using stretch = new DisposableStack();
    const losses: tf.Scalar[] = [];
    for (const rows of batches.slice(first, first + STEPS_PER_READ)) {
      const done = first + losses.length;
      await checkpoint(context, { stage, fraction: done / batches.length });
      losses.push(stretch.adopt(training.step(rows, (done + 0.5) / batches.length), tf.dispose));
    }
    const loss = mean(await stretch.adopt(tf.stack(losses), tf.dispose).data());
    if (!Number.isFinite(loss)) throw new Error(`Training diverged: the loss is ${loss}.`);
    await checkpoint(context, { stage, fraction: (first + losses.length) / batches.length, loss, skipped });
  }
  return await training.weights();
}

function openTraining(
  trainable: Trainable,
  start: Weights,
  { heads, standardisation }: Pick<FineTuning, 'heads' | 'standardisation'>,
  random: Random,
): Training {
  using held = new DisposableStack();
  const hold = <Held extends tf.Tensor>(make: () => Held): Held => held.adopt(tf.tidy(make), tf.dispose);
  const encoder = held.use(trainable.open(start));
  const [means, gains] = [standardisation.means, standardisation.gains].map((values) =>
    hold(() => tf.tensor1d(values.slice())),
  );
  const kernels = heads.map(({ prototypes }) =>
    hold(() => tf.variable(toTensor(transpose(unitRows(prototypes))))),
  );
  const loss = (inputs: tf.Tensor, ...targets: tf.Tensor[]): tf.Scalar => {
    const features = unitLength(unitLength(encoder.embed(inputs)).sub(means).mul<tf.Tensor2D>(gains));
    const logitsOf = (i: number): tf.Tensor2D => tf.matMul(features, kernels[i]).mul(INVERSE_TEMPERATURE);
    return tf.addN(targets.map((target, i) => crossEntropy(logitsOf(i), target as tf.Tensor2D)));
  };
  const scales = [...trainable.scales, ...kernels.map(() => 1 / Math.sqrt(means.size))];
  const optimiser = held.use(new LayerwiseAdam([...encoder.variables, ...kernels], scales, loss));
  const rateAt = cosineDecay(LEARNING_RATE, WARM_UP);
  const resources = held.move();
  return {
    step: (rows, progress) =>
      tf.tidy(() => {
        const blend = blendMatrix(rows.length, random);
        const views = trainable.augmented(rows, random);
        const inputs = tf.matMul(toTensor(blend), views.reshape([rows.length, -1])).reshape(views.shape);
        const targets = heads.map((head) => toTensor(targetsOf(head, rows, blend)));
        return optimiser.step([inputs, ...targets], rateAt(progress));
      }),
    weights: () => encoder.weights(),
    [Symbol.dispose]: () => resources.dispose(),
  };
}

/** Each row takes most of its own image, and the rest from another of the batch. */
function blendMatrix(size: number, random: Random): Matrix {
  const blend = matrix(size, size);
  random.shuffle(range(size)).forEach((partner, i) => {
    const share = random.uniform(0, MIXUP);
    row(blend, i)[i] += 1 - share;
    row(blend, i)[partner] += share;
  });
  return blend;
}

/** Smoothed, and blended as the images are. An image without a class adds nothing. */
function targetsOf({ labels, prototypes }: Head, rows: Int32Array, blend: Matrix): Matrix {
  const targets = matrix(rows.length, prototypes.rows);
  for (let i = 0; i < rows.length; i++) {
    const target = row(targets, i);
    row(blend, i).forEach((share, j) => {
      if (share === 0 || labels[rows[j]] < 0) return;
      target[labels[rows[j]]] += share * (1 - LABEL_SMOOTHING);
      for (let label = 0; label < target.length; label++)
        target[label] += (share * LABEL_SMOOTHING) / target.length;
    });
  }
  return targets;
}

/** Milliseconds for a few steps that teach nothing, by which the back ends are compared. */
export async function timeSteps(trainable: Trainable, batchSize: number): Promise<number> {
  const { vectors, weights } = trainable.original;
  const { rows, cols } = vectors;
  const heads = [{ labels: new Int32Array(rows), prototypes: rowRange(vectors, 0, 2) }];
  const standardisation = { means: new Float32Array(cols), gains: new Float32Array(cols).fill(1) };
  const batch = range(batchSize).map((i) => i % rows);
  using training = openTraining(trainable, weights, { heads, standardisation }, new Random(0));
  const run = async (steps: number): Promise<void> => {
    using held = new DisposableStack();
    const losses = Array.from({ length: steps }, () => held.adopt(training.step(batch, 0.5), tf.dispose));
    await losses[steps - 1].data();
  };
  await run(TRIAL_STEPS.untimed);
  const started = performance.now();
  await run(TRIAL_STEPS.timed);
  return performance.now() - started;
}
