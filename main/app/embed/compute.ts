import { AUGMENTATION_VERSION, type Strength, type Symmetries } from '../../embedding/augment.ts';
import type { EmbedderPool } from '../../embedding/embedder-pool.ts';
import { mapConcurrently } from '../../library/map-concurrently.ts';
import { checkpoint, type Context } from '../../numeric/context.ts';
import { matrix, row } from '../../numeric/linear-algebra/matrix.ts';
import type { Project } from '../../project/project.ts';
import { PLAIN_VIEW } from '../../project/vectors.ts';
import { decodeContents, slices } from './pixels.ts';
import { VectorWriter } from './vector-writer.ts';

const IMAGES_PER_REQUEST = 32;

/** Once the time is up and the minimum of images is done, the rest are left without a vector. */
export interface Budget {
  readonly milliseconds: number;
  readonly minImages: number;
}

export interface Computation {
  readonly embedder: number;
  readonly pool: EmbedderPool;
  readonly contents: Int32Array;
  /** For augmented views. */
  readonly strength?: Strength;
  readonly symmetries?: Symmetries;
  readonly stage: string;
  readonly budget?: Budget;
}

export function viewName(strength?: Strength): string {
  return strength ? `${strength}-${AUGMENTATION_VERSION}` : PLAIN_VIEW;
}

/** Decodes, embeds and saves as it goes. Returns a sentence for each file that could not be read. */
export async function computeVectors(
  project: Project,
  computation: Computation,
  context: Context,
): Promise<string[]> {
  const { embedder, pool, contents, strength, symmetries, stage, budget } = computation;
  const deadline = performance.now() + (budget?.milliseconds ?? Infinity);
  function* batchesInBudget(): Generator<Int32Array> {
    let started = 0;
    for (const batch of slices(contents, IMAGES_PER_REQUEST)) {
      if (performance.now() > deadline && started >= (budget?.minImages ?? 0)) return;
      started += batch.length;
      yield batch;
    }
  }
  const results = mapConcurrently(batchesInBudget(), pool.concurrency, async (batch) => {
    const { images, failures } = await decodeContents(project, batch, pool.side);
    return {
      images,
      failures,
      vectors: images.length > 0 ? await pool.run({ images, strength, symmetries }) : matrix(0, 0),
    };
  });

  using writer = new VectorWriter(project, embedder, viewName(strength));
  const skipped: string[] = [];
  let done = 0;
  for await (const { images, failures, vectors } of results) {
    images.forEach(({ content }, i) => {
      writer.add(content, row(vectors, i));
    });
    skipped.push(...failures);
    done += images.length + failures.length;
    await checkpoint(context, { stage, fraction: done / contents.length });
  }
  return skipped;
}
