import { inShards } from '../../../numeric/tensorflow/native/tracing.ts';
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { TRAINED_BLOCKS } from './architecture.ts';
import { Block, type BlockPass, type Gradients } from './block.ts';
import type { Grid, Kernels } from './kernels.ts';
import { nativeKernels } from './native-kernels.ts';
import { plainKernels } from './plain-kernels.ts';
import { simdKernels } from './simd-kernels.ts';
import type { Weights } from './weights.ts';

/** The square root is infinitely steep at zero, so smaller features get the derivative at this value. */
const MIN_FEATURE = 1e-3;

/** The built-in model from the stem's maps to its features, in TensorFlow.js. */
export class LaterBlocks implements Disposable {
  /** The kernel and the bias of each 1×1 convolution, in the order in which they run. */
  readonly variables: readonly tf.Variable[];
  readonly #blocks: Block[];

  constructor(weights: Weights, kernels: Kernels = fastestKernels()) {
    this.#blocks = TRAINED_BLOCKS.map((shape) => new Block(shape, weights, kernels));
    this.variables = this.#blocks.flatMap(({ variables }) => variables);
  }

  /** The features of images × height × width × channels, not yet of length 1. Gradients reach the variables only. */
  embed(maps: tf.Tensor4D): tf.Tensor2D {
    return tf.tidy(() => signedRoot(inShards(maps, (shard) => this.#pooled(shard))));
  }

  async weights(): Promise<Weights> {
    const parts = await Promise.all(this.#blocks.map((block) => block.weights()));
    return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
  }

  [Symbol.dispose](): void {
    for (const block of this.#blocks) block[Symbol.dispose]();
  }

  #pooled(maps: tf.Tensor4D): tf.Tensor2D {
    return tf.customGrad((...inputs) => {
      const passes = this.#forward(maps);
      const save = inputs.at(-1) as tf.GradSaveFunc;
      // The tape keeps copies under new names; the passes' own tensors end with this function's scope.
      const tensors = tf.tensor_util.getTensorsInContainer(passes as unknown as tf.TensorContainer);
      save(tensors);
      return {
        value: tf.concat(
          passes.flatMap(({ features }) => features ?? []),
          1,
        ),
        gradFunc: (outputGrad: tf.Tensor2D, saved: tf.Tensor[]) =>
          this.#backward(outputGrad, replaced(passes, tensors, saved), maps),
      };
    })(...this.variables);
  }

  #forward(maps: tf.Tensor4D): BlockPass[] {
    const grids = this.#grids(maps);
    let input = maps.reshape<tf.Tensor2D>([-1, maps.shape[3]]);
    return this.#blocks.map((block, i) => {
      const pass = tidy(() => block.forward(input, grids[i]));
      input = pass.output ?? input;
      return pass;
    });
  }

  #backward(outputGrad: tf.Tensor2D, passes: BlockPass[], maps: tf.Tensor4D): tf.Tensor[] {
    const grids = this.#grids(maps);
    const gradients: Gradients = new Map();
    let output: tf.Tensor2D | undefined;
    let end = outputGrad.shape[1];
    for (const [i, block] of [...this.#blocks.entries()].reverse()) {
      const { activations, features: tap } = passes[i];
      const width = tap?.shape[1] ?? 0;
      end -= width;
      [output] = tidy(() => {
        const features = tap && outputGrad.slice([0, end], [-1, width]);
        const inputGrad = block.backward({ output, features }, activations, grids[i], gradients, i > 0);
        return [inputGrad, [...gradients.values()]] as const;
      });
    }
    return this.variables.flatMap((variable) => gradients.get(variable) ?? []);
  }

  /** The grid at the input of each block. */
  #grids({ shape: [images, height, width] }: tf.Tensor4D): Grid[] {
    const grids = [{ images, height, width }];
    for (const [i, block] of this.#blocks.entries()) grids.push(block.outputGrid(grids[i]));
    return grids;
  }
}

function fastestKernels(): Kernels {
  if (tf.getBackend() === 'wasm') return simdKernels;
  return tf.getBackend() === 'tensorflow' ? nativeKernels : plainKernels;
}

/** sign(x) · √|x| */
const signedRoot = tf.customGrad((...inputs) => {
  const [x, save] = inputs as [tf.Tensor2D, tf.GradSaveFunc];
  const sizes = x.abs();
  save([sizes]);
  return {
    value: sizes.sqrt().mul<tf.Tensor2D>(x.sign()),
    gradFunc: (outputGrad: tf.Tensor2D, [saved]: tf.Tensor[]) =>
      outputGrad.mul(saved.maximum(MIN_FEATURE).rsqrt().mul(0.5)),
  };
});

/** TensorFlow.js finds the tensors in any object, though its types ask for an index signature. */
function tidy<Result>(compute: () => Result): Result {
  return tf.tidy(compute as () => tf.TensorContainer) as Result;
}

/** A copy of nested objects and arrays, with each of the `old` tensors replaced by its `fresh` one. */
function replaced<Nest>(nest: Nest, old: tf.Tensor[], fresh: tf.Tensor[]): Nest {
  if (nest instanceof tf.Tensor) return fresh[old.indexOf(nest)] as Nest;
  if (typeof nest !== 'object' || nest === null) return nest;
  if (Array.isArray(nest)) return nest.map((part: unknown) => replaced(part, old, fresh)) as Nest;
  return Object.fromEntries(
    Object.entries(nest).map(([key, part]: [string, unknown]) => [key, replaced(part, old, fresh)]),
  ) as Nest;
}
