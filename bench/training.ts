// What `winnow train` does for a project, through the command line and its exports alone.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempDisposableSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { QueueRow } from '../main/app/review/listing.ts';
import { mean } from '../main/numeric/arrays.ts';
import { calibrationError, normalisedMutualInformation } from '../main/numeric/partitions/metrics.ts';
import { Random } from '../main/numeric/random.ts';
import type { TrainingReport } from '../shared/training.ts';
import {
  classesOf,
  classOf,
  loadSet,
  nameOf,
  projectOf,
  SEEDS,
  writeTrueLabels,
  type Source,
} from './labelled-set.ts';
import { ROUND } from './review/reviewer.ts';
import { CLI } from './scale/measuring.ts';
import { heading, line, meanOfRows, shares } from './table.ts';

/** How the project gets its labels, and the flags of `train`. */
export interface Scenario {
  readonly labels: 'random' | 'queue' | 'none';
  readonly flags?: readonly string[];
}

/** Sets with few classes get fewer labels. */
const LABELS = { few: 150, many: 300, fewClasses: 8 };

type ExportedRow = Record<'path' | 'label' | 'cluster' | 'confidence', string>;

export async function trainingBenchmark(
  sources: readonly Source[],
  scenario: Scenario,
  work: string,
): Promise<void> {
  const measure = scenario.labels === 'none' ? 'NMI' : 'Accuracy';
  heading(
    'Set',
    'Seed',
    `${measure} before`,
    'After',
    'Calibration error',
    'Mean confidence',
    'Check, before',
    'After',
    'Adopted',
    'Training, s',
    'Job, s',
  );
  for (const source of sources) {
    const { truth } = await loadSet(source, work);
    const count = new Set(truth).size <= LABELS.fewClasses ? LABELS.few : LABELS.many;
    const show = (seed: string | number, figures: number[]): number[] => {
      line(nameOf(source), seed, ...shares(figures.slice(0, -2)), ...figures.slice(-2).map(Math.round));
      return figures;
    };
    const seeds = SEEDS.map((seed) => show(seed, trial(projectOf(source, work), scenario, count, seed)));
    show('mean', meanOfRows(seeds));
  }
}

function trial(embedded: string, { labels, flags = [] }: Scenario, count: number, seed: number): number[] {
  using folder = mkdtempDisposableSync(`${embedded}-trial-`);
  const [project, table] = [basename(embedded), 'table.csv'].map((name) => join(folder.path, name));
  const winnow = (...args: (string | number)[]): string =>
    execFileSync(process.execPath, [CLI, ...args.map(String), '--project', project], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const exported = (name: string): ExportedRow[] => {
    winnow('export', '--format', 'csv', '--out', join(folder.path, name));
    return parse(readFileSync(join(folder.path, name)), { columns: true, bom: true });
  };
  const answer = (rows: readonly { path: string }[]): void => {
    writeTrueLabels(table, rows);
    winnow('label', '--from', table);
  };

  copyFileSync(embedded, project);
  winnow('cluster', '--seed', seed, '--backend', 'wasm');
  if (labels === 'random') answer(new Random(seed).shuffle(exported('paths.csv')).slice(0, count));
  for (let asked = 0; labels === 'queue' && asked < count; asked += ROUND)
    answer(JSON.parse(winnow('review', '--next', ROUND, '--json')) as QueueRow[]);
  const before = exported('before.csv');
  const { check, adopted, trainingSeconds, seconds } = JSON.parse(
    winnow('train', '--seed', seed, '--json', ...flags),
  ) as TrainingReport;
  const after = exported('after.csv');

  const right = (rows: ExportedRow[]): number[] =>
    rows.map(({ path, label }) => Number(label === classOf(path)));
  const quality = (rows: ExportedRow[]): number =>
    labels === 'none'
      ? normalisedMutualInformation(
          classesOf(rows.map(({ path }) => path)),
          Int32Array.from(rows, ({ cluster }) => Number(cluster)),
        )
      : mean(right(rows));
  const confidence = after.map((row) => Number(row.confidence));
  const error = labels === 'none' ? NaN : calibrationError(right(after), confidence);
  return [
    quality(before),
    quality(after),
    error,
    mean(confidence),
    check.before,
    check.after,
    Number(adopted),
    trainingSeconds,
    seconds,
  ];
}
