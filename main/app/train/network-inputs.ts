// Runs the frozen layers of the built-in network, once, on the sample and on augmented views of it.
import { isTrusted } from '../../curation/review/answers.ts';
import type { Symmetries } from '../../embedding/augment.ts';
import { EmbedderPool } from '../../embedding/embedder-pool.ts';
import { FeatureMapCache } from '../../embedding/fine-tuning/feature-map-cache.ts';
import { openStem } from '../../embedding/fine-tuning/network/stem.ts';
import { mapConcurrently } from '../../library/map-concurrently.ts';
import { checkpoint, type Context } from '../../numeric/context.ts';
import { row } from '../../numeric/linear-algebra/matrix.ts';
import type { Project } from '../../project/project.ts';
import { decodeContents, slices, unreadableImagesError } from '../embed/pixels.ts';
import { viewsPerImage } from './recipe/plan.ts';
import { subsample, type Sample } from './sample.ts';

const IMAGES_AT_A_TIME = 16;

/** Returns the sample too, less the images that could not be read. */
export async function cacheMaps(
  project: Project,
  sample: Sample,
  { tinyImages, symmetries }: { tinyImages: boolean; symmetries: Symmetries },
  context: Context,
): Promise<{ maps: FeatureMapCache; sample: Sample }> {
  await using stem = await openStem({ tinyImages });
  const { contents, answers } = sample;
  const rowOf = new Map(Array.from(contents, (content, i) => [content, i]));
  const counts = viewsPerImage(contents.length, answers.sources.filter(isTrusted).length);
  await using pool = new EmbedderPool(
    { kind: 'stem', tinyImages },
    stem,
    contents.length * (1 + counts.unlabelled),
  );
  const parts = mapConcurrently(slices(contents, IMAGES_AT_A_TIME), pool.concurrency, async (part) => {
    // Drawn before the first wait, so that the order in which parts finish cannot change it.
    const seed = context.random.seed();
    const decoded = await decodeContents(project, part, stem.side);
    const images = decoded.images.map(({ content, pixels }) => {
      const index = rowOf.get(content) ?? 0;
      return { index, pixels, views: counts[isTrusted(answers.sources[index]) ? 'labelled' : 'unlabelled'] };
    });
    return { images, failures: decoded.failures, activations: await pool.run({ images, symmetries, seed }) };
  });

  const maps = new FeatureMapCache(stem.mapSide, stem.channels);
  const read: number[] = [];
  const failures: string[] = [];
  for await (const part of parts) {
    let taken = 0;
    const nextMap = (): Float32Array => row(part.activations, taken++);
    for (const { index, views } of part.images) {
      maps.add(nextMap(), Array.from({ length: views }, nextMap));
      read.push(index);
    }
    failures.push(...part.failures);
    const fraction = (read.length + failures.length) / contents.length;
    await checkpoint(context, { stage: 'Making augmented views', fraction });
  }
  if (failures.length > read.length) throw unreadableImagesError(failures[0]);
  return { maps, sample: subsample(sample, Int32Array.from(read)) };
}
