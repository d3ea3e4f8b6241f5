import { expect, test } from 'vitest';
import { range } from '../../../numeric/arrays.ts';
import { Random } from '../../../numeric/random.ts';
import { drawBatches } from './batches.ts';

const ROWS = 1000;

function draw({ classOf = () => 0, distance = () => 0.5, labelled = 0, active } = {}) {
  const targets = {
    labellings: [range(ROWS).map(classOf)],
    labelled: range(labelled),
    neighbours: { k: 1, indices: range(ROWS), distances: Float32Array.from(range(ROWS), distance) },
    active,
  };
  const { batches, skipped } = drawBatches(targets, 100, new Random(0));
  const drawn = batches.flatMap((batch) => [...batch]);
  return { batches, skipped, shareBelow: (end) => drawn.filter((row) => row < end).length / drawn.length };
}

test('sparse regions are drawn more often', () => {
  expect(draw({ distance: (row) => (row < 500 ? 1 : 0.5) }).shareBelow(500)).toBeCloseTo(
    Math.E / (Math.E + 1),
    2,
  );
});

test('a class has a say by the root of its size, and an image without one has none', () => {
  expect(draw({ classOf: (row) => Number(row >= 100) }).shareBelow(100)).toBeCloseTo(10 / (10 + 30), 2);
  expect(draw({ classOf: (row) => (row < 100 ? -1 : 0) }).shareBelow(100)).toBe(0);
});

test.each([
  [8, 1],
  [100, 10],
  [750, 24],
  [1000, 32],
])('%i labelled images fill %i places of every batch', (labelled, places) => {
  for (const batch of draw({ labelled }).batches)
    expect([batch.length, batch.filter((row) => row < labelled).length]).toEqual([32, places]);
});

test('skipped images are drawn less, and shrink the batches without costing a step or a labelled image', () => {
  const { batches, skipped, shareBelow } = draw({ active: range(500) });
  expect([batches.length, batches[0].length, skipped]).toEqual([100, 16, 0.5]);
  expect(shareBelow(500)).toBeCloseTo(1 / 1.2, 2);
  for (const batch of draw({ labelled: 100, active: range(0) }).batches)
    expect([batch.length, batch.filter((row) => row < 100).length]).toEqual([19, 10]);
});
