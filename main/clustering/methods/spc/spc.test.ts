import { describe, expect, test } from 'vitest';
import { mean, range } from '../../../numeric/arrays.ts';
import { unwatched } from '../../../numeric/context.ts';
import { matrix } from '../../../numeric/linear-algebra/matrix.ts';
import { clusterAccuracy, matchedCorrectly } from '../../../numeric/partitions/metrics.ts';
import { Random } from '../../../numeric/random.ts';
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { blobs } from '../../../numeric/testing/blobs.ts';
import { meanOverSeeds } from '../../testing/deep-methods.ts';
import { fit } from '../../testing/fit.ts';
import { spc } from './spc.ts';
import { selectiveLoss } from './training.ts';
import { tally } from './votes.ts';

describe('the vote', () => {
  const labels = Int32Array.of(0, 0, 0, 1, 1, 1, 2, 2, 2);
  const renamed = (shift) => labels.map((label) => (label + shift) % 3);

  test('renamed copies agree everywhere, and one changed label disputes exactly that image', () => {
    expect(tally([labels, renamed(1), renamed(2)], 3).agreement).toBe(1);
    const { agreed, consensus } = tally([labels, renamed(1), renamed(2).with(4, 1)], 3);
    expect(agreed).toEqual(labels.with(4, -1));
    expect(consensus).toEqual(labels);
  });

  test('a tie goes to the reference', () => {
    expect(tally([labels.with(8, 0), labels], 3, labels).consensus).toEqual(labels);
  });
});

test('disputed images give the classifier no gradient, and agreed ones give the reconstruction none', () => {
  const gradientSizes = (agreed) =>
    tf.tidy(() => {
      const loss = (reconstruction, logits) =>
        selectiveLoss({ target: tf.zeros([2, 2]), reconstruction, logits }, agreed);
      return tf
        .grads(loss)([tf.ones([2, 2]), tf.ones([2, 2])])
        .map((gradient) => gradient.abs().sum().dataSync()[0]);
    });
  expect(gradientSizes(Int32Array.of(-1, -1))).toEqual([1, 0]);
  expect(gradientSizes(Int32Array.of(0, 1))).toEqual([0, expect.closeTo(1)]);
});

test('on overlapping blobs the agreed images are the more accurate, and the rounds lose nothing', async () => {
  const { points, truth } = blobs({ sizes: [120, 120, 120, 120], dimensions: 12, separation: 4.2 });
  const figures = async (rounds) => {
    const runs = [];
    for (const seed of [0, 1, 2]) {
      const { assignments, agreement } = await fit(
        spc,
        { vectors: points, clusters: 4 },
        { members: 3, steps: 80, rounds },
        seed,
      );
      const right = matchedCorrectly(truth, assignments);
      const agreed = right.filter((_, i) => agreement[i] === 1);
      runs.push([mean(right), mean(agreed), agreed.length]);
    }
    return [0, 1, 2].map((figure) => mean(runs.map((run) => run[figure])));
  };
  const [[before, , agreedBefore], [after, amongAgreed, agreedAfter]] = [await figures(0), await figures(2)];
  expect(amongAgreed).toBeGreaterThan(after);
  expect(agreedAfter).toBeGreaterThan(agreedBefore);
  expect(after).toBeGreaterThanOrEqual(before);
});

// After so little pretraining, the members' codes are mostly noise. Further votes alone leave about 40% unanimous.
test('on noisy blobs, training on the agreed images brings the members to agree on the others', async () => {
  const unanimousAndRight = await meanOverSeeds(2, async (seed) => {
    const { points, truth } = blobs({ sizes: [50, 50, 50], dimensions: 64, separation: 5.5, seed });
    const options = { members: 3, steps: 24, rounds: 3 };
    const { assignments, agreement } = await fit(spc, { vectors: points, clusters: 3 }, options, seed);
    return mean(matchedCorrectly(truth, assignments).map((right, i) => Number(right && agreement[i] === 1)));
  });
  expect(unanimousAndRight).toBeGreaterThan(0.65);
});

// Members that learn the plurality label of every image become unanimous on all of them, and 14% are wrong.
test('disputed images teach nothing, so the members do not come to agree on their mistakes', async () => {
  const wrongAmongUnanimous = await meanOverSeeds(2, async (seed) => {
    const { points, truth } = blobs({ sizes: [50, 50, 50], dimensions: 64, separation: 4.5, seed });
    const options = { members: 3, steps: 100, rounds: 2 };
    const { assignments, agreement } = await fit(spc, { vectors: points, clusters: 3 }, options, seed);
    return 1 - mean(matchedCorrectly(truth, assignments).filter((_, i) => agreement[i] === 1));
  });
  expect(wrongAmongUnanimous).toBeLessThan(0.09);
});

test('each loss is reported with its member, in every round', async () => {
  const { points } = blobs({ sizes: [40, 40, 40], dimensions: 12, separation: 2 });
  const reported = new Set();
  const report = ({ stage, member, loss }) => loss === undefined || reported.add(`${stage} ${member}`);
  const options = spc.options.parse({ members: 2, steps: 4, rounds: 1 });
  await spc.fit({ vectors: points, clusters: 3 }, options, { ...unwatched(new Random(0)), report });
  expect([...reported]).toEqual([
    'Pretraining the autoencoders 0',
    'Pretraining the autoencoders 1',
    'Training on the agreed images 0',
    'Training on the agreed images 1',
  ]);
});

describe('on pixels', () => {
  const side = 12;
  const truth = range(90).map((i) => i % 3);
  const values = matrix(90, side * side, new Random(0).normals(90 * side * side, 0.2));
  truth.forEach((band, i) => {
    for (let at = 0; at < side * side; at++)
      values.data[i * side * side + at] += Math.floor(at / side / 4) === band ? 0.6 : -0.6;
  });
  // The vectors are blank, so whatever is found comes from the pixels.
  const run = () =>
    fit(
      spc,
      { vectors: matrix(90, 2), clusters: 3, pixels: async () => ({ side, channels: 1, values }) },
      { pixels: true, members: 2, steps: 20, rounds: 1 },
    );

  test.runIf(tf.getBackend() === 'wasm')('wasm is refused, with the way out', async () => {
    await expect(run()).rejects.toThrow('npm run setup:native');
  });

  test.runIf(tf.getBackend() !== 'wasm')('convolutional autoencoders tell three bands apart', async () => {
    expect(clusterAccuracy(truth, (await run()).assignments)).toBe(1);
  });
});
