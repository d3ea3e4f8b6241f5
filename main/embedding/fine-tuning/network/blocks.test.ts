import { cpSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dot } from '../../../numeric/arrays.ts';
import { unwatched } from '../../../numeric/context.ts';
import { columnRange, matrix, row, stackRows, unitRows } from '../../../numeric/linear-algebra/matrix.ts';
import { reduceToSphere } from '../../../numeric/linear-algebra/pca.ts';
import { Random } from '../../../numeric/random.ts';
import { LayerwiseAdam } from '../../../numeric/tensorflow/layerwise-adam.ts';
import { Optimiser } from '../../../numeric/tensorflow/optimisers.ts';
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { TRUNK_FOLDER } from '../../built-in.ts';
import { onnxEmbedder } from '../../onnx-embedder.ts';
import { FeatureMapCache } from '../feature-map-cache.ts';
import { trainableNetwork } from '../trainable-network.ts';
import { LaterBlocks } from './blocks.ts';
import { openStem } from './stem.ts';
import { meanWeights, originalWeights } from './weights.ts';

// These take minutes on an emulated GPU, which kernels.test.ts compares with wasm instead.
const cpuTest = test.skipIf(tf.getBackend() === 'webgpu');

const original = originalWeights();
const waves = (length, frequency) =>
  Float32Array.from({ length }, (_, i) => Math.sin(frequency * i * (1 + (i % 7))));
const IMAGES = [0.0013, 0.02].map((frequency) => ({
  width: 90,
  height: 70,
  data: Uint8Array.from(waves(90 * 70 * 3, frequency), (wave) => 127 * (wave + 1)),
}));
const someMaps = (images, height, width) =>
  tf.tensor4d(
    waves(images * height * width * 64, 0.37).map((wave) => 4 * wave),
    [images, height, width, 64],
  );
const maxDifference = (a, b) => a.reduce((gap, value, i) => Math.max(gap, Math.abs(value - b[i])), 0);

async function blockVectors(weights, tinyImages) {
  await using stem = await openStem({ tinyImages });
  using blocks = new LaterBlocks(weights);
  const { rows, data } = await stem.embed(IMAGES);
  const features = blocks.embed(tf.tensor4d(data, [rows, stem.mapSide, stem.mapSide, stem.channels]));
  return unitRows(matrix(...features.shape, await features.data())).data;
}

async function onnxVectors(folder, tinyImages) {
  await using embedder = await onnxEmbedder(folder, { tinyImages, providers: ['cpu'] });
  return (await embedder.embed(IMAGES)).data;
}

cpuTest.each([true, false])('stem and blocks give the built-in vectors (tiny images: %s)', async (tiny) => {
  const vectors = await blockVectors(original, tiny);
  expect(vectors).toHaveLength(2 * 2160);
  expect(maxDifference(vectors, await onnxVectors(TRUNK_FOLDER, tiny))).toBeLessThan(1e-4);
});

cpuTest('the ONNX graph and the model that is kept compute what the trained blocks do', async () => {
  using blocks = new LaterBlocks(original);
  using optimiser = new Optimiser(blocks.variables, 0.002);
  optimiser.minimise(() => blocks.embed(someMaps(2, 4, 4)).mean());
  const weights = await blocks.weights();
  await using stem = await openStem({ tinyImages: true });
  const maps = new FeatureMapCache(stem.mapSide, stem.channels);
  const activations = await stem.embed(IMAGES);
  for (const i of [0, 1]) maps.add(row(activations, i), []);
  const trainable = trainableNetwork(maps, matrix(2, 2160), { mirror: false, rotate: false });
  const vectors = await trainable.embed(weights, unwatched(new Random(0)));
  const means = unitRows(columnRange(vectors, 0, 2160)).data;
  expect(maxDifference(means, await blockVectors(weights, true))).toBeLessThan(2e-3);
  expect(maxDifference(means, await blockVectors(original, true))).toBeGreaterThan(1e-2);

  // With a third image, the two lie at an angle among the principal components.
  const fitted = stackRows([vectors, unitRows(matrix(1, vectors.cols, waves(vectors.cols, 0.3)))]);
  using folder = mkdtempDisposableSync(join(tmpdir(), 'winnow-tuned-'));
  cpSync(join(TRUNK_FOLDER, 'preprocessor_config.json'), join(folder.path, 'preprocessor_config.json'));
  writeFileSync(join(folder.path, 'model.onnx'), trainable.toOnnx({ weights, vectors: fitted }));
  const expected = reduceToSphere(fitted, 2, new Random(0)).data.subarray(0, 4);
  expect(maxDifference(expected, await onnxVectors(folder.path, true))).toBeLessThan(1e-2);
});

cpuTest('the gradient of each variable agrees with finite differences', async () => {
  using blocks = new LaterBlocks(original);
  const maps = someMaps(2, 3, 4);
  const mix = tf.tensor2d(waves(2 * 2160, 0.11), [2, 2160]);
  // Cubes are flat where roots are steep, so that differences can follow them.
  const loss = () => {
    const features = blocks.embed(maps);
    return features.square().mul(features).mul(mix).sum();
  };
  const { grads } = tf.variableGrads(loss, [...blocks.variables]);
  for (const variable of blocks.variables) {
    const gradient = await grads[variable.name].data();
    const start = variable.clone();
    const change = 0.005;
    const lossAfter = async (sign) => {
      variable.assign(start.add(grads[variable.name].mul((sign * change) / dot(gradient, gradient))));
      return (await tf.tidy(loss).data())[0];
    };
    expect(((await lossAfter(1)) - (await lossAfter(-1))) / (2 * change)).toBeCloseTo(1, 1);
    variable.assign(start);
  }
});

cpuTest('training and embedding leave no tensor behind', () => {
  const maps = someMaps(2, 4, 4);
  const before = tf.memory().numTensors;
  {
    using blocks = new LaterBlocks(original);
    const scales = blocks.variables.map(() => 1);
    using optimiser = new LayerwiseAdam(blocks.variables, scales, (input) => blocks.embed(input).mean());
    for (let step = 0; step < 2; step++) optimiser.step([maps], 0.001).dispose();
    blocks.embed(maps).dispose();
  }
  expect(tf.memory().numTensors).toBe(before);
});

test('networks are averaged weight by weight', () => {
  const network = (kernel, bias) => ({
    layer: { kernel: Float32Array.from(kernel), bias: Float32Array.of(bias) },
  });
  expect(meanWeights([network([1, 2], 3), network([3, -2], 4)])).toEqual(network([2, 0], 3.5));
});
