import type { Matrix } from '../numeric/linear-algebra/matrix.ts';
import { Random } from '../numeric/random.ts';
import type { RgbImage } from '../numeric/rgb-image.ts';
import { augment, type Strength, type Symmetries } from './augment.ts';
import type { Embedder } from './embedder.ts';

export type EmbeddingRequest = OneRowEach | WithViews;

/** Images to embed: as they are, or as augmented views. */
interface OneRowEach {
  readonly images: readonly { readonly pixels: RgbImage; readonly hash: string }[];
  readonly strength?: Strength;
  readonly symmetries?: Symmetries;
}

/** For training: each image as it is, followed by its number of strong views. */
interface WithViews {
  readonly images: readonly { readonly pixels: RgbImage; readonly views: number }[];
  readonly symmetries: Symmetries;
  readonly seed: number;
}

const SEED_DIGITS = 12;

export function embedRequest(embedder: Pick<Embedder, 'embed'>, request: EmbeddingRequest): Promise<Matrix> {
  return embedder.embed('seed' in request ? withViews(request) : oneEach(request));
}

/** A view's random seed comes from its image's content hash, so the view is the same in every project and on every thread. */
function oneEach({ images, strength, symmetries }: OneRowEach): RgbImage[] {
  if (!strength) return images.map(({ pixels }) => pixels);
  const start = strength === 'weak' ? 0 : SEED_DIGITS;
  const seedOf = (hash: string): number => parseInt(hash.slice(start, start + SEED_DIGITS), 16);
  return images.map(({ pixels, hash }) => augment(pixels, strength, new Random(seedOf(hash)), symmetries));
}

function withViews({ images, symmetries, seed }: WithViews): RgbImage[] {
  const random = new Random(seed);
  return images.flatMap(({ pixels, views }) => [
    pixels,
    ...Array.from({ length: views }, () => augment(pixels, 'strong', random, symmetries)),
  ]);
}
