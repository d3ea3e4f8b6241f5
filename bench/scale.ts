import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Project } from '../main/project/project.ts';
import { measureInteraction } from './scale/interaction.ts';
import { measureCommand, type Figure } from './scale/measuring.ts';
import { addImages, addWork } from './scale/synthetic.ts';
import { writeVectorFile } from './scale/vector-file.ts';
import { heading, line } from './table.ts';

const VECTOR_WIDTH = 384;

/** Opening, browsing and labelling a synthetic project. */
export async function scaleBenchmark(rows = 1_000_000): Promise<void> {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'winnow-scale-'));
  const project = makeProject(folder.path, rows, addWork);
  printFigures(
    `A project of ${rows.toLocaleString('en')} images`,
    await measureInteraction(project, folder.path),
  );
}

/** The person's own vectors, from their file to clusters. At the full size it needs 4 GB of disk. */
export async function ownVectorsBenchmark(rows = 1_000_000): Promise<void> {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'winnow-scale-'));
  const [project, vectors] = [makeProject(folder.path, rows), join(folder.path, 'vectors.npz')];
  writeVectorFile(vectors, rows, VECTOR_WIDTH);
  printFigures(`${rows.toLocaleString('en')} vectors of ${VECTOR_WIDTH}`, [
    ['`embed --from`', await measureCommand('embed', '--project', project, '--from', vectors)],
    ['`cluster`, with its defaults', await measureCommand('cluster', '--project', project)],
  ]);
}

function makeProject(folder: string, rows: number, addMore?: typeof addWork): string {
  using project = new Project(join(folder, 'scale.winnow'), 'create');
  addImages(project, rows);
  addMore?.(project, rows);
  return project.path;
}

function printFigures(title: string, figures: readonly Figure[]): void {
  heading(title, 'Measured');
  for (const figure of figures) line(...figure);
}
