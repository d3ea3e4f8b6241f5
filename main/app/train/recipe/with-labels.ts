// Training where the person has given labels.
//
// An ensemble comes first, and is checked. Its weights are then averaged, and that network trains on all the labels,
// and on the pseudo-labels on which the members agree (spc): as many of each class as its confidence earns (cdc).
// Departures from spc: the members differ in their labels and views, not in their architecture; they vote once; and
// two of three are enough. From cdc: the confidence is Review's, not that of a second head.
// From sample-selection: an image is skipped while its class and its confidence hold still from one network to the next.
// The paper compares a weak with a strong view in every epoch, which here would cost more than skipping saves.
import type { TrainingCheck } from '../../../../shared/training.ts';
import { confidentLabels } from '../../../clustering/methods/cdc/targets.ts';
import { SampleSelector } from '../../../clustering/training/sample-selector.ts';
import { isTrusted } from '../../../curation/review/answers.ts';
import { meanWeights, type Weights } from '../../../embedding/fine-tuning/network/weights.ts';
import { mean, range } from '../../../numeric/arrays.ts';
import { during, type Context } from '../../../numeric/context.ts';
import type { Sample } from '../sample.ts';
import { correctionAfterTraining } from './correction.ts';
import { heldOutAccuracy, isNarrowLoss, trainMembers, untrainedMembers, type Ensemble } from './ensemble.ts';
import { WITH_LABELS } from './plan.ts';
import { Teacher, type Prediction } from './teacher.ts';
import type { Outcome, Trainer } from './trainer.ts';

/** The share of the members that must agree. */
const MIN_SUPPORT = 0.6;
/** An image is stable while the second difference of its confidence stays below this. */
const STABILITY_TOLERANCE = 0.3;
/**
 * A round that adds less to the mean confidence had little left to learn but the mistakes among its pseudo-labels.
 * Training then stops, and the weights are averaged with the original's (WiSE-FT, Wortsman et al. 2022).
 */
const MIN_GAIN = 0.04;
/** Where the progress bar stands after the ensemble, after any further training of it, and after the rounds. */
const MILESTONES = { ensemble: 0.4, further: 0.65, rounds: 0.92 };

export async function trainWithLabels(
  trainer: Trainer,
  sample: Sample,
  { selection }: { selection: boolean },
  context: Context,
): Promise<Outcome> {
  const { answers, clusters } = sample;
  const original = new Teacher(trainer.original.vectors, clusters);
  const ensemble = await trainEnsemble({ trainer, original, sample }, context);
  const { check, votes, progress } = ensemble;
  if (check.after < check.before) return { check };

  const selector = new SampleSelector(clusters.length, STABILITY_TOLERANCE);
  const activeAfter = ({ labels, confidence }: Prediction): Int32Array =>
    selector.select({ labels, consistency: confidence });
  for (const vote of votes) activeAfter(vote);
  let { weights } = ensemble;
  const { rounds, roundSteps } = WITH_LABELS;
  for (let round = 0, confidence = -Infinity; round < rounds; round++) {
    const part = during(during(context, progress, MILESTONES.rounds), round / rounds, (round + 1) / rounds);
    const snapshot = await trainer.snapshot(weights, during(part, 0, 0.1));
    const teacher = new Teacher(snapshot.vectors, clusters);
    const prediction = teacher.predict(answers);
    if (mean(prediction.confidence) < confidence + MIN_GAIN) {
      weights = meanWeights([weights, trainer.original.weights]);
      break;
    }
    confidence = mean(prediction.confidence);
    const targets = teacher.targets(agreedLabels(prediction, votes), answers, context.random);
    weights = await trainer.train(
      snapshot,
      { ...targets, active: selection ? activeAfter(prediction) : undefined },
      { stage: 'Training the final network', steps: roundSteps },
      during(part, 0.2, 1),
    );
  }

  const trained = await trainer.snapshot(weights, during(context, MILESTONES.rounds, 1));
  const correction = correctionAfterTraining(
    {
      original: original.predict(answers),
      corrected: original.predictCorrected(answers),
      trained: new Teacher(trained.vectors, clusters).predict(answers),
    },
    range(clusters.length).filter((row) => !isTrusted(answers.sources[row])),
  );
  return { check, trained, correction };
}

/** What the final network needs of the members. Their vectors are large, and are let go. */
interface EnsembleOutcome {
  readonly check: TrainingCheck;
  /** The mean of theirs. */
  readonly weights: Weights;
  readonly votes: readonly Prediction[];
  /** Where the progress bar stands. */
  readonly progress: number;
}

/** A short training shows less gain than the final one. So after a narrow loss, a longer one decides. */
async function trainEnsemble(ensemble: Ensemble, context: Context): Promise<EnsembleOutcome> {
  let members = await trainMembers(
    ensemble,
    untrainedMembers(ensemble, context.random),
    { stage: 'Training the ensemble', steps: WITH_LABELS.memberSteps },
    during(context, 0, MILESTONES.ensemble),
  );
  const goesFurther = isNarrowLoss(heldOutAccuracy(members));
  if (goesFurther)
    members = await trainMembers(
      ensemble,
      members,
      { stage: 'Training the ensemble further', steps: WITH_LABELS.furtherSteps },
      during(context, MILESTONES.ensemble, MILESTONES.further),
    );
  return {
    check: heldOutAccuracy(members),
    weights: meanWeights(members.map(({ snapshot }) => snapshot.weights)),
    votes: members.map(({ prediction }) => prediction),
    progress: goesFurther ? MILESTONES.further : MILESTONES.ensemble,
  };
}

/** Each class's surest images, where the members predict the same; −1 elsewhere. */
export function agreedLabels({ chances }: Prediction, votes: readonly Prediction[]): Int32Array {
  return confidentLabels(chances).map((label, row) =>
    mean(votes.map(({ labels }) => Number(labels[row] === label))) >= MIN_SUPPORT ? label : -1,
  );
}
