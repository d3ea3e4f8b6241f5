import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Clustering } from '../main/clustering/method.ts';
import { mean } from '../main/numeric/arrays.ts';
import * as metrics from '../main/numeric/partitions/metrics.ts';
import {
  classesOf,
  meanOverSeeds,
  nameOf,
  projectOf,
  run,
  type LabelledSet,
  type Source,
} from './labelled-set.ts';
import type { BenchInputs } from './inputs.ts';
import { CLI } from './scale/measuring.ts';
import { heading, line, meanOfRows, shares, timed } from './table.ts';

const MEASURES = ['ACC', 'Class accuracy', 'NMI', 'ARI', 'Calibration error', 'Error AUROC'];
const ABLATIONS = {
  'One member, untrained': { members: 1, rounds: 0 },
  'No training': { rounds: 0 },
  'No density weighting': { densityWeighting: false },
  'No selection': { selection: false },
  'Whole recipe': {},
};

function scores(truth: Int32Array, { assignments, confidence }: Clustering): number[] {
  const right = metrics.matchedCorrectly(truth, assignments);
  return [
    mean(right),
    metrics.classAccuracy(truth, assignments),
    metrics.normalisedMutualInformation(truth, assignments),
    metrics.adjustedRandIndex(truth, assignments),
    metrics.calibrationError(right, confidence),
    metrics.errorAuroc(right, confidence),
  ];
}

function meanScores(set: LabelledSet, settings: Parameters<typeof run>[1] = {}): Promise<number[]> {
  return meanOverSeeds(async (seed) => scores(set.truth, await run(set, { ...settings, seed })));
}

/** With the true count, mean of three seeds. */
export async function qualityBenchmark(sets: AsyncIterable<LabelledSet>, method = 'auto'): Promise<void> {
  heading(`Set, by ${method}`, ...MEASURES);
  for await (const set of sets) line(set.name, ...shares(await meanScores(set, { method })));
}

/** Accuracy with the true count, as parts of the default recipe are left out. */
export async function ablationBenchmark(sets: AsyncIterable<LabelledSet>): Promise<void> {
  heading('Set', ...Object.keys(ABLATIONS));
  const rows: number[][] = [];
  for await (const set of sets) {
    const accuracies: number[] = [];
    for (const options of Object.values(ABLATIONS)) accuracies.push((await meanScores(set, { options }))[0]);
    line(set.name, ...shares(accuracies));
    rows.push(accuracies);
  }
  line('Mean', ...shares(meanOfRows(rows)));
}

/** `winnow run` from nothing, and the Python script after it, each timed from outside. */
export async function speedBenchmark(
  sources: readonly Source[],
  inputs: BenchInputs,
  backend: string,
): Promise<void> {
  heading(
    'Set',
    `Winnow on ${backend}, s`,
    'Baseline, s',
    'Ratio',
    ...MEASURES.map((measure) => `Baseline's ${measure}`),
  );
  for (const source of sources) {
    const project = projectOf(source, inputs.work);
    for (const suffix of ['', '-cache']) rmSync(project + suffix, { recursive: true, force: true });
    const model = source.model ? ['--model', source.model] : [];
    const flags = [
      '--project',
      project,
      '--clusters',
      String(inputs.classCount(source.library)),
      '--backend',
      backend,
      ...model,
    ];
    const [, ours] = await timed(() =>
      execFileSync(process.execPath, [CLI, 'run', source.library, ...flags], { stdio: 'pipe' }),
    );
    const [figures, theirs] = await timed(() => baseline(source, inputs));
    line(nameOf(source), ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2), ...figures);
  }
}

function baseline({ library, model }: Source, inputs: BenchInputs): string[] {
  const table = join(inputs.work, 'baseline.csv');
  const flags = [
    '--clusters',
    String(inputs.classCount(library)),
    '--method',
    'umap-gmm',
    ...(model ? ['--model', model] : []),
  ];
  inputs.runPeer('baseline.py', library, table, ...flags);
  const rows = parse<Record<string, string>>(readFileSync(table), { columns: true });
  const clustering = {
    assignments: Int32Array.from(rows, ({ cluster }) => Number(cluster)),
    confidence: Float32Array.from(rows, ({ confidence }) => Number(confidence)),
  };
  return shares(scores(classesOf(rows.map(({ path }) => path)), clustering));
}
