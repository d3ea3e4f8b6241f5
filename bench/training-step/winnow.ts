// Times Winnow's training step. It is a program of its own, since TensorFlow fixes its threads when it loads, and
// training uses them otherwise than clustering does.
import { json } from 'node:stream/consumers';
import { LaterBlocks } from '../../main/embedding/fine-tuning/network/blocks.ts';
import { originalWeights } from '../../main/embedding/fine-tuning/network/weights.ts';
import { quantile } from '../../main/numeric/arrays.ts';
import { useBackend } from '../../main/numeric/tensorflow/backends/backend.ts';
import { LayerwiseAdam } from '../../main/numeric/tensorflow/layerwise-adam.ts';
import { keepOperationsOnOneThread } from '../../main/numeric/tensorflow/native/tracing.ts';
import { tf } from '../../main/numeric/tensorflow/tf.ts';
import { timed } from '../table.ts';

export type Backend = 'wasm' | 'native';

export interface Trial {
  readonly shape: [number, number, number, number];
  /** The maps are sines of their own indices, modulo this, so that PyTorch can make the same. */
  readonly period: number;
  readonly rate: number;
  readonly warmUps: number;
  readonly repeats: number;
}

export interface Figures {
  /** Before any step. It shows that both programs run the same network. */
  readonly loss: number;
  readonly step: number;
}

keepOperationsOnOneThread();
await useBackend(process.argv[2] as Backend);
console.log(JSON.stringify(await measure((await json(process.stdin)) as Trial)));

async function measure(trial: Trial): Promise<Figures> {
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
    new Float32Array(tf.util.sizeFromShape(trial.shape)).map((_, i) => Math.sin(i % trial.period)),
    trial.shape,
  );
  const figures = {
    loss: await read(() => loss(maps)),
    step: await medianTime(() => optimiser.step([maps], trial.rate), trial),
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

async function medianTime(compute: () => tf.Tensor, { warmUps, repeats }: Trial): Promise<number> {
  const seconds: number[] = [];
  for (let i = 0; i < warmUps + repeats; i++) seconds.push((await timed(() => read(compute)))[1]);
  return 1000 * quantile(seconds.slice(warmUps), 0.5);
}
