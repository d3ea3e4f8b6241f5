import { expect, test } from 'vitest';
import { adam, Optimiser } from './optimisers.ts';
import { tf } from './tf.ts';

test('Adam moves a weight by the rate, and weight decay shrinks it besides', () => {
  const [weight, unused] = [tf.variable(tf.tensor([10])), tf.variable(tf.scalar(5))];
  using optimiser = new Optimiser([weight, unused], 0.2, adam({ weightDecay: 0.5 }));
  expect(optimiser.minimise(() => weight.sum())).toBe(10);
  expect(weight.arraySync()).toEqual([expect.closeTo(10 * (1 - 0.2 * 0.5) - 0.2, 4)]);
  expect(unused.arraySync()).toBe(5);
});
