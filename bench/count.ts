import type { Clustering } from '../main/clustering/method.ts';
import { mean } from '../main/numeric/arrays.ts';
import { normalisedMutualInformation } from '../main/numeric/partitions/metrics.ts';
import { groupCount, groupMembers, groupSizes } from '../main/numeric/partitions/partition.ts';
import { loadSet, nameOf, run, SEEDS, type LabelledSet, type Source } from './labelled-set.ts';
import type { BenchInputs } from './inputs.ts';
import { rankCorrelation } from './rank-correlation.ts';
import { heading, line, meanOfRows, shares } from './table.ts';

const COLUMNS = ['Classes', 'Counts found', 'NMI', 'NMI when told', 'Confidence against purity'];
const SUBSET_SIZES = [5, 20, 50];
/** No subset from these seeds was seen while the constants were chosen. */
const SUBSET_SEEDS = [1001, 1002, 1003, 1004, 1005];
const COUNTERS = [
  'auto',
  'gaussian-mean-shift',
  'modified-mean-shift',
  'lsh-mean-shift',
  'kde-approximation',
  'mixture-simplification',
  'gm-lsldg',
  'gerve',
  'dcc',
];

/** `--clusters auto` against the run that is told the count, over three seeds. */
export async function countBenchmark(sets: AsyncIterable<LabelledSet>): Promise<void> {
  heading('Set', ...COLUMNS);
  for await (const set of sets)
    line(set.name, ...summary(set, await Array.fromAsync(SEEDS, (seed) => trial(set, seed))));
}

/** The same on random subsets of a set's classes, each with a seed of its own. */
export async function subsetsBenchmark(whole: Source, inputs: BenchInputs): Promise<void> {
  heading(`Subset of ${nameOf(whole)}`, ...COLUMNS);
  for (const size of SUBSET_SIZES) {
    for (const seed of SUBSET_SEEDS) {
      const library = inputs.someClasses(whole.library, size, seed);
      const set = await loadSet({ ...whole, library }, inputs.work);
      line(seed, ...summary(set, [await trial(set, seed)]));
    }
  }
}

/** The count and NMI of every method that can do without a count; one seed. */
export async function countersBenchmark(sets: AsyncIterable<LabelledSet>): Promise<void> {
  heading('Set', 'Classes', ...COUNTERS);
  for await (const set of sets) {
    const cells = await Array.fromAsync(COUNTERS, async (method) => {
      const { assignments } = await run(set, { method, clusters: 'auto' });
      return `${groupCount(assignments)}, ${normalisedMutualInformation(set.truth, assignments).toFixed(3)}`;
    });
    line(set.name, groupCount(set.truth), ...cells);
  }
}

interface Trial {
  readonly count: number;
  readonly figures: readonly number[];
}

async function trial(set: LabelledSet, seed: number): Promise<Trial> {
  const [found, told] = [await run(set, { clusters: 'auto', seed }), await run(set, { seed })];
  return {
    count: groupCount(found.assignments),
    figures: [
      ...[found, told].map(({ assignments }) => normalisedMutualInformation(set.truth, assignments)),
      confidenceAgainstPurity(set.truth, found),
    ],
  };
}

function summary({ truth }: LabelledSet, trials: readonly Trial[]): (string | number)[] {
  const counts = trials.map(({ count }) => count).join(', ');
  return [groupCount(truth), counts, ...shares(meanOfRows(trials.map(({ figures }) => figures)))];
}

/** Over the clusters, the rank correlation of mean confidence with the share of the commonest class. */
function confidenceAgainstPurity(truth: Int32Array, { assignments, confidence }: Clustering): number {
  const clusters = groupMembers(assignments);
  return rankCorrelation(
    clusters.map((rows) => mean(rows.map((i) => confidence[i]))),
    clusters.map((rows) => Math.max(...groupSizes(rows.map((i) => truth[i]))) / rows.length),
  );
}
