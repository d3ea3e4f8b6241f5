import { globSync, mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { Workspace } from '../main/app/session/workspace.ts';
import { dot, mean, quantile } from '../main/numeric/arrays.ts';
import { row, unitRows, type Matrix } from '../main/numeric/linear-algebra/matrix.ts';
import { contentsInHashOrder } from '../main/project/images.ts';
import { currentEmbedder, loadVectors } from '../main/project/vectors.ts';
import type { BenchInputs } from './inputs.ts';
import { heading, line, timed } from './table.ts';

const LARGE = { width: 4000, height: 3000, encoded: 8 };

/** Import and embedding beside the Python baseline's, and how closely our vectors agree with Python's. */
export async function embeddingBenchmark(inputs: BenchInputs, largeImages = 400): Promise<void> {
  using scratch = mkdtempDisposableSync(join(tmpdir(), 'winnow-embedding-'));
  const photographs = inputs.library('flowers');
  const large = await writeLargeImages(photographs, join(scratch.path, '12-megapixel'), largeImages);
  heading('Import and embed', 'Winnow', 'Baseline', 'Ratio', 'Mean cosine to Python', 'Lowest');
  for (const folder of [photographs, large]) {
    await using workspace = new Workspace(join(scratch.path, `${basename(folder)}.winnow`), 'create');
    const [, ours] = await timed(async () => {
      await workspace.jobs.run('import', { folder });
      await workspace.jobs.run('embed', { model: inputs.model });
    });
    const theirs = baselineSeconds(inputs, folder, join(scratch.path, 'baseline.csv'));
    // Python decodes large images in full for the reference, which would take minutes.
    const cosines =
      folder === large ? [] : await agreement(workspace, inputs, folder, join(scratch.path, 'reference.npz'));
    const cosineCells = [mean(cosines), quantile(cosines, 0)].map((cosine) =>
      cosines.length > 0 ? cosine.toFixed(4) : '',
    );
    const times = [`${ours.toFixed(1)} s`, `${theirs.toFixed(1)} s`, (ours / theirs).toFixed(2)];
    line(basename(folder), ...times, ...cosineCells);
  }
}

/** By its own clock, which leaves out starting Python. */
function baselineSeconds(inputs: BenchInputs, folder: string, out: string): number {
  const flags = ['--clusters', '2', '--method', 'kmeans', '--model', inputs.model];
  return Number(/embed ([\d.]+) s/.exec(inputs.runPeer('baseline.py', folder, out, ...flags))?.[1]);
}

async function agreement(
  { project, jobs }: Workspace,
  inputs: BenchInputs,
  photographs: string,
  reference: string,
): Promise<number[]> {
  const current = (): Matrix =>
    unitRows(loadVectors(project, currentEmbedder(project)?.id ?? 0, contentsInHashOrder(project)));
  const ours = current();
  inputs.runPeer('reference_vectors.py', photographs, inputs.model, reference);
  await jobs.run('embed', { from: reference });
  const theirs = current();
  return Array.from({ length: ours.rows }, (_, i) => dot(row(ours, i), row(theirs, i)));
}

/** Enlarged photographs, with noise so that they are as costly to decode as a camera's. Trailing bytes make each distinct. */
async function writeLargeImages(photographs: string, folder: string, count: number): Promise<string> {
  const { width, height, encoded } = LARGE;
  const noise = { type: 'gaussian', mean: 128, sigma: 6 } as const;
  const grain = await sharp({ create: { width: 500, height: 500, channels: 3, background: 'grey', noise } })
    .png()
    .toBuffer();
  const originals = globSync('**/*.jpg', { cwd: photographs }).sort().slice(0, encoded);
  const files = await Promise.all(
    originals.map((name) =>
      sharp(join(photographs, name))
        .resize(width, height)
        .composite([{ input: grain, tile: true, blend: 'overlay' }])
        .jpeg({ quality: 92, optimiseCoding: false })
        .toBuffer(),
    ),
  );
  mkdirSync(folder);
  for (let i = 0; i < count; i++)
    writeFileSync(join(folder, `${i}.jpg`), Buffer.concat([files[i % files.length], Buffer.from(String(i))]));
  return folder;
}
