import type { Views } from '../../clustering/method.ts';
import type { Strength } from '../../embedding/augment.ts';
import { EmbedderPool } from '../../embedding/embedder-pool.ts';
import type { EmbedderSpec } from '../../embedding/spec.ts';
import { during, type Context } from '../../numeric/context.ts';
import { matrix, row, type Matrix } from '../../numeric/linear-algebra/matrix.ts';
import type { Project } from '../../project/project.ts';
import { trainingReportOf } from '../../project/trained-embedders.ts';
import { splitByHasVector, loadVectors, type StoredEmbedder } from '../../project/vectors.ts';
import { computeVectors, viewName } from './compute.ts';
import { openUnchanged } from './opening.ts';

const NO_VIEWS: Views = { weak: matrix(0, 0), strong: matrix(0, 0) };

/** Views of the first contents, computed once. There are none if the model has gone, or has changed. */
export async function loadViews(
  project: Project,
  stored: StoredEmbedder,
  spec: EmbedderSpec,
  contents: Int32Array,
  context: Context,
): Promise<Views> {
  await using embedder = await openUnchanged(stored, spec);
  if (!embedder) return NO_VIEWS;
  const sample = contents.subarray(0, embedder.viewBudget(contents.length));
  const lacking = (strength: Strength): Int32Array =>
    splitByHasVector(project, stored.id, sample, viewName(strength)).lacking;
  await using pool = new EmbedderPool(spec, embedder, lacking('weak').length + lacking('strong').length);

  // A trained network's views are mirrored and turned only as they were in its training.
  const symmetries = trainingReportOf(project, stored.id)?.augmentations;
  const view = async (strength: Strength, part: Context): Promise<Matrix> => {
    const stage = 'Embedding augmented views';
    await computeVectors(
      project,
      { embedder: stored.id, pool, contents: lacking(strength), strength, symmetries, stage },
      part,
    );
    return storedView(project, stored.id, sample, strength);
  };
  return {
    weak: await view('weak', during(context, 0, 0.5)),
    strong: await view('strong', during(context, 0.5, 1)),
  };
}

/** Where a file could not be read, the image's own vector stands in for its view. */
function storedView(project: Project, embedder: number, sample: Int32Array, strength: Strength): Matrix {
  const { having } = splitByHasVector(project, embedder, sample, viewName(strength));
  const views = loadVectors(project, embedder, having, viewName(strength));
  if (having.length === sample.length) return views;
  const completed = loadVectors(project, embedder, sample);
  having.forEach((content, i) => {
    row(completed, sample.indexOf(content)).set(row(views, i));
  });
  return completed;
}
