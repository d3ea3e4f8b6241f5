import { expect, test } from 'vitest';
import { OnnxGraph } from '../../onnx-graph.ts';
import { InferenceSession, Tensor } from '../../onnx-runtime.ts';
import { poolingWindow } from './architecture.ts';
import { addPooledFeatures } from './pooled-features.ts';

/** The features of one channel on a map of 2 × 2, whose cells all have the same weight. */
async function features(cells, symmetries) {
  const graph = new OnnxGraph();
  const tap = { maps: graph.input('maps', [1, 1, 2, 2]), channels: 1, side: 2, isCoarsest: true };
  graph.output('features', addPooledFeatures(graph, [tap], symmetries));
  const session = await InferenceSession.create(graph.toModel());
  const { features } = await session.run({ maps: new Tensor(Float32Array.from(cells), [1, 1, 2, 2]) });
  await session.release();
  return [...features.data];
}

test('the mean, the root mean square, and the position along each axis that has an orientation', async () => {
  const [weight] = poolingWindow(2, 2);
  const position = (4 * weight) / Math.sqrt(4 * weight + 0.02);
  const all = [Math.sqrt(4 * weight), (16 * weight) ** 0.25, -position, position].map((value) =>
    expect.closeTo(value, 4),
  );
  const topRight = [0, 4, 0, 0];
  expect(await features(topRight, { mirror: false, rotate: false })).toEqual(all);
  expect(await features(topRight, { mirror: true, rotate: false })).toEqual(all.slice(0, 3));
  expect(await features(topRight, { mirror: true, rotate: true })).toEqual(all.slice(0, 2));
});
