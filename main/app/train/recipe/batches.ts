// Which images each step sees. Sparse regions and small classes are drawn more often, and learned images less.
import { drawInProportion } from '../../../clustering/training/resampling.ts';
import { mean, range } from '../../../numeric/arrays.ts';
import { distancesOf, type Neighbours } from '../../../numeric/graphs/neighbours.ts';
import { groupSizes } from '../../../numeric/partitions/partition.ts';
import type { Random } from '../../../numeric/random.ts';
import { BATCH_SIZE } from './plan.ts';

/** How many neighbours tell an image's density, and the weight of sparse regions, as in sample-selection. */
export const NEIGHBOURS = 10;
export const ALPHA = 2;
/** In a batch: at most this many labelled images, and at most this share of them all. */
const LABELLED = { max: 10, share: 0.125 };
/** However many images are skipped, a batch keeps this share of its pseudo-labelled ones. */
const MIN_KEPT = 0.4;
/** A skipped image is still drawn now and then. Without it, only the doubtful pseudo-labels would be left. */
const SKIPPED_WEIGHT = 0.2;

export interface Targets {
  /** Ways to sort the images. Each has a class for every image, or −1. The first is the one that is balanced. */
  readonly labellings: readonly Int32Array[];
  /** The rows whose label is the person's. */
  readonly labelled: Int32Array;
  readonly neighbours: Neighbours;
  /** The rows that sample selection does not skip. All of them, if left out. */
  readonly active?: Int32Array;
}

/**
 * Skipping makes the batches smaller. Taking fewer of them would save as much time, but would also show the labelled
 * images less often, which costs accuracy. `skipped` is the share of the pseudo-labelled images that are skipped.
 */
export function drawBatches(
  targets: Targets,
  wantedSteps: number,
  random: Random,
): { batches: Int32Array[]; skipped?: number } {
  const { labellings, labelled, active } = targets;
  const isLabelled = new Set(labelled);
  const isPseudoLabelled = (row: number): boolean =>
    !isLabelled.has(row) && labellings.some((labels) => labels[row] >= 0);
  const all = range(labellings[0].length).filter(isPseudoLabelled);
  const isActive = new Set(active ?? all);
  const skippedRows = all.filter((row) => !isActive.has(row));
  const skippedShare = skippedRows.length / Math.max(1, all.length);
  const kept = Math.max(MIN_KEPT, 1 - skippedShare);
  const steps = all.length + labelled.length > 0 ? wantedSteps : 0;

  const weights = drawingWeights(targets);
  for (const row of skippedRows) weights[row] *= SKIPPED_WEIGHT;
  const draw = (rows: Int32Array, each: number): Int32Array[] => {
    const drawn = random.shuffle(drawInProportion(rows, weights, steps * each, random));
    return Array.from({ length: steps }, (_, step) => drawn.subarray(step * each, (step + 1) * each));
  };
  // Where most images have a label, most of a batch does too.
  const fromLabelled = Math.max(
    Math.min(LABELLED.max, Math.ceil(LABELLED.share * labelled.length)),
    Math.round((BATCH_SIZE * labelled.length) / Math.max(1, labelled.length + all.length)),
  );
  const own = draw(labelled, fromLabelled);
  const pseudo = draw(all, Math.round(kept * (BATCH_SIZE - fromLabelled)));
  return {
    batches: own.map((rows, step) => Int32Array.of(...rows, ...pseudo[step])),
    skipped: active && skippedShare,
  };
}

/** exp(α × mean kNN distance) / √(class size), so a class is drawn in proportion to the root of its size. */
function drawingWeights({ labellings: [classes], neighbours }: Targets): Float32Array {
  const sizes = groupSizes(classes);
  const usualSize = classes.length / Math.max(1, sizes.length);
  return Float32Array.from(
    classes,
    (label, row) =>
      Math.exp(ALPHA * mean(distancesOf(neighbours, row))) / Math.sqrt(label < 0 ? usualSize : sizes[label]),
  );
}
