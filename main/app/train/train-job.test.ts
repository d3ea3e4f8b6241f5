import { rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterEach, expect, test, vi } from 'vitest';
import { mean, range } from '../../numeric/arrays.ts';
import { unwatched } from '../../numeric/context.ts';
import { Random } from '../../numeric/random.ts';
import { columnsOf } from '../../project/columns/image-columns.ts';
import { setExcluded } from '../../project/labels.ts';
import { trainedModel } from '../../project/trained-embedders.ts';
import { allEmbedders, currentEmbedder } from '../../project/vectors.ts';
import { embedJob } from '../embed/embed-job.ts';
import { importJob } from '../import/import-job.ts';
import { labelImages } from '../labels/labelling.ts';
import { modelOf } from '../review/model.ts';
import { freshPredictions } from '../review/predictions.ts';
import { clusterJob } from '../runs/cluster-job.ts';
import { statusOf } from '../session/status.ts';
import { clusteredProject, emptyProject, scratchFolder } from '../testing/projects.ts';
import { chooseSample } from './sample.ts';
import { trainingState } from './tasks.ts';
import { trainJob } from './train-job.ts';

const context = unwatched(new Random(0));

afterEach(() => vi.unstubAllEnvs());

function labelledBlobs(options, labels = 45) {
  vi.stubEnv('WINNOW_HOME', scratchFolder());
  const made = clusteredProject({ sizes: [40, 40, 40], ...options });
  for (const blob of new Set(made.truth)) {
    const ids = made.ids.slice(0, labels).filter((id) => made.truth[id - 1] === blob);
    labelImages(made.project, { selection: { ids }, label: `blob ${blob}` });
  }
  return made;
}

test("the person's own vectors get an adapter, the same for the same seed, and Review uses it", async () => {
  const { project } = labelledBlobs();
  const report = await trainJob(project, { backend: 'wasm', mirror: 'off' }, context);
  expect(report).toMatchObject({
    trained: 'adapter',
    adopted: true,
    labels: 45,
    images: 120,
    backend: 'wasm',
  });
  expect(report.notes.at(-1)).toMatch(/had no effect/);
  expect(new Set(report.curve.map(({ member }) => member))).toEqual(new Set([0, 1, 2, undefined]));
  expect(statusOf(project)).toMatchObject({
    embedder: 'blobs-trained-1',
    humanLabels: 45,
    undo: 'Train on my images',
  });
  expect(trainingState(project)).toMatchObject({ obstacle: null, recommended: false, inUse: { labels: 45 } });
  expect(project.read(() => modelOf(project)).library.correction).toEqual(expect.any(Number));

  const twin = labelledBlobs().project;
  await trainJob(twin, { backend: 'wasm' }, context);
  const [first, second] = [project, twin].map((each) => trainedModel(each, currentEmbedder(each).id));
  expect(Buffer.compare(first, second)).toBe(0);
});

test('cancelling leaves the project as it was, and too few images are refused', async () => {
  const { project, ids } = labelledBlobs();
  const controller = new AbortController();
  const report = ({ loss }) => loss && controller.abort();
  await expect(
    trainJob(project, { backend: 'wasm' }, { ...context, signal: controller.signal, report }),
  ).rejects.toThrow(/abort/);
  expect(allEmbedders(project)).toHaveLength(1);
  project.write('decisions', () => setExcluded(project, ids.slice(40), true));
  await expect(trainJob(project, {}, context)).rejects.toThrow(/at least 50 different images/);
});

test('a bounded sample takes labels from each class in turn, and no excluded image', () => {
  const { project, truth, embedderId } = labelledBlobs({ sizes: [100, 15, 5] }, 120);
  project.write('decisions', () => setExcluded(project, [truth.indexOf(0) + 1], true));
  const { contents, answers } = chooseSample(project, embedderId, 30);
  expect(contents).toHaveLength(30);
  expect(contents).not.toContain(truth.indexOf(0) + 1);
  expect(contents.filter((content) => truth[content - 1] === 2)).toHaveLength(5);
  expect(
    new Set(Array.from(contents, (content, i) => `${truth[content - 1]} is ${answers.labels[i]}`)).size,
  ).toBe(3);
});

test('the built-in network is trained on pictures, without the mirroring that would swap their classes', async () => {
  const library = scratchFolder();
  vi.stubEnv('WINNOW_HOME', scratchFolder());
  const random = new Random(0);
  for (const i of range(56)) {
    const [colour, shift] = [`hsl(${random.below(360)},80%,40%)`, random.below(6)];
    const [from, to] = i % 2 ? [6, 26] : [26, 6];
    const stroke = `<line x1="${from + shift}" y1="6" x2="${to + shift}" y2="26" stroke="${colour}" stroke-width="5"/>`;
    const picture = `<svg width="36" height="32"><rect width="36" height="32" fill="#eee"/>${stroke}</svg>`;
    await sharp(Buffer.from(picture)).toFile(join(library, `${String(i).padStart(2, '0')}.png`));
  }
  const project = emptyProject();
  await importJob(project, { folder: library }, context);
  await embedJob(project, { model: 'mobilenet-v3' }, context);
  await clusterJob(project, { method: 'kmeans', clusters: 2, backend: 'wasm' }, context);
  const idOf = (i) =>
    project
      .sql('SELECT id FROM images WHERE path LIKE ?')
      .pluck()
      .get(`${String(i).padStart(2, '0')}%`);
  for (const slant of [0, 1]) {
    const ids = Array.from(range(16), (i) => idOf(2 * i + slant));
    labelImages(project, { selection: { ids }, label: `slant ${slant}` });
  }
  rmSync(join(library, '55.png'));
  rmSync(project.cacheFolder, { recursive: true, force: true });

  const report = await trainJob(project, { backend: 'wasm', rotate: 'off' }, context);
  expect(report).toMatchObject({
    trained: 'network',
    adopted: true,
    augmentations: { mirror: false, rotate: false },
  });
  await freshPredictions(project);
  const { label } = columnsOf(project);
  expect(mean(range(55).map((i) => Number(label[idOf(i)] === 1 + (i % 2))))).toBe(1);
  expect(statusOf(project).trained).toBe('network');
});
