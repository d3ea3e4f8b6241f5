// Members that each lack a part of the labels. Together they predict every label unseen, which is the check.
import type { TrainingCheck } from '../../../../shared/training.ts';
import { confidentLabels } from '../../../clustering/methods/cdc/targets.ts';
import { trustedRows, withoutRows, type Answers } from '../../../curation/review/answers.ts';
import type { Snapshot } from '../../../embedding/fine-tuning/trainable.ts';
import { argsort, sum } from '../../../numeric/arrays.ts';
import { asMember, checkpoint, during, type Context } from '../../../numeric/context.ts';
import type { Random } from '../../../numeric/random.ts';
import type { Sample } from '../sample.ts';
import { WITH_LABELS } from './plan.ts';
import { Teacher, type Prediction } from './teacher.ts';
import type { Trainer } from './trainer.ts';

/**
 * Many predictions hang on a single label, so the check averages over this many predictors, each without a part of
 * the member's labels. That takes about a third off its standard error.
 */
const CHECK_PREDICTORS = 4;
/** Chance moves the check's difference by about this much, over the square root of the number of labels. */
const CHECK_NOISE = 0.2;

export interface Member {
  readonly heldOut: Int32Array;
  readonly snapshot: Snapshot;
  /** On the snapshot's vectors. */
  readonly teacher: Teacher;
}

export interface CheckedMember extends Member {
  /** From the labels that it knows. */
  readonly prediction: Prediction;
  /** How many of `heldOut` are right with the original vectors and with its own, summed over the check's predictors. */
  readonly right: Record<'before' | 'after', number>;
}

/** What the members share. `original` has the untrained vectors. */
export interface Ensemble {
  readonly trainer: Trainer;
  readonly original: Teacher;
  readonly sample: Sample;
}

export function untrainedMembers({ trainer, original, sample }: Ensemble, random: Random): Member[] {
  return stratifiedFolds(sample.answers, WITH_LABELS.members, random).map((heldOut) => ({
    heldOut,
    snapshot: trainer.original,
    teacher: original,
  }));
}

/** Each goes on from where it stands, with its own pseudo-labels. */
export async function trainMembers(
  { trainer, original, sample: { answers, clusters } }: Ensemble,
  members: readonly Member[],
  stretch: { stage: string; steps: number },
  context: Context,
): Promise<CheckedMember[]> {
  const checked: CheckedMember[] = [];
  for (const [member, { heldOut, snapshot: from, teacher: former }] of members.entries()) {
    const part = during(context, member / members.length, (member + 1) / members.length);
    const known = withoutRows(answers, heldOut);
    const targets = former.targets(confidentLabels(former.predict(known).chances), known, context.random);
    const weights = await trainer.train(from, targets, stretch, asMember(during(part, 0, 0.6), member));
    const snapshot = await trainer.snapshot(weights, during(part, 0.6, 0.8));
    const teacher = new Teacher(snapshot.vectors, clusters);
    const subsets = stratifiedFolds(known, CHECK_PREDICTORS, context.random).map((fold) =>
      withoutRows(known, fold),
    );
    const countRight = (judged: Teacher): number =>
      sum(
        subsets.map((subset) => {
          const { labels } = judged.predict(subset);
          return heldOut.filter((row) => labels[row] === answers.labels[row]).length;
        }),
      );
    await checkpoint(part, { stage: 'Checking on held-out labels', fraction: 0.9 });
    const right = { before: countRight(original), after: countRight(teacher) };
    checked.push({ heldOut, snapshot, teacher, prediction: teacher.predict(known), right });
  }
  return checked;
}

/** Worse, but by no more than chance would make it. */
export function isNarrowLoss({ before, after, images }: TrainingCheck): boolean {
  return after < before && before - after <= CHECK_NOISE / Math.sqrt(images);
}

export function heldOutAccuracy(members: readonly CheckedMember[]): TrainingCheck {
  const images = sum(members.map(({ heldOut }) => heldOut.length));
  const accuracy = (when: 'before' | 'after'): number =>
    sum(members.map(({ right }) => right[when])) / (CHECK_PREDICTORS * images);
  return { measure: 'accuracy', images, before: accuracy('before'), after: accuracy('after') };
}

/** Each class is dealt out among the folds in turn. */
function stratifiedFolds(answers: Answers, folds: number, random: Random): Int32Array[] {
  const shuffled = random.shuffle(trustedRows(answers));
  const byClass = argsort(shuffled.map((row) => answers.labels[row])).map((i) => shuffled[i]);
  return Array.from({ length: folds }, (_, fold) => byClass.filter((_, i) => i % folds === fold));
}
