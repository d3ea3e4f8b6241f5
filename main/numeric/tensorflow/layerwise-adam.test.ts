import { expect, onTestFinished, test, vi } from 'vitest';
import { LayerwiseAdam } from './layerwise-adam.ts';
import { tf } from './tf.ts';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));

test.for(tf.getBackend() === 'tensorflow' ? ['cpu', 'gpu'] : ['any device'])(
  'each weight moves against its gradient, by the rate of the step times its scale, as on %s',
  async (device) => {
    onTestFinished(() => vi.restoreAllMocks());
    if (device === 'gpu') vi.spyOn(tf.backend(), 'isUsingGpuDevice', 'get').mockReturnValue(true);
    const [odd, unused, square] = [
      [1, -2, 3],
      5,
      [
        [1, 2],
        [-3, 4],
      ],
    ].map((start) => tf.variable(tf.tensor(start)));
    const loss = (offset) => odd.abs().sum().add(square.abs().sum()).add(offset);
    using optimiser = new LayerwiseAdam([odd, unused, square], [1, 3, 0.5], loss);

    expect(await optimiser.step([tf.scalar(0)], 0.1).array()).toBe(16);
    expect(await optimiser.step([tf.scalar(10)], 0.2).array()).toBeCloseTo(25.5, 4);
    expect(await optimiser.step([tf.scalar(20)], 0.1).array()).toBeCloseTo(34.5, 3);
    expect(await odd.array()).toEqual(closeTo([0.6, -1.6, 2.6]));
    expect(await square.array()).toEqual([closeTo([0.8, 1.8]), closeTo([-2.8, 3.8])]);
    expect(await unused.array()).toBe(5);
  },
);
