import { mkdirSync, mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Option, program } from 'commander';
import { useBackend } from '../main/numeric/tensorflow/backends/backend.ts';
import { ablationBenchmark, qualityBenchmark, speedBenchmark } from './clustering.ts';
import { countBenchmark, countersBenchmark, subsetsBenchmark } from './count.ts';
import { editsBenchmark } from './edits.ts';
import { embeddingBenchmark } from './embedding.ts';
import { firstClustersBenchmark } from './first-clusters.ts';
import { gatherBenchmark } from './gather.ts';
import { issuesBenchmark } from './issues.ts';
import { loadSet, run, type LabelledSet, type Source } from './labelled-set.ts';
import { libraryBenchmark } from './library.ts';
import { BenchInputs } from './inputs.ts';
import { methodsBenchmark } from './methods.ts';
import { modesBenchmark } from './modes.ts';
import { plantedBenchmark } from './planted.ts';
import { reviewBenchmark, spotCheckBenchmark } from './review.ts';
import { refreshBenchmark } from './review/refresh.ts';
import { ownVectorsBenchmark, scaleBenchmark } from './scale.ts';
import { scriptBenchmark } from './script.ts';
import { trainingBenchmark, type Scenario } from './training.ts';
import { trainingScaleBenchmark } from './training-scale.ts';
import { trainingStepBenchmark } from './training-step.ts';

interface Flags {
  readonly work?: string;
  readonly python: string;
  readonly model?: string;
  readonly backend: 'wasm' | 'native';
  readonly sets?: string[];
  readonly plot: string;
}

/** A set's name, with `+` where the model folder embeds it. */
const TEXTBOOK_ROWS = ['mnist', 'fashion', 'flowers', 'cifar10', 'flowers+', 'cifar10+'];
const REAL_ROWS = ['caltech101', 'traffic-signs', 'aerial', 'steel', 'tiles'];
const ROWS = [...REAL_ROWS, ...TEXTBOOK_ROWS, 'fashion-long-tail'];

/** The parts that run on a person's own set unless they name others. They need no Python. */
const OWN_SET_PARTS = ['quality', 'count', 'review'];

/** What the parts ask for. Each names its usual rows, and `--sets` overrides them. */
interface Bench {
  readonly inputs: BenchInputs;
  readonly flags: Flags;
  readonly sources: (...usual: string[]) => Source[];
  /** Each is loaded when its turn comes. */
  readonly sets: (...usual: string[]) => AsyncIterable<LabelledSet>;
  readonly set: (usual: string) => Promise<LabelledSet>;
}

function training(scenario: Scenario, ...usual: string[]): (bench: Bench) => Promise<void> {
  return ({ sources, inputs, flags }) => {
    const trainFlags = ['--backend', flags.backend, ...(scenario.flags ?? [])];
    return trainingBenchmark(sources(...usual), { ...scenario, flags: trainFlags }, inputs.work);
  };
}

const PARTS: Record<string, (bench: Bench) => Promise<void> | void> = {
  speed: ({ sources, inputs, flags }) =>
    speedBenchmark(sources('caltech101', ...TEXTBOOK_ROWS), inputs, flags.backend),
  quality: ({ sets }) => qualityBenchmark(sets(...ROWS)),
  script: ({ sources, inputs }) => scriptBenchmark(sources(...REAL_ROWS), inputs),
  count: ({ sets }) => countBenchmark(sets(...ROWS)),
  subsets: ({ sources, inputs }) => subsetsBenchmark(sources('caltech101')[0], inputs),
  counters: ({ sets }) => countersBenchmark(sets('caltech101', 'traffic-signs', 'aerial', 'steel')),
  planted: () => plantedBenchmark(),
  ablation: ({ sets }) => ablationBenchmark(sets(...ROWS)),
  spc: ({ sets }) => qualityBenchmark(sets('mnist', 'fashion', 'flowers'), 'spc'),
  review: ({ sets, flags }) =>
    reviewBenchmark(sets(...REAL_ROWS, 'mnist', 'fashion', 'flowers+', 'cifar10+'), flags.plot),
  'spot-checks': ({ sets }) => spotCheckBenchmark(sets('caltech101', 'traffic-signs', 'tiles', 'flowers+')),
  refresh: () => refreshBenchmark(),
  methods: ({ sets }) => methodsBenchmark(sets('mnist', 'caltech101')),
  modes: async ({ set }) => modesBenchmark(await set('mnist')),
  async gather({ sets }) {
    const gathered = sets('mnist', 'fashion', 'flowers+');
    await gatherBenchmark(await Array.fromAsync(gathered, async (set) => ({ ...set, run: await run(set) })));
  },
  issues: ({ sources, inputs }) => issuesBenchmark(sources('flowers+')[0], inputs.work),
  edits: ({ sources }) =>
    editsBenchmark(
      sources('caltech101', 'aerial', 'cifar10', 'traffic-signs', 'steel', 'tiles', 'mnist').map(
        ({ library }) => library,
      ),
    ),
  embedding: ({ inputs }) => embeddingBenchmark(inputs),
  library: ({ inputs }) => libraryBenchmark(inputs.library('fashion')),
  'first-clusters': ({ sources }) =>
    firstClustersBenchmark(sources('caltech101', 'cifar10', 'fashion').map(({ library }) => library)),
  size: ({ inputs }) => libraryBenchmark(inputs.library('fashion'), [60_000]),
  scale: () => scaleBenchmark(),
  vectors: () => ownVectorsBenchmark(),
  training: training(
    { labels: 'random' },
    'traffic-signs',
    'caltech101',
    'aerial',
    'flowers',
    'mnist',
    'steel',
    'tiles',
    'fashion',
    'cifar10',
    'traffic-signs-long-tail',
  ),
  'training-queue': training({ labels: 'queue' }, 'traffic-signs'),
  'training-unlabelled': training({ labels: 'none' }, 'traffic-signs', 'aerial'),
  'training-unselected': training({ labels: 'random', flags: ['--no-selection'] }, 'traffic-signs'),
  'training-scale': ({ sources, flags }) =>
    trainingScaleBenchmark(
      sources(...REAL_ROWS, 'flowers', 'cifar10').map(({ library }) => library),
      flags.backend,
    ),
  'training-step': ({ inputs, flags }) => trainingStepBenchmark(inputs, flags.backend),
};

/** npm runs scripts from the package's root, but paths are meant from where the person stands. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);

await program
  .name('npm run bench --')
  .argument('<data>', 'a folder of class folders, or a folder of the public sets', userPath)
  .addArgument(
    new Argument('[parts...]', `if left out, all of them; for one set, ${OWN_SET_PARTS.join(', ')}`).choices(
      Object.keys(PARTS),
    ),
  )
  .option('--sets <names>', 'other sets, such as mnist,flowers+ (+ embeds with the model folder)', (names) =>
    names.split(','),
  )
  .option('--model <folder>', 'the model folder that embeds your own set, or the sets with a +', userPath)
  .option('--python <program>', 'a Python with the packages in bench/peers/requirements.txt', 'python3')
  .option('--work <folder>', 'keep projects here, so that the next call need not embed again', userPath)
  .option('--plot <file>', 'where the review curves go', userPath, join(tmpdir(), 'winnow-review.svg'))
  .addOption(new Option('--backend <name>').choices(['wasm', 'native']).default('wasm'))
  .action(async (data: string, parts: string[], flags: Flags) => {
    using scratch = mkdtempDisposableSync(join(tmpdir(), 'winnow-bench-'));
    const inputs = new BenchInputs(data, { ...flags, work: flags.work ?? scratch.path });
    const isOwnSet = !flags.sets && !ROWS.some((row) => inputs.has(row));
    mkdirSync(inputs.work, { recursive: true });
    process.env.WINNOW_HOME = join(scratch.path, 'home');
    await useBackend(flags.backend);
    const sources = (...usual: string[]): Source[] =>
      isOwnSet
        ? [{ library: data, model: flags.model }]
        : (flags.sets ?? usual).map((row) => ({
            library: inputs.library(row.replace(/\+$/, '')),
            model: row.endsWith('+') ? inputs.model : undefined,
          }));
    const set = (usual: string): Promise<LabelledSet> => loadSet(sources(usual)[0], inputs.work);
    async function* sets(...usual: string[]): AsyncIterable<LabelledSet> {
      for (const source of sources(...usual)) yield loadSet(source, inputs.work);
    }
    const usualParts = isOwnSet ? OWN_SET_PARTS : Object.keys(PARTS);
    for (const part of parts.length > 0 ? parts : usualParts)
      await PARTS[part]({ inputs, flags, sources, sets, set });
  })
  .parseAsync();
