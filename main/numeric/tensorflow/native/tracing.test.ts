import { availableParallelism } from 'node:os';
import { describe, expect, test, vi } from 'vitest';
import { tf } from '../tf.ts';
import { inShards, traced } from './tracing.ts';

const isNative = tf.getBackend() === 'tensorflow';

test('each run sees its inputs and the variables, and leaves its assignments', async () => {
  const [total, factor] = [tf.variable(tf.tensor([0, 0])), tf.variable(tf.scalar(1))];
  const compute = vi.fn((x) => {
    total.assign(total.add(x.expandDims(0).sum(0).mul(factor)));
    return total.sum().mul(0.5);
  });
  using step = traced(compute);
  expect(await step.run(tf.tensor([1, 2])).array()).toBe(1.5);
  factor.assign(tf.scalar(10));
  expect(await step.run(tf.tensor([3, 4])).array()).toBe(36.5);
  expect(await step.run(tf.tensor([-1, 0])).array()).toBe(31.5);
  expect(await total.array()).toEqual([21, 42]);
  expect(compute).toHaveBeenCalledTimes(isNative ? 1 : 3);
});

test('inputs of other shapes get a graph of their own', async () => {
  using mean = traced((x) => x.sum().div(x.size));
  for (const [values, expected] of [
    [[1, 3], 2],
    [[1, 2, 6], 3],
    [[5, 7], 6],
    [[0, 0, 3], 1],
  ])
    expect(await mean.run(tf.tensor(values)).array()).toBe(expected);
});

describe.runIf(isNative)('on the native back end', () => {
  test('a trace deals the rows out to the cores, and keeps their order', () => {
    const sizes = [];
    const double = (shard) => (sizes.push(shard.shape[0]), shard.mul(2));
    using doubled = traced((x) => inShards(x, double));
    doubled.run(tf.zeros([9]));
    expect(doubled.run(tf.range(0, 9)).arraySync()).toEqual([0, 2, 4, 6, 8, 10, 12, 14, 16]);
    expect(sizes).toEqual(availableParallelism() > 1 ? [4, 5] : [9]);
    inShards(tf.zeros([9]), double);
    expect(sizes.at(-1)).toBe(9);
  });

  test('what a graph would get wrong is refused, and the back end works on', () => {
    using reading = traced((x) => x.mul(x.sum().dataSync()[0]));
    expect(() => reading.run(tf.tensor([1]))).toThrow(/cannot read a tensor/);
    const start = tf.scalar(1);
    const [a, b] = [tf.variable(start), tf.variable(start)];
    using twins = traced((x) => x.mul(a).add(b));
    expect(() => twins.run(tf.tensor([1]))).toThrow(/cannot tell apart/);
    expect(a.add(b).arraySync()).toBe(2);
  });
});
