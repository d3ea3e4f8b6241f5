// Members that each lack a part of the labels. Together they predict every label unseen, which is the check.
import type { TrainingCheck } from '../../../../shared/training.ts';
import { confidentLabels } from '../../../clustering/methods/cdc/targets.ts';
import { trustedRows, withoutRows, type Answers } from '../../../curation/review/answers.ts';
import type { Weights } from '../../../embedding/fine-tuning/network/weights.ts';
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

export interface Member {
  readonly weights: Weights;
  readonly heldOut: Int32Array;
  /** With its own vectors, from the labels that it knows. */
  readonly prediction: Prediction;
  /** How many of `heldOut` are right with the original vectors and with its own, summed over the check's predictors. */
  readonly right: Record<'before' | 'after', number>;
}

/** `original` has the untrained vectors. */
export async function trainMembers(
  trainer: Trainer,
  original: Teacher,
  { answers, clusters }: Sample,
  context: Context,
): Promise<Member[]> {
  const folds = stratifiedFolds(answers, WITH_LABELS.members, context.random);
  const members: Member[] = [];
  for (const [member, heldOut] of folds.entries()) {
    const part = during(context, member / folds.length, (member + 1) / folds.length);
    const known = withoutRows(answers, heldOut);
    const weights = await trainer.train(
      trainer.original,
      original.targets(confidentLabels(original.predict(known).chances), known, context.random),
      { stage: 'Training the ensemble', steps: WITH_LABELS.memberSteps },
      asMember(during(part, 0, 0.6), member),
    );
    const { vectors } = await trainer.snapshot(weights, during(part, 0.6, 0.8));
    const trained = new Teacher(vectors, clusters);
    const subsets = stratifiedFolds(known, CHECK_PREDICTORS, context.random).map((fold) =>
      withoutRows(known, fold),
    );
    const countRight = (teacher: Teacher): number =>
      sum(
        subsets.map((subset) => {
          const { labels } = teacher.predict(subset);
          return heldOut.filter((row) => labels[row] === answers.labels[row]).length;
        }),
      );
    await checkpoint(part, { stage: 'Checking on held-out labels', fraction: 0.9 });
    const right = { before: countRight(original), after: countRight(trained) };
    members.push({ weights, heldOut, prediction: trained.predict(known), right });
  }
  return members;
}

export function heldOutAccuracy(members: readonly Member[]): TrainingCheck {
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
