import { writeFile } from 'node:fs/promises';
import { chooseLandmarks } from '../main/curation/review/landmarks.ts';
import { buildIndex } from '../main/curation/review/review-index.ts';
import { mean, range } from '../main/numeric/arrays.ts';
import { selectRows } from '../main/numeric/linear-algebra/matrix.ts';
import { Random } from '../main/numeric/random.ts';
import { run, SEEDS, type LabelledSet } from './labelled-set.ts';
import { plotCurves, type Curves } from './review/plot.ts';
import {
  atRandom,
  fromQueue,
  ROUND,
  rounds,
  score,
  startReview,
  type Asker,
  type Review,
  type Score,
} from './review/reviewer.ts';
import { intervalHoldsTruth } from './review/spot-checks.ts';
import { heading, line, meanOfRows, shares } from './table.ts';

const ANSWERS = [100, 300];
const SPOT_CHECKS = { trials: 100, afterAnswers: 100, sizes: [25, 100] };

/** What a few hundred answers achieve, from the queue and from random questions. Writes the curves to `plotFile`. */
export async function reviewBenchmark(sets: AsyncIterable<LabelledSet>, plotFile: string): Promise<void> {
  heading(
    'Set',
    'Answers',
    'Right',
    'By class',
    'Calibration error',
    'Estimate',
    'At random',
    'Its calibration error',
  );
  const curves: Curves[] = [];
  for await (const set of sets) {
    const starts = await Array.fromAsync(SEEDS, (seed) => afterClustering(set, seed));
    const queued = starts.map((start) => scoresOf(start, fromQueue));
    const random = starts.map((start, seed) => scoresOf(start, atRandom(new Random(seed))));
    const curve = (trials: Score[][], measure: keyof Score): number[] =>
      meanOfRows(trials.map((scores) => scores.map((each) => each[measure])));
    const columns = [
      curve(queued, 'accuracy'),
      curve(queued, 'classAccuracy'),
      curve(queued, 'calibrationError'),
      curve(queued, 'estimate'),
      curve(random, 'accuracy'),
      curve(random, 'calibrationError'),
    ];
    for (const count of ANSWERS)
      line(set.name, count, ...shares(columns.map((column) => column[count / ROUND - 1])));
    curves.push({ name: set.name, queue: columns[0], random: columns[4] });
  }
  await writeFile(plotFile, plotCurves(curves));
}

/** How often the spot check's interval holds the truth. */
export async function spotCheckBenchmark(sets: AsyncIterable<LabelledSet>): Promise<void> {
  const { trials, afterAnswers, sizes } = SPOT_CHECKS;
  heading('Set', ...sizes.map((size) => `Of ${trials} checks of ${size} images`));
  for await (const set of sets) {
    const review = rounds(await afterClustering(set, 0), fromQueue)
      .drop(afterAnswers / ROUND - 1)
      .next().value as Review;
    const held = sizes.map((size) =>
      range(trials).map((trial) => Number(intervalHoldsTruth(review, size, new Random(trial)))),
    );
    line(set.name, ...held.map((outcomes) => Math.round(trials * mean(outcomes))));
  }
}

async function afterClustering(set: LabelledSet, seed: number): Promise<Review> {
  const result = await run(set, { clusters: 'auto', seed });
  const landmarks = chooseLandmarks(result.space);
  const index = buildIndex(landmarks, selectRows(set.vectors, landmarks.rows), result.space);
  return startReview({ ...result, index, seed }, set.truth);
}

function scoresOf(start: Review, ask: Asker): Score[] {
  return rounds(start, ask)
    .take(Math.max(...ANSWERS) / ROUND)
    .map(score)
    .toArray();
}
