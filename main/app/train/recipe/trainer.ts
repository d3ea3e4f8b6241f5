// Runs one stretch of training after another on the chosen back end. Each starts from weights on the CPU, so a lost
// GPU costs only the stretch that was under way.
import type { TrainingCheck } from '../../../../shared/training.ts';
import { densityAwarePrototypes } from '../../../clustering/training/prototypes.ts';
import { fineTune } from '../../../embedding/fine-tuning/fine-tune.ts';
import type { Weights } from '../../../embedding/fine-tuning/network/weights.ts';
import { standardisationOf, standardised } from '../../../embedding/fine-tuning/standardisation.ts';
import type { Snapshot, Trainable } from '../../../embedding/fine-tuning/trainable.ts';
import type { Context } from '../../../numeric/context.ts';
import { columnRange, unitRows } from '../../../numeric/linear-algebra/matrix.ts';
import { groupCount } from '../../../numeric/partitions/partition.ts';
import { Random } from '../../../numeric/random.ts';
import type { BackendRunner } from '../../../numeric/tensorflow/backends/runner.ts';
import { ALPHA, drawBatches, type Targets } from './batches.ts';
import { stepsFor } from './plan.ts';

export interface Outcome {
  readonly check: TrainingCheck;
  /** Absent if the check came out worse. */
  readonly trained?: Snapshot;
  /** What Review must add to the log-odds of its mean confidence, with the trained vectors. */
  readonly correction?: number;
}

export class Trainer {
  /** Spent in training steps. */
  seconds = 0;
  readonly original: Snapshot;
  readonly #trainable: Trainable;
  readonly #runner: Pick<BackendRunner, 'run'>;

  constructor(trainable: Trainable, runner: Pick<BackendRunner, 'run'>) {
    this.original = trainable.original;
    this.#trainable = trainable;
    this.#runner = runner;
  }

  async train(
    from: Snapshot,
    targets: Targets,
    { stage, steps }: { stage: string; steps: number },
    context: Context,
  ): Promise<Weights> {
    const encoded = unitRows(columnRange(from.vectors, 0, this.original.vectors.cols));
    const standardisation = standardisationOf(encoded);
    const points = standardised(encoded, standardisation);
    const heads = targets.labellings.map((labels) => ({
      labels,
      prototypes: densityAwarePrototypes(points, labels, Math.max(1, groupCount(labels)), { alpha: ALPHA }),
    }));
    const plan = {
      stage,
      heads,
      standardisation,
      ...drawBatches(targets, stepsFor(steps, points.rows), context.random),
    };
    const seed = context.random.seed();
    const started = performance.now();
    const weights = await this.#runner.run(() =>
      fineTune(this.#trainable, from.weights, plan, { ...context, random: new Random(seed) }),
    );
    this.seconds += (performance.now() - started) / 1000;
    return weights;
  }

  async snapshot(weights: Weights, context: Context): Promise<Snapshot> {
    return { weights, vectors: await this.#trainable.embed(weights, context) };
  }
}
