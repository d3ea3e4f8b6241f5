import { expect, test } from 'vitest';
import { selectRows } from '../../numeric/linear-algebra/matrix.ts';
import { clusterAccuracy } from '../../numeric/partitions/metrics.ts';
import { groupMembers } from '../../numeric/partitions/partition.ts';
import { Random } from '../../numeric/random.ts';
import { tf } from '../../numeric/tensorflow/tf.ts';
import { blobs } from '../../numeric/testing/blobs.ts';
import {
  closeTo,
  gaussianGroups,
  meanOverSeeds,
  randomTensor,
  valueOf,
  withStrongView,
} from '../testing/deep-methods.ts';
import { fit } from '../testing/fit.ts';
import { emLoss, likelihoods, mixEm, standardiseBatch } from './mix-em.ts';

test('every component’s mean likelihood is within 0.01 of a half, however skewed its scores', () => {
  const means = valueOf(() =>
    likelihoods(standardiseBatch(randomTensor(128, 10, new Random(1)).mul(3).exp())).mean(0),
  );
  expect(Math.max(...means.map((mean) => Math.abs(mean - 0.5)))).toBeLessThan(0.01);
});

test('the gradient is −p(1 − h)/nγ, so none passes through the posteriors', () => {
  tf.tidy(() => {
    const scores = randomTensor(4, 3, new Random(1));
    const expected = tf
      .softmax(scores)
      .mul(likelihoods(scores).sub(1))
      .div(4 * 5);
    expect([
      ...tf
        .grad((x) => emLoss(x))(scores)
        .dataSync(),
    ]).toEqual(closeTo(expected.dataSync(), 6));
  });
});

test('shifting or stretching an output changes neither the posteriors nor the loss', () => {
  tf.tidy(() => {
    const scores = randomTensor(16, 3, new Random(1));
    const [plain, moved] = [scores, scores.mul([1, 7, 0.5]).add([3, 0, -9])].map(standardiseBatch);
    expect([...tf.softmax(moved).dataSync()]).toEqual(closeTo(tf.softmax(plain).dataSync(), 3));
    expect(emLoss(moved).arraySync()).toBeCloseTo(emLoss(plain).arraySync(), 4);
  });
});

/** An input of two classes, in which an image's strong view is a random image of its class. */
function withClassmatesAsViews(points, truth, random) {
  const members = groupMembers(truth);
  const partners = truth.map((label) => members[label][random.below(members[label].length)]);
  return { vectors: points, clusters: 2, views: withStrongView(points, selectRows(points, partners)) };
}

/** Two classes on the diagonals of a rectangle, as in XOR. */
function crossedClasses(seed) {
  const groups = [
    { label: 0, size: 48, centre: [5, 3] },
    { label: 1, size: 48, centre: [-5, 3] },
    { label: 0, size: 16, centre: [-5, -3] },
    { label: 1, size: 16, centre: [5, -3] },
  ];
  const { points, truth, random } = gaussianGroups(groups, 4, seed);
  return { input: withClassmatesAsViews(points, truth, random), truth };
}

// k-means scores 0.75. Without standardising the score is about 0.6, or 0.85 with the consistency step.
test.each([true, false])(
  'classes that no line separates are learned from scratch, with consistency %s',
  async (consistency) => {
    const score = await meanOverSeeds(3, async (seed) => {
      const { input, truth } = crossedClasses(seed);
      return clusterAccuracy(truth, (await fit(mixEm, input, { steps: 80, consistency }, seed)).assignments);
    });
    expect(score).toBeGreaterThan(0.92);
  },
);

test('the EM step alone cuts a large class to even out the sizes, and the consistency step holds it together', async () => {
  const score = (consistency) =>
    meanOverSeeds(4, async (seed) => {
      const { points, truth } = blobs({ sizes: [110, 18], seed });
      const input = withClassmatesAsViews(points, truth, new Random(seed));
      return clusterAccuracy(truth, (await fit(mixEm, input, { steps: 80, consistency }, seed)).assignments);
    });
  expect(await score(false)).toBeLessThan(0.8);
  expect(await score(true)).toBeGreaterThan(0.85);
});
