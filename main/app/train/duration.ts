// How long a training job takes: the times of its parts on a reference processor, scaled by this one's speed.
// A GPU or the native back end can only shorten it.
import { matrix } from '../../numeric/linear-algebra/matrix.ts';
import { multiply } from '../../numeric/linear-algebra/product.ts';
import {
  MIN_LABELS,
  MAX_IMAGES,
  stepsFor,
  viewsPerImage,
  WITH_LABELS,
  WITHOUT_LABELS,
} from './recipe/plan.ts';

/**
 * Milliseconds on wasm and two cores: for a step, for making a view or embedding an image, and for trying a network
 * on one image of the sample.
 */
const REFERENCE_MS = {
  photographs: { step: 230, image: 5, trial: 2.6 },
  'tiny images': { step: 115, image: 2, trial: 1.9 },
  vectors: { step: 12, image: 0.1, trial: 0.8 },
};
/** For each image: of the first 20,000, which clustering is fitted on, and of the rest. */
const CLUSTERING_MS = { fitted: 3, max: 20_000, placed: 0.2 };
/** The share of a final step's images that sample selection usually leaves. */
const ACTIVE_SHARE = 0.65;
/** For one product of two square matrices. */
const SPEED_TEST = { side: 384, referenceMs: 2.3, repeats: 4 };

export interface Work {
  readonly input: keyof typeof REFERENCE_MS;
  readonly images: number;
  readonly labels: number;
}

export function referenceSeconds({ input, images, labels }: Work): number {
  const sample = Math.min(images, MAX_IMAGES);
  const views = viewsPerImage(sample, labels);
  const { members, memberSteps, rounds, roundSteps } = WITH_LABELS;
  const [steps, trials] =
    labels >= MIN_LABELS
      ? [members * memberSteps + ACTIVE_SHARE * rounds * roundSteps, members + rounds + 2]
      : [WITHOUT_LABELS.rounds * WITHOUT_LABELS.roundSteps, 2 * (WITHOUT_LABELS.rounds + 1)];
  const made =
    sample * (1 + views.unlabelled) + Math.min(labels, sample) * (views.labelled - views.unlabelled);
  const ms = REFERENCE_MS[input];
  const clustering =
    CLUSTERING_MS.fitted * Math.min(images, CLUSTERING_MS.max) + CLUSTERING_MS.placed * images;
  const total =
    ms.step * stepsFor(steps, sample) + ms.image * (made + images) + ms.trial * trials * sample + clustering;
  return total / 1000;
}

let quickestMs = Infinity;

/**
 * This processor's time for some work, over the reference's. Other programs only ever slow a product down, so the
 * quickest so far counts, and a busy moment spoils only one estimate.
 */
export function relativeTime(): number {
  const square = matrix(SPEED_TEST.side, SPEED_TEST.side);
  for (let repeat = 0; repeat < SPEED_TEST.repeats; repeat++) {
    const started = performance.now();
    multiply(square, square);
    quickestMs = Math.min(quickestMs, performance.now() - started);
  }
  return quickestMs / SPEED_TEST.referenceMs;
}
