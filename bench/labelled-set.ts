import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { methodSources } from '../main/app/runs/method-sources.ts';
import { Workspace } from '../main/app/session/workspace.ts';
import { clusterImages, type RunResult } from '../main/clustering/cluster-images.ts';
import type { MethodInput, Views } from '../main/clustering/method.ts';
import { methodNamed } from '../main/clustering/methods/registry.ts';
import { unwatched } from '../main/numeric/context.ts';
import { selectRows, type Matrix } from '../main/numeric/linear-algebra/matrix.ts';
import { groupCount, renumberBySize } from '../main/numeric/partitions/partition.ts';
import { Random } from '../main/numeric/random.ts';
import { contentFiles, contentsInHashOrder } from '../main/project/images.ts';
import { currentEmbedder, loadVectors } from '../main/project/vectors.ts';
import { meanOfRows } from './table.ts';

export const SEEDS = [0, 1, 2];

export async function meanOverSeeds(measure: (seed: number) => Promise<number[]>): Promise<number[]> {
  return meanOfRows(await Array.fromAsync(SEEDS, measure));
}

/** A library whose first folders are the truth, and the model folder to embed it with, if not a built-in one. */
export interface Source {
  readonly library: string;
  readonly model?: string;
}

/** A set as a method sees it, with its truth. */
export interface LabelledSet extends MethodInput {
  readonly name: string;
  readonly truth: Int32Array;
}

export function nameOf({ library, model }: Source): string {
  return `${basename(library)}, ${model ? basename(model) : 'built-in'}`;
}

export function projectOf(source: Source, work: string): string {
  return join(work, `${nameOf(source)}.winnow`);
}

/** Through the app's own import and embedding, which skip what the project in `work` has already. */
export async function loadSet(source: Source, work: string): Promise<LabelledSet> {
  await using workspace = new Workspace(projectOf(source, work), 'create');
  const { jobs, project } = workspace;
  await jobs.run('import', { folder: source.library });
  await jobs.run('embed', { model: source.model });
  const embedder = currentEmbedder(project);
  if (!embedder) throw new Error(`${source.library} was not embedded.`);
  const contents = contentsInHashOrder(project);
  const views = await methodSources(project, embedder, contents).views?.(unwatched(new Random(0)));
  return {
    name: nameOf(source),
    truth: classesOf(contentFiles(project, contents).map(({ path }) => path)),
    vectors: loadVectors(project, embedder.id, contents),
    views: views && (() => Promise.resolve(views)),
  };
}

/** An image's true class is its first folder. */
export function classOf(path: string): string {
  return path.split('/')[0];
}

/** The true classes, as a CSV file for `winnow label --from`. */
export function writeTrueLabels(table: string, images: readonly { path: string }[]): void {
  writeFileSync(table, stringify([['path', 'label'], ...images.map(({ path }) => [path, classOf(path)])]));
}

/** The true classes, as numbers. */
export function classesOf(paths: readonly string[]): Int32Array {
  const folders = paths.map(classOf);
  const names = [...new Set(folders)].sort();
  return Int32Array.from(folders, (folder) => names.indexOf(folder));
}

/** `rows` rise, so that those which have views still come first. */
export function subset({ name, truth, vectors, views }: LabelledSet, rows: Int32Array): LabelledSet {
  const among = (source: Matrix): Matrix =>
    selectRows(
      source,
      rows.filter((i) => i < source.rows),
    );
  const kept = views?.(unwatched(new Random(0))).then(({ weak, strong }): Views => ({
    weak: among(weak),
    strong: among(strong),
  }));
  return {
    name,
    truth: renumberBySize(rows.filter((i) => i < truth.length).map((i) => truth[i])),
    vectors: among(vectors),
    views: kept && (() => kept),
  };
}

interface Settings {
  readonly method?: string;
  /** The true count if left out. */
  readonly clusters?: number | 'auto';
  readonly options?: Record<string, unknown>;
  readonly seed?: number;
}

export function run(set: LabelledSet, settings: Settings = {}): Promise<RunResult> {
  const { method = 'auto', clusters = groupCount(set.truth), options = {}, seed = 0 } = settings;
  return clusterImages(
    { ...set, method: methodNamed(method), clusters, options },
    unwatched(new Random(seed)),
  );
}
