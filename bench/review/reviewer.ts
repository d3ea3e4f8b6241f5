import { noAnswers, SOURCE, type Answers } from '../../main/curation/review/answers.ts';
import { Predictor, type ClusteredLibrary } from '../../main/curation/review/predictor.ts';
import { queue } from '../../main/curation/review/queue.ts';
import type { QueueState } from '../../main/curation/review/queue-state.ts';
import { mean, range } from '../../main/numeric/arrays.ts';
import { calibrationError } from '../../main/numeric/partitions/metrics.ts';
import { groupMembers } from '../../main/numeric/partitions/partition.ts';
import type { Random } from '../../main/numeric/random.ts';

export const ROUND = 20;

/** Chooses `count` rows to ask about. */
export type Asker = (state: QueueState, count: number) => number[];

export const fromQueue: Asker = (state, count) => Array.from(queue(state).take(count), ({ row }) => row);

export function atRandom(random: Random): Asker {
  return ({ open }, count) => [
    ...random.shuffle(range(open.length).filter((row) => open[row])).subarray(0, count),
  ];
}

/** Of all images, the answered ones too, as an export would be scored. */
export interface Score {
  readonly accuracy: number;
  readonly classAccuracy: number;
  readonly calibrationError: number;
  /** What the window shows as "about N% right". */
  readonly estimate: number;
}

/** A review in progress, by someone who answers from the truth. A class exists once it has been seen. */
export interface Review extends QueueState {
  readonly truth: Int32Array;
  /** The true class of each of the model's. */
  readonly seen: readonly number[];
}

export function startReview(library: ClusteredLibrary, truth: Int32Array): Review {
  const open = new Uint8Array(truth.length).fill(1);
  return { library, truth, seen: [], open, answers: noAnswers(truth.length, 0), predictor: undefined };
}

export function answer(review: Review, rows: readonly number[]): Review {
  const { library, truth } = review;
  const seen = [...new Set([...review.seen, ...rows.map((row) => truth[row])])];
  const [open, labels, sources] = [
    review.open.slice(),
    review.answers.labels.slice(),
    review.answers.sources.slice(),
  ];
  for (const row of rows)
    [open[row], labels[row], sources[row]] = [0, seen.indexOf(truth[row]), SOURCE.imported];
  const answers: Answers = { ...review.answers, labels, sources, classes: seen.length };
  return { library, truth, seen, open, answers, predictor: new Predictor(library, answers) };
}

export function score({ truth, seen, predictor }: Review): Score {
  if (!predictor) throw new Error('Nothing has been answered.');
  const [{ labels, confidence }] = predictor.rank(1);
  const right = labels.map((label, row) => Number(seen[label] === truth[row]));
  return {
    accuracy: mean(right),
    classAccuracy: mean(groupMembers(truth).map((rows) => mean(rows.map((row) => right[row])))),
    calibrationError: calibrationError(right, confidence),
    estimate: mean(confidence),
  };
}

/** The review after each round. */
export function* rounds(start: Review, ask: Asker): Generator<Review, never> {
  for (let review = start; ;) yield (review = answer(review, ask(review, ROUND)));
}
