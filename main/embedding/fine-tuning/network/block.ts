// One inverted residual block, forward and backward. The backward pass is written out, because TensorFlow.js's
// gradient tape would keep every intermediate map and add up three full-size gradients at each tap.
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { layersOf, poolingWindow, TAPPED_BLOCKS, type BlockShape, type Role } from './architecture.ts';
import { strided, type Depthwise, type Grid, type Kernels } from './kernels.ts';
import type { Weights } from './weights.ts';

/** A 1×1 convolution. */
interface Pointwise {
  readonly kernel: tf.Variable<tf.Rank.R2>;
  readonly bias: tf.Variable<tf.Rank.R1>;
}

export type Gradients = Map<tf.Variable, tf.Tensor>;

export interface BlockPass {
  /** The next block's input. */
  readonly output?: tf.Tensor2D;
  /** The tap's pooled features, images × channels. */
  readonly features?: tf.Tensor2D;
  /** What `backward` needs. */
  readonly activations: Activations;
}

export interface Activations {
  readonly input: tf.Tensor2D;
  readonly saved: tf.Tensor[];
  readonly projectInput?: tf.Tensor2D;
  readonly excitation?: Excitation;
}

interface Excitation {
  readonly maps: tf.Tensor2D;
  readonly means: tf.Tensor2D;
  readonly hidden: tf.Tensor2D;
  readonly gates: tf.Tensor2D;
}

export class Block implements Disposable {
  readonly variables: tf.Variable[] = [];
  readonly #shape: BlockShape;
  readonly #kernels: Kernels;
  readonly #original: Weights;
  readonly #pointwise = new Map<Role, Pointwise>();
  readonly #depthwise: Depthwise;

  constructor(shape: BlockShape, weights: Weights, kernels: Kernels) {
    this.#shape = shape;
    this.#kernels = kernels;
    this.#original = weights;
    // The native back end may share an array's memory, and write into it.
    const tensor = (values: Float32Array, dimensions: number[]): tf.Tensor =>
      tf.tensor(values.slice(), dimensions);
    for (const { name, role, rows, cols } of layersOf(shape)) {
      if (role === 'depthwise') continue;
      const [kernel, bias] = tf.tidy(() => [
        tf.variable(tensor(weights[name].kernel, [rows, cols])),
        tf.variable(tensor(weights[name].bias, [cols])),
      ]);
      this.#pointwise.set(role, { kernel, bias } as Pointwise);
      this.variables.push(kernel, bias);
    }
    const { kernel, bias } = weights[`${shape.index}/depthwise`];
    this.#depthwise = {
      kernel: tf.keep(tensor(kernel, [shape.kernelSide, shape.kernelSide, shape.expanded, 1]) as tf.Tensor4D),
      bias: tf.keep(tensor(bias, [shape.expanded]) as tf.Tensor1D),
      stride: shape.stride,
    };
  }

  outputGrid(grid: Grid): Grid {
    return strided(grid, this.#shape.stride);
  }

  forward(input: tf.Tensor2D, grid: Grid): BlockPass {
    const { kernel, bias } = this.#layer('expand');
    const { maps, saved } = this.#kernels.filter(
      tf.matMul<tf.Tensor2D>(input, kernel),
      bias,
      this.#depthwise,
      grid,
    );
    const [features, means] = this.#isTapped
      ? this.#kernels.pool(maps, this.#windows(grid)).unstack<tf.Tensor2D>(1)
      : [];
    if (!this.#shape.outputs) return { features, activations: { input, saved } };

    const excitation = this.#shape.squeezed ? this.#excite(maps, means) : undefined;
    const projectInput = excitation ? this.#kernels.gate(maps, excitation.gates) : maps;
    const projection = this.#apply('project', projectInput);
    return {
      output: this.#isResidual ? projection.add(input) : projection,
      features,
      activations: { input, saved, projectInput, excitation },
    };
  }

  /**
   * `upstream` has the loss's gradients with respect to the block's output and features. This sets those of its
   * variables in `gradients`, and returns that of its input if `needsInputGrad`.
   */
  backward(
    upstream: Omit<BlockPass, 'activations'>,
    { input, saved, projectInput, excitation }: Activations,
    grid: Grid,
    gradients: Gradients,
    needsInputGrad: boolean,
  ): tf.Tensor2D | undefined {
    const setWeightGrads = (role: Role, x: tf.Tensor2D, outputGrad: tf.Tensor2D): void => {
      const { kernel, bias } = this.#layer(role);
      gradients.set(kernel, x.matMul(outputGrad, true)).set(bias, outputGrad.sum(0));
    };
    const backpropagate = (role: Role, x: tf.Tensor2D, outputGrad: tf.Tensor2D): tf.Tensor2D => {
      setWeightGrads(role, x, outputGrad);
      return tf.matMul<tf.Tensor2D>(outputGrad, this.#layer(role).kernel, false, true);
    };

    let mapsGrad = upstream.output && projectInput && backpropagate('project', projectInput, upstream.output);
    if (upstream.features) {
      const pooled = [upstream.features];
      const gated = mapsGrad && excitation && { outputGrad: mapsGrad, gates: excitation.gates };
      if (gated) {
        const { maps, means, hidden, gates } = excitation;
        const gatesGrad = this.#kernels.gateGradient(gated.outputGrad, maps, grid.images);
        const unsaturated = gates.mul(tf.sub(1, gates)).step(0);
        const hiddenGrad = backpropagate('excite', hidden, gatesGrad.mul(unsaturated).mul(1 / 6));
        pooled.push(backpropagate('squeeze', means, hiddenGrad.mul(hidden.step(0))));
      }
      mapsGrad = this.#kernels.mapGradient(tf.stack(pooled, 1) as tf.Tensor3D, this.#windows(grid), gated);
    }
    if (!mapsGrad) throw new Error('No gradient reaches the block.');

    const expandedGrad = this.#kernels.filterGradient(mapsGrad, saved, this.#depthwise, grid);
    if (!needsInputGrad) {
      setWeightGrads('expand', input, expandedGrad);
      return undefined;
    }
    const inputGrad = backpropagate('expand', input, expandedGrad);
    return this.#isResidual && upstream.output ? inputGrad.add(upstream.output) : inputGrad;
  }

  async weights(): Promise<Weights> {
    const layers = layersOf(this.#shape).map(async ({ name, role }) => {
      const layer = this.#pointwise.get(role);
      const { kernel, bias } = this.#original[name];
      const values = layer ? await Promise.all([layer.kernel.data(), layer.bias.data()]) : [kernel, bias];
      return [name, { kernel: new Float32Array(values[0]), bias: new Float32Array(values[1]) }] as const;
    });
    return Object.fromEntries(await Promise.all(layers));
  }

  [Symbol.dispose](): void {
    tf.dispose([...this.variables, this.#depthwise.kernel, this.#depthwise.bias]);
  }

  get #isTapped(): boolean {
    return TAPPED_BLOCKS.includes(this.#shape.index);
  }

  get #isResidual(): boolean {
    return this.#shape.stride === 1 && this.#shape.inputs === this.#shape.outputs;
  }

  /**
   * The tap's Gaussian window and squeeze-excite's uniform one, to be pooled in one pass. Every block that
   * squeezes is tapped.
   */
  #windows(grid: Grid): tf.Tensor2D {
    const { height, width } = this.outputGrid(grid);
    const gaussian = poolingWindow(height, width);
    return tf.tensor2d(
      this.#shape.squeezed ? [gaussian, gaussian.map(() => 1 / gaussian.length)] : [gaussian],
    );
  }

  #excite(maps: tf.Tensor2D, means: tf.Tensor2D): Excitation {
    const hidden = this.#apply('squeeze', means).relu<tf.Tensor2D>();
    const gates = tf.clipByValue(
      this.#apply('excite', hidden)
        .mul(1 / 6)
        .add<tf.Tensor2D>(0.5),
      0,
      1,
    );
    return { maps, means, hidden, gates };
  }

  #apply(role: Role, x: tf.Tensor2D): tf.Tensor2D {
    const { kernel, bias } = this.#layer(role);
    return x.matMul(kernel).add(bias);
  }

  #layer(role: Role): Pointwise {
    const layer = this.#pointwise.get(role);
    if (!layer) throw new Error(`Block ${this.#shape.index} has no ${role} layer.`);
    return layer;
  }
}
