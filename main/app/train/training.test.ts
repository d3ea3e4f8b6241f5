import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterEach, expect, test, vi } from 'vitest';
import { exportRequest } from '../../../shared/export.ts';
import { writeColours } from '../../embedding/testing/colours.ts';
import {
  imageModel,
  meanColour,
  picture,
  twoTowerModel,
  writeFiles,
} from '../../embedding/testing/models.ts';
import { range } from '../../numeric/arrays.ts';
import { unwatched } from '../../numeric/context.ts';
import { row } from '../../numeric/linear-algebra/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { contentFiles, contentsInHashOrder } from '../../project/images.ts';
import { currentRun, finishedRuns, storedClusters } from '../../project/runs.ts';
import { calibrationOf, saveTrained } from '../../project/trained-embedders.ts';
import { currentEmbedder, loadVectors, markStale, staleContents } from '../../project/vectors.ts';
import { compareRuns } from '../compare/tasks.ts';
import { embedJob } from '../embed/embed-job.ts';
import { exportJob } from '../export/export-job.ts';
import { importJob } from '../import/import-job.ts';
import { vectorSpace } from '../issues/vector-space.ts';
import { undoOrRedo } from '../labels/labelling.ts';
import { costOf } from '../models/cost.ts';
import { modelsState } from '../models/switching.ts';
import { clusterJob } from '../runs/cluster-job.ts';
import { deleteJob, listEmbedders } from '../runs/delete-job.ts';
import { methodSources } from '../runs/method-sources.ts';
import { placeJob } from '../runs/place-job.ts';
import { switchRun } from '../runs/runs.ts';
import { statusOf } from '../session/status.ts';
import { emptyProject, scratchFolder } from '../testing/projects.ts';
import { REPORT, reversingAdapter } from '../testing/training.ts';
import { writeVectors } from '../testing/vector-files.ts';
import { search } from '../words/tasks.ts';
import { baseEmbedder } from './base.ts';
import { installTrained } from './install.ts';
import { revertJob } from './revert-job.ts';
import { withNewImagesPlaced, queueTraining, revertTraining } from './switching.ts';
import { trainingState } from './tasks.ts';
import { computeTrained } from './vectors.ts';

const context = unwatched(new Random(0));

afterEach(() => vi.unstubAllEnvs());

// The default recipe takes seconds even for a dozen images, and what it finds is beside the point here.
vi.mock('../../clustering/methods/registry.ts', async (original) => {
  const registry = await original();
  return { ...registry, methodNamed: (name) => registry.methodNamed(name === 'auto' ? 'kmeans' : name) };
});

vi.mock('../../embedding/nouns.ts', () => ({
  commonNouns: () => ['red', 'green', 'blue', 'thing', 'stuff'],
}));

/** Twelve images of three colours, embedded as `embedding` says and clustered. */
async function setUp(embedding = ({ model }) => ({ model }), files = imageModel()) {
  const scratch = scratchFolder();
  vi.stubEnv('WINNOW_HOME', join(scratch, 'home'));
  const folder = await writeColours(join(scratch, 'library'), { to: 4 });
  const project = emptyProject();
  await importJob(project, { folder }, context);
  const model = writeFiles(join(scratch, 'colour'), files);
  const embed = (settings = {}) => embedJob(project, settings, context);
  const cluster = (method = 'kmeans') =>
    clusterJob(project, { method, clusters: 3, backend: 'wasm' }, context);
  await embed(embedding({ project, scratch, model }));
  await cluster();
  const base = currentEmbedder(project);
  const queued = [];
  const jobs = { start: (kind, params) => (queued.push([kind, params]), { kind }) };
  const work = { embed: embedJob, place: placeJob, revert: revertJob };
  const vectors = (embedder = currentEmbedder(project)) =>
    loadVectors(project, embedder.id, contentsInHashOrder(project));
  return {
    ...{ project, scratch, folder, model, base, embed, cluster, vectors },
    workspace: { project, jobs },
    runQueued: async () => {
      for (const [kind, params] of queued.splice(0)) await work[kind](project, params, context);
    },
    train: (trained = {}, watcher = context, report = REPORT) =>
      installTrained(
        project,
        {
          base: baseEmbedder(project),
          part: 'adapter',
          model: reversingAdapter(vectors(base).cols),
          calibration: { correction: 0.25 },
          ...trained,
        },
        { seed: 0, backend: 'wasm', report: () => report },
        watcher,
      ),
    addImages: async () => {
      await writeColours(folder, { from: 4, to: 5 });
      await importJob(project, { folder }, context);
    },
    inUse: () => [statusOf(project).embedder, statusOf(project).run],
  };
}

function expectReversed(adapted, original) {
  expect(adapted.rows).toBe(original.rows);
  expect(adapted.rows).toBeGreaterThan(0);
  for (let i = 0; i < adapted.rows; i++) {
    const length = Math.hypot(...row(original, i));
    const expected = [...row(original, i)].reverse().map((value) => expect.closeTo(value / length, 5));
    expect([...row(adapted, i)]).toEqual(expected);
  }
}

test('an adapter is adopted as one step, from stored vectors and views alone', async () => {
  const { project, folder, base, train, vectors, inUse } = await setUp();
  const views = (embedder) => methodSources(project, embedder, contentsInHashOrder(project)).views(context);
  const baseViews = await views(base);
  rmSync(folder, { recursive: true });

  expect(await train()).toEqual(REPORT);
  expect(statusOf(project)).toMatchObject({ trained: 'adapter', undo: 'Train on my images', clusters: 3 });
  expect(currentRun(project)).toMatchObject({ asked: 3, predecessor: { run: 1 } });
  expect(trainingState(project)).toMatchObject({ trains: 'adapter', inUse: REPORT });
  expect(calibrationOf(project, currentEmbedder(project).id)).toEqual({ correction: 0.25 });
  expectReversed(vectors(), vectors(base));
  expectReversed((await views(currentEmbedder(project))).strong, baseViews.strong);

  undoOrRedo(project, 'undo');
  expect([...inUse(), trainingState(project).inUse]).toEqual(['colour', 1, null]);
  undoOrRedo(project, 'redo');
  expect(inUse()).toEqual(['colour-trained-1', 2]);
});

test('a trained embedder comes and goes with its runs, and is left when its base is asked for', async () => {
  const { project, model, workspace, base, train, embed, cluster, vectors, inUse } = await setUp();
  await train();
  await train();
  expect(inUse()).toEqual(['colour-trained-2', 3]);
  expectReversed(vectors(), vectors(base));
  switchRun(project, 2);
  expect(inUse()).toEqual(['colour-trained-1', 2]);

  await embed({ model });
  expect(inUse()).toEqual(['colour', 2]);
  await embed();
  await cluster();
  expect(inUse()).toEqual(['colour', 4]);
  undoOrRedo(project, 'undo');
  expect(inUse()).toEqual(['colour-trained-1', 2]);

  // Run 4 is newer, but was undone.
  expect(revertTraining(workspace)).toEqual([]);
  expect(inUse()).toEqual(['colour', 1]);
  expect(() => revertTraining(workspace)).toThrow('nothing to revert');
  undoOrRedo(project, 'undo');
  expect(inUse()).toEqual(['colour-trained-1', 2]);

  await embed({ model: 'colour-trained-2' });
  expect(modelsState(project).kept.filter(({ current }) => current)).toEqual([
    { name: 'colour-trained-2', source: 'colour-trained-2', trained: 'adapter', current: true },
  ]);
});

test('images that come while one embedder is in use are placed on going to the other', async () => {
  const { project, folder, workspace, base, train, embed, addImages, runQueued, vectors } = await setUp();
  await train();
  await addImages();
  expect(await costOf(project, 'colour-trained-1')).toMatchObject({ images: 3 });
  expect(await embed()).toMatchObject({ embedder: 'colour-trained-1', embedded: 3, cached: 12, skipped: 0 });
  expect(await placeJob(project, null, context)).toEqual({ placed: 3 });

  withNewImagesPlaced(workspace, () => undoOrRedo(project, 'undo'));
  await runQueued();
  expect(statusOf(project)).toMatchObject({ embedder: 'colour', unclustered: 0 });
  await writeColours(folder, { from: 5, to: 6 });
  await importJob(project, { folder }, context);
  withNewImagesPlaced(workspace, () => undoOrRedo(project, 'redo'));
  await runQueued();
  expect(statusOf(project)).toMatchObject({ embedder: 'colour-trained-1', images: 18, unclustered: 0 });
  expectReversed(vectors(), vectors(base));
});

test('a trained network lives in the project file, and its base still judges the labels', async () => {
  const { project, scratch, folder, base, train } = await setUp(() => ({ model: 'mobilenet-v3' }));
  const files = imageModel({ build: (graph, pixels) => ({ pooler_output: meanColour(graph, pixels) }) });
  await train({ part: 'network', model: files['onnx/model.onnx'] });
  project[Symbol.dispose]();
  cpSync(project.path, join(scratch, 'moved.winnow'));
  const moved = emptyProject(join(scratch, 'moved.winnow'));

  await writeColours(folder, { from: 4, to: 5 });
  await importJob(moved, { folder }, context);
  const contents = contentsInHashOrder(moved);
  const trained = currentEmbedder(moved);
  markStale(moved, [1]);
  expect(await embedJob(moved, {}, context)).toMatchObject({
    embedder: 'mobilenet-v3-trained-1',
    embedded: 4,
  });
  expect([base, trained].flatMap(({ id }) => [...staleContents(moved, id)])).toEqual([]);
  const vectors = loadVectors(moved, trained.id, contents);
  contentFiles(moved, contents).forEach(({ path }, i) => {
    expect(row(vectors, i)[['red', 'green', 'blue'].indexOf(path.split('/')[0])]).toBeGreaterThan(0.9);
  });
  expect((await methodSources(moved, trained, contents).views(context)).weak).toMatchObject({
    rows: 15,
    cols: 3,
  });
  const space = await vectorSpace(moved);
  expect(space.contents).toHaveLength(15);
  expect(space.points(contents).cols).toBeGreaterThan(3);

  // As after an update of Winnow whose built-in model differs.
  moved.sql("UPDATE embedders SET key = 'former' WHERE id = ?").run(base.id);
  expect(await embedJob(moved, {}, context)).toMatchObject({ embedder: trained.name, cached: 15 });
  expect(baseEmbedder(moved).key).toBe(base.key);
});

test("a trained network's views are mirrored only if its training's were", async () => {
  const { project, folder, embed, train } = await setUp(() => ({ model: 'mobilenet-v3' }));
  rmSync(folder, { recursive: true });
  mkdirSync(folder);
  for (let i = 0; i < 12; i++) {
    const { data } = picture(24, 24, (x) => (x < 12 ? [250, 10 * i, 0] : [0, 10 * i, 250]));
    await sharp(data, { raw: { width: 24, height: 24, channels: 3 } }).toFile(join(folder, `${i}.png`));
  }
  await importJob(project, { folder }, context);
  await embed();
  const leftEdge = (graph, pixels) =>
    graph.op('Slice', [pixels, ...[0, 4, 3].map((at) => graph.integers([at]))]);
  const files = imageModel({
    build: (graph, pixels) => ({ pooler_output: meanColour(graph, leftEdge(graph, pixels)) }),
  });

  const mirroredViews = async (mirror) => {
    const report = { ...REPORT, augmentations: { mirror, rotate: false } };
    await train({ part: 'network', model: files['onnx/model.onnx'] }, context, report);
    const { weak } = await methodSources(
      project,
      currentEmbedder(project),
      contentsInHashOrder(project),
    ).views(context);
    return range(weak.rows).filter((i) => row(weak, i)[2] > row(weak, i)[0]).length;
  };
  expect(await mirroredViews(false)).toBe(0);
  expect(await mirroredViews(true)).toBeGreaterThan(0);
});

test('an adapter is left when the weights below it change', async () => {
  const { model, train, embed, inUse } = await setUp();
  await train();
  const build = (graph, pixels) => ({ pooler_output: graph.op('Neg', [meanColour(graph, pixels)]) });
  writeFiles(model, imageModel({ build }));
  expect((await embed()).notes).toEqual([expect.stringContaining('colour-trained-1 was trained on other')]);
  expect(inUse()).toEqual(['colour', 2]);
});

test("an adapter carries on with more of the person's own vectors, but not with others", async () => {
  const fileOf = (project, filename, shift = 0) => {
    const rows = contentFiles(project, contentsInHashOrder(project)).map(({ path, content }) => [
      path,
      [path.length ** 2, content + shift, 1],
    ]);
    return { from: writeVectors(filename, rows) };
  };
  const { project, scratch, base, train, embed, addImages, vectors, inUse } = await setUp((made) =>
    fileOf(made.project, join(made.scratch, 'mine.parquet')),
  );
  await train();
  await addImages();
  expect(await embed()).toMatchObject({ skipped: 3, notes: [expect.stringContaining('no vector for 3')] });
  expect(await embed(fileOf(project, join(scratch, 'more.parquet')))).toMatchObject({
    embedded: 3,
    notes: [],
  });
  expect(listEmbedders(project).map(({ name }) => name)).toEqual(['mine.parquet', 'mine.parquet-trained-1']);
  expectReversed(vectors(), vectors(base));

  const { notes } = await embed(fileOf(project, join(scratch, 'other.parquet'), 9));
  expect(notes).toEqual([expect.stringContaining('no longer in use')]);
  expect(inUse()).toEqual(['other.parquet', 2]);
});

test("words use the base's vectors, of new images too", async () => {
  const { project, train, embed, cluster, addImages } = await setUp(undefined, twoTowerModel());
  await train();
  await addImages();
  await embed();
  const found = await search(project, { phrase: 'red', limit: 5 }, context);
  expect(found.map(({ path }) => path.split('/')[0])).toEqual(Array(5).fill('red'));
  const run = await cluster('sic');
  expect(run.embedder).toBe('colour-trained-1');
  expect(
    storedClusters(project, run.id)
      .map(({ proposedName }) => proposedName)
      .sort(),
  ).toEqual(['blue', 'green', 'red']);
});

test('exports and comparisons say that the vectors have seen the labels', async () => {
  const { project, scratch, train } = await setUp();
  const exported = (format, out) =>
    exportJob(project, exportRequest.parse({ format, out: join(scratch, out), split: [50, 50] }), context);
  const warning = expect.stringContaining('learned from labels of every split');
  expect((await exported('parquet', 'before.parquet')).warnings).not.toContainEqual(warning);
  await train();
  expect((await exported('parquet', 'after.parquet')).warnings).toContainEqual(warning);
  expect(compareRuns(project, { runs: [1, 2] }).runs.map(({ usesLabels }) => usesLabels)).toEqual([
    false,
    true,
  ]);
  await exported('huggingface', 'dataset');
  expect(readFileSync(join(scratch, 'dataset/README.md'), 'utf8')).toContain(
    "trained on this library's images and 300 human labels",
  );
});

test.each(['Adapting the vectors', 'Saving'])(
  'cancelling at "%s" leaves the project as it was',
  async (last) => {
    const { project, train } = await setUp();
    const before = [statusOf(project), listEmbedders(project)];
    const cancelling = new AbortController();
    const report = ({ stage }) => {
      expect([statusOf(project), listEmbedders(project)]).toEqual(before);
      if (stage === last) cancelling.abort();
    };
    await expect(train({}, { ...context, signal: cancelling.signal, report })).rejects.toThrow('aborted');
    expect([statusOf(project), listEmbedders(project)]).toEqual(before);
    expect(project.sql('SELECT count(DISTINCT embedder_id) FROM vectors').pluck().get()).toBe(1);
  },
);

test('what a killed training left is swept up by the next embedding', async () => {
  const { project, base, embed } = await setUp();
  const left = saveTrained(
    project,
    { base, part: 'adapter', model: reversingAdapter(3), calibration: {} },
    REPORT,
  );
  await computeTrained(project, left, contentsInHashOrder(project), context);
  await embed();
  expect(project.sql('SELECT name FROM embedders').pluck().all()).toEqual(['colour']);
});

test('a base outlasts what was trained from it, and is clustered again if its runs have gone', async () => {
  const { project, scratch, workspace, base, train, embed, cluster, runQueued, inUse } = await setUp();
  await train();
  const trained = currentEmbedder(project);
  const remove = (deletion) => deleteJob(project, deletion, context);
  await expect(remove({ embedders: [base.id] })).rejects.toThrow('colour is in use');
  await remove({ runs: [1] });
  revertTraining(workspace);
  await runQueued();
  expect(inUse()).toEqual(['colour', 3]);
  expect(statusOf(project)).toMatchObject({ undo: 'Go back to colour', clusters: 3 });

  await embed({ model: writeFiles(join(scratch, 'other'), twoTowerModel()) });
  await cluster();
  await expect(remove({ embedders: [base.id] })).rejects.toThrow('colour-trained-1 needs colour');
  await remove({ embedders: [base.id, trained.id] });
  expect(finishedRuns(project).map(({ embedder }) => embedder)).toEqual(['other']);
  while (undoOrRedo(project, 'undo'));
  expect(inUse()).toEqual(['other', 4]);
});

test('a project without clusters is not trained', () => {
  expect(() => queueTraining({ project: emptyProject() }, {})).toThrow('no clusters yet');
});
