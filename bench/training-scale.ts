// Training on a library far above its sample, and the speed of the model that comes of it.
import { cpSync, mkdtempDisposableSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { samplePixels } from '../main/app/embed/pixels.ts';
import { stateOf } from '../main/app/embed/stored.ts';
import { TRUNK } from '../main/embedding/built-in.ts';
import { trunkEmbedder } from '../main/embedding/trunk.ts';
import { quantile } from '../main/numeric/arrays.ts';
import { contentFiles, contentsInHashOrder } from '../main/project/images.ts';
import { Project } from '../main/project/project.ts';
import { trainedModel } from '../main/project/trained-embedders.ts';
import { currentEmbedder, untrained } from '../main/project/vectors.ts';
import { writeTrueLabels } from './labelled-set.ts';
import { measureCommand, milliseconds } from './scale/measuring.ts';
import { heading, line } from './table.ts';

const LABELS = 1000;
const TIMING = { images: 64, side: 224, rounds: 15 };

/** The sets become one library, in which each keeps its classes. */
export async function trainingScaleBenchmark(sets: readonly string[], backend: string): Promise<void> {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'winnow-scale-'));
  const [library, path, table] = ['library', 'all.winnow', 'labels.csv'].map((name) =>
    join(folder.path, name),
  );
  for (const set of sets)
    for (const name of readdirSync(set))
      cpSync(join(set, name), join(library, `${basename(set)} ${name}`), { recursive: true });
  const winnow = (...args: string[]): Promise<string> => measureCommand(...args, '--project', path);

  const clustered = await winnow('run', library, '--model', TRUNK, '--backend', 'wasm');
  const images = writeLabels(path, table);
  await winnow('label', '--from', table);
  const trained = await winnow('train', '--backend', backend);
  heading(`${images.toLocaleString('en')} images`, 'Measured');
  line('`run`', clustered);
  line(`\`train\`, on ${LABELS} labels`, trained);
  await compareModels(path);
}

/** Returns the number of images. */
function writeLabels(path: string, table: string): number {
  using project = new Project(path, 'join');
  const contents = contentsInHashOrder(project);
  writeTrueLabels(table, contentFiles(project, contents.subarray(0, LABELS)));
  return contents.length;
}

/** The two take turns, so that a busy moment slows both. */
async function compareModels(path: string): Promise<void> {
  using project = new Project(path, 'join');
  const embedder = currentEmbedder(project);
  if (!embedder?.part) return console.log('The trained model was not adopted.');
  const pixels = await samplePixels(project, contentsInHashOrder(project), TIMING.images, TIMING.side);
  // A trained model takes only the size that it was trained on.
  const { spec } = stateOf(untrained(project, embedder));
  const options = { tinyImages: spec?.kind === 'trunk' && spec.tinyImages, threads: 1, providers: ['cpu'] };
  await using original = await trunkEmbedder(options);
  await using trained = await trunkEmbedder({ ...options, graph: trainedModel(project, embedder.id) });
  const times: number[][] = [[], []];
  for (let round = 0; round < TIMING.rounds; round++)
    for (const [i, model] of [original, trained].entries())
      times[i].push(await milliseconds(() => model.embed(pixels)));
  const [before, after] = times.map((each) => quantile(each, 0.5) / pixels.length);
  heading('Original on one thread, ms an image', 'Trained', 'Ratio');
  line(...[before, after, after / before].map((value) => value.toFixed(2)));
}
