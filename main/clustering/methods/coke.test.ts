import { expect, test } from 'vitest';
import { range } from '../../numeric/arrays.ts';
import { argmaxRows, fromRows, selectRows, unitRows } from '../../numeric/linear-algebra/matrix.ts';
import { rowProducts } from '../../numeric/linear-algebra/product.ts';
import { clusterAccuracy } from '../../numeric/partitions/metrics.ts';
import { groupMeans, groupSizes } from '../../numeric/partitions/partition.ts';
import { Random } from '../../numeric/random.ts';
import { tf } from '../../numeric/tensorflow/tf.ts';
import { blobs } from '../../numeric/testing/blobs.ts';
import {
  closeTo,
  gaussianGroups,
  longTailBlobs,
  meanOverSeeds,
  misleadingPoses,
} from '../testing/deep-methods.ts';
import { fit } from '../testing/fit.ts';
import { kMeansDirections } from '../training/networks.ts';
import { assignWithMinSize, SizeConstraint } from '../training/size-constrained/assigners.ts';
import { clusterBatch, twoViewLoss } from '../training/size-constrained/discrimination.ts';
import { RunningMeans } from '../training/size-constrained/running-means.ts';
import { coke } from './coke.ts';
import { secu } from './secu.ts';

const BATCH_SIZE = 128;
const ROWS = 78 * BATCH_SIZE;
// The blobs must overlap. Where they lie well apart, sizes under a full floor go on swinging by a tenth or more.
const points = unitRows(selectRows(longTailBlobs(2450, { separation: 3 }).points, range(ROWS)));
const start = kMeansDirections(points, 10, new Random(1), 1);

/** The clustering alone, with no encoder to train. */
function stream(floor) {
  const random = new Random(1);
  const head = {
    labels: new Int32Array(ROWS),
    centres: new RunningMeans(start),
    assigner: new SizeConstraint(10, floor),
  };
  const epoch = () => {
    head.centres.startEpoch();
    const order = random.shuffle(range(ROWS));
    for (let first = 0; first < ROWS; first += BATCH_SIZE) {
      const batch = order.subarray(first, first + BATCH_SIZE);
      clusterBatch(head, batch, Array(2).fill(selectRows(points, batch)));
    }
    return groupSizes(head.labels, 10);
  };
  return { ...head, epoch };
}

test('with no floor the dual variables stay zero, and each image takes its nearest centre', () => {
  const { assigner, centres, epoch } = stream(0);
  epoch();
  const cosines = rowProducts(points, centres.current());
  expect([...assigner.duals]).toEqual(Array(10).fill(0));
  expect(assigner.assign(cosines)).toEqual(argmaxRows(cosines));
});

test('in an epoch, a cluster falls short of the floor by no more than its dual variable accounts for', () => {
  const { assigner, epoch } = stream(0.9);
  const sizes = epoch();
  expect(Math.min(...sizes)).toBeLessThan(0.09 * ROWS);
  sizes.forEach((size, k) => {
    expect(size).toBeGreaterThan(0.09 * ROWS - (BATCH_SIZE * assigner.duals[k]) / 0.1 - 1e-6);
  });
});

test.each([
  [1, 1, 1.3],
  [0.4, 2, Infinity],
])('on a long tail, a floor of %d is nearly met, with sizes in a ratio from %d to %d', (floor, low, high) => {
  const sizes = Array.from({ length: 15 }, stream(floor).epoch).at(-1);
  const [smallest, largest] = [Math.min(...sizes), Math.max(...sizes)];
  expect(smallest).toBeGreaterThan((0.9 * floor * ROWS) / 10);
  expect(largest / smallest).toBeGreaterThan(low);
  expect(largest / smallest).toBeLessThan(high);
});

test('after an epoch, each centre is the direction of its members', () => {
  const { labels, centres, epoch } = stream(0.4);
  epoch();
  epoch();
  expect([...centres.current().data]).toEqual(closeTo(unitRows(groupMeans(points, labels)).data));
});

test('a view learns a fifth from the stored label and the rest from the other view, which it does not move', () => {
  tf.tidy(() => {
    const other = tf.tensor2d([[0.05 * Math.log(3), 0]]);
    const loss = (view) =>
      twoViewLoss(
        [view, other],
        fromRows([
          [1, 0],
          [0, 1],
        ]),
        Int32Array.of(1),
      );
    // It predicts (0.5, 0.5) against a target of (0.6, 0.4); half of that gap, over the temperature.
    expect([
      ...tf
        .grad(loss)(tf.zeros([1, 2]))
        .dataSync(),
    ]).toEqual(closeTo([-1, 1]));
  });
});

test('a cluster below the floor takes the images that lose least, but none from a cluster at the floor', () => {
  const scores = fromRows([
    [9, 0, 1],
    [9, 0, 7],
    [9, 0, 2],
    [9, 0, 6],
    [0, 9, 8],
    [0, 9, 8],
  ]);
  expect([...assignWithMinSize(scores, 2)]).toEqual([0, 2, 0, 2, 1, 1]);
});

test.each([coke, secu])(
  '$name keeps the smallest cluster that is asked for, and has low confidence in the images that fill it',
  async (method) => {
    const { points: vectors, truth } = blobs({ sizes: [100, 70, 10] });
    const { assignments, confidence } = await fit(
      method,
      { vectors, clusters: 3 },
      { smallestCluster: 0.5, steps: 6 },
    );
    expect(Math.min(...groupSizes(assignments, 3))).toBeGreaterThanOrEqual(30);
    const rare = assignments[truth.indexOf(2)];
    const padding = confidence.filter((_, i) => assignments[i] === rare && truth[i] !== 2);
    expect(Math.min(...padding)).toBeLessThan(0.5);
  },
);

// k-means gives the outliers a centre, and classes 0 and 1 share one. Filling the small cluster only at the end scores 0.85 or less.
test.each([coke, secu])(
  '$name, by its size constraint, moves a centre from outliers to a class',
  async (method) => {
    const groups = [
      { label: 0, size: 60, centre: [20, 4] },
      { label: 1, size: 60, centre: [20, -4] },
      { label: 2, size: 60, centre: [-40] },
      { label: 1, size: 10, centre: [10, 0, 30] },
    ];
    const score = await meanOverSeeds(3, async (seed) => {
      const { points: vectors, truth } = gaussianGroups(groups, 8, seed);
      const options = { steps: 200, heads: 1, smallestCluster: 0.9 };
      return clusterAccuracy(truth, (await fit(method, { vectors, clusters: 3 }, options, seed)).assignments);
    });
    expect(score).toBeGreaterThan(0.92);
  },
);

test('training the encoder corrects the poses that k-means puts in the wrong class', async () => {
  const { input, truth } = misleadingPoses(1);
  const { assignments } = await fit(coke, input, { steps: 100, heads: 1 }, 1);
  expect(clusterAccuracy(truth, assignments)).toBeGreaterThan(0.92);
});
