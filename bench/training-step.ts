import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  GAUSSIAN_WINDOW,
  layersOf,
  STEM_STRIDE,
  TAPPED_BLOCKS,
  TRAINED_BLOCKS,
} from '../main/embedding/fine-tuning/network/architecture.ts';
import { LaterBlocks } from '../main/embedding/fine-tuning/network/blocks.ts';
import { originalWeights } from '../main/embedding/fine-tuning/network/weights.ts';
import { quantile } from '../main/numeric/arrays.ts';
import { LayerwiseAdam } from '../main/numeric/tensorflow/layerwise-adam.ts';
import { tf } from '../main/numeric/tensorflow/tf.ts';
import { PEERS, type BenchInputs } from './inputs.ts';
import { heading, line, timed } from './table.ts';

/** It installs PyTorch on first use. */
const PYTHON = join(import.meta.dirname, '../.ci/python');
const IMAGES = 32;
const SIDES = [128, 224];
/** The maps are sines of their own indices, modulo `period`, so that both programs can make them. */
const TRIAL = { warmUps: 3, repeats: 9, rate: 1e-5, period: 1009 };

type Shape = [number, number, number, number];

interface Figures {
  /** Before any step. It shows that both programs run the same network. */
  readonly loss: number;
  readonly step: number;
}

/** A step of fine-tuning (forward, backward, Adam), beside PyTorch on as many threads. */
export async function trainingStepBenchmark(inputs: BenchInputs): Promise<void> {
  const threads = tf.getBackend() === 'wasm' ? 1 : availableParallelism();
  heading(`${IMAGES} images, threads: ${threads}`, 'Step, ms', 'PyTorch', 'Ratio', 'Loss', 'PyTorch');
  for (const side of SIDES) {
    const shape: Shape = [IMAGES, side / STEM_STRIDE, side / STEM_STRIDE, TRAINED_BLOCKS[0].inputs];
    const [ours, theirs] = [await winnow(shape), pytorch(inputs, shape, threads)];
    line(
      `${side} px`,
      ours.step.toFixed(0),
      theirs.step.toFixed(0),
      (ours.step / theirs.step).toFixed(2),
      ours.loss.toFixed(5),
      theirs.loss.toFixed(5),
    );
  }
}

async function winnow(shape: Shape): Promise<Figures> {
  using blocks = new LaterBlocks(originalWeights());
  const loss = (input: tf.Tensor): tf.Scalar =>
    blocks
      .embed(input as tf.Tensor4D)
      .square()
      .mean();
  using optimiser = new LayerwiseAdam(
    blocks.variables,
    blocks.variables.map(() => 1),
    loss,
  );
  const maps = tf.tensor4d(
    new Float32Array(tf.util.sizeFromShape(shape)).map((_, i) => Math.sin(i % TRIAL.period)),
    shape,
  );
  const figures = {
    loss: await read(() => loss(maps)),
    step: await medianTime(() => optimiser.step([maps], TRIAL.rate)),
  };
  maps.dispose();
  return figures;
}

/** Reading makes a device finish its work. */
async function read(compute: () => tf.Tensor): Promise<number> {
  const result = tf.tidy(compute);
  const [first] = await result.data();
  result.dispose();
  return first;
}

async function medianTime(compute: () => tf.Tensor): Promise<number> {
  const seconds: number[] = [];
  for (let i = 0; i < TRIAL.warmUps + TRIAL.repeats; i++) seconds.push((await timed(() => read(compute)))[1]);
  return 1000 * quantile(seconds.slice(TRIAL.warmUps), 0.5);
}

function pytorch({ work }: BenchInputs, shape: Shape, threads: number): Figures {
  const layers = TRAINED_BLOCKS.flatMap(layersOf);
  const original = originalWeights();
  const values = Float32Array.from(
    layers.flatMap(({ name }) => [...original[name].kernel, ...original[name].bias]),
  );
  const weights = join(work, 'later-blocks.bin');
  writeFileSync(weights, values);
  const network = {
    blocks: TRAINED_BLOCKS,
    layers,
    taps: TAPPED_BLOCKS,
    bell: GAUSSIAN_WINDOW,
    weights,
    values: values.length,
  };
  const input = JSON.stringify({ ...TRIAL, ...network, shape, threads });
  return JSON.parse(
    execFileSync(PYTHON, [join(PEERS, 'training_step.py')], { input, encoding: 'utf8' }),
  ) as Figures;
}
