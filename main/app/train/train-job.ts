import type { CurvePoint } from '../../../shared/jobs.ts';
import { trainSettings, type TrainingReport, type TrainSettings } from '../../../shared/training.ts';
import { trustedRows } from '../../curation/review/answers.ts';
import { timeSteps } from '../../embedding/fine-tuning/fine-tune.ts';
import { checkpoint, during, type Context } from '../../numeric/context.ts';
import { delegateProducts } from '../../numeric/linear-algebra/product.ts';
import { Random } from '../../numeric/random.ts';
import { nativeProduct } from '../../numeric/tensorflow/native/product.ts';
import { keepOperationsOnOneThread } from '../../numeric/tensorflow/native/tracing.ts';
import type { Project } from '../../project/project.ts';
import { currentRun } from '../../project/runs.ts';
import type { StoredEmbedder } from '../../project/vectors.ts';
import { chooseBackend } from '../backends/choose.ts';
import { extendCurve } from '../jobs/progress.ts';
import { baseEmbedder, trainablePart } from './base.ts';
import { installTrained } from './install.ts';
import { prepare } from './prepare.ts';
import { BATCH_SIZE, MIN_LABELS } from './recipe/plan.ts';
import { Trainer } from './recipe/trainer.ts';
import { trainWithLabels } from './recipe/with-labels.ts';
import { trainWithoutLabels } from './recipe/without-labels.ts';

/** Where the progress bar stands when the sample is ready, and when training has ended. */
const MILESTONES = { network: [0.2, 0.87], adapter: [0.05, 0.75] };

const NOTES = {
  accuracy:
    'The check uses short trainings and part of the labels, so both figures tend to be low. The final training is longer, and has every label.',
  consistency: `It takes ${MIN_LABELS} labels of two or more classes to measure accuracy. This check shows only that the clusters are sharper, not that they are right.`,
  adapter:
    'An adapter learns from the views that clustering uses, so the choice of mirroring and turning had no effect.',
};

/** Trains an embedder on the library and its labels, and adopts it unless its check comes out worse. */
export async function trainJob(
  project: Project,
  asked: TrainSettings,
  outer: Context,
): Promise<TrainingReport> {
  const settings = trainSettings.parse(asked);
  const started = performance.now();
  let curve: readonly CurvePoint[] = [];
  const context: Context = {
    random: new Random(settings.seed),
    signal: outer.signal,
    report: (progress) => {
      curve = extendCurve(curve, progress);
      outer.report(progress);
    },
  };
  await checkpoint(context, { stage: 'Choosing the images', fraction: 0 });
  const base = baseEmbedder(project);
  const part = trainablePart(base);
  const [ready, ended] = MILESTONES[part];
  const { model, correction, ...facts } = await learn(project, base, settings, {
    preparing: during(context, 0, ready),
    training: during(context, ready, ended),
  });
  const isChoiceIgnored = part === 'adapter' && (settings.mirror !== 'auto' || settings.rotate !== 'auto');
  const report = (): TrainingReport => ({
    ...facts,
    trained: part,
    base: base.name,
    adopted: model !== undefined,
    seconds: (performance.now() - started) / 1000,
    curve,
    notes: [...(model ? [NOTES[facts.check.measure]] : []), ...(isChoiceIgnored ? [NOTES.adapter] : [])],
  });
  if (!model) return report();
  // Without labels it has also learned the parts of each cluster, which a new count would take for classes.
  const clusters = facts.check.measure === 'consistency' ? currentRun(project)?.clusters : undefined;
  return installTrained(
    project,
    { base, part, model, calibration: { correction } },
    { ...settings, clusters, report },
    during(context, ended, 1),
  );
}

type Learned = Omit<TrainingReport, 'trained' | 'base' | 'adopted' | 'seconds' | 'curve' | 'notes'> & {
  /** Absent if the check came out worse. */
  readonly model?: Uint8Array;
  readonly correction?: number;
};

/** The cached views and the GPU are let go when this returns, before the whole library is embedded. */
async function learn(
  project: Project,
  base: StoredEmbedder,
  settings: Required<TrainSettings>,
  { preparing, training }: Record<'preparing' | 'training', Context>,
): Promise<Learned> {
  const { trainable, sample, symmetries } = await prepare(project, base, settings, preparing);
  keepOperationsOnOneThread();
  await using runner = await chooseBackend(settings.backend, {
    kind: `steps of ${trainable.workload}`,
    trial: () => timeSteps(trainable, BATCH_SIZE),
    asynchronous: true,
    signal: training.signal,
  });
  using cleanUp = new DisposableStack();
  cleanUp.use(delegateProducts(nativeProduct));
  const trainer = new Trainer(trainable, runner);
  const labels = trustedRows(sample.answers).map((row) => sample.answers.labels[row]);
  const { check, trained, correction } =
    labels.length >= MIN_LABELS && new Set(labels).size > 1
      ? await trainWithLabels(trainer, sample, settings, training)
      : await trainWithoutLabels(trainer, sample, training);
  const { name: backend, device, fallbackReason = null } = runner.backend;
  return {
    check,
    model: trained && trainable.toOnnx(trained),
    correction,
    labels: labels.length,
    images: sample.contents.length,
    augmentations: symmetries ?? { mirror: false, rotate: false },
    backend,
    device,
    fallbackReason,
    trainingSeconds: trainer.seconds,
  };
}
