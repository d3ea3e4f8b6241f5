import type { tf } from '../../../numeric/tensorflow/tf.ts';

/** A frozen depthwise convolution, padded as TensorFlow's "same". */
export interface Depthwise {
  /** side × side × channels × 1 */
  readonly kernel: tf.Tensor4D;
  readonly bias: tf.Tensor1D;
  readonly stride: number;
}

/**
 * How many maps there are, and their size. Maps are passed as matrices: a row for each position, a column for each
 * channel.
 */
export interface Grid {
  readonly images: number;
  readonly height: number;
  readonly width: number;
}

export interface Filtered {
  readonly maps: tf.Tensor2D;
  /** The activations that `filterGradient` of the same kernels needs. */
  readonly saved: tf.Tensor[];
}

/**
 * The operations on a block's expanded maps, which each back end has its own way to speed up. The rest is matrix
 * products.
 */
export interface Kernels {
  /** hardSwish(depthwise(hardSwish(x + bias))). `grid` is that of x. */
  filter(x: tf.Tensor2D, bias: tf.Tensor1D, depthwise: Depthwise, grid: Grid): Filtered;
  /** The gradient at x, from that at the filtered maps. */
  filterGradient(outputGrad: tf.Tensor2D, saved: tf.Tensor[], depthwise: Depthwise, grid: Grid): tf.Tensor2D;
  /** Each map's sum under each row of `windows` (windows × positions), as images × windows × channels. */
  pool(maps: tf.Tensor2D, windows: tf.Tensor2D): tf.Tensor3D;
  /** Scales each map by its gate. Gates are images × channels. */
  gate(maps: tf.Tensor2D, gates: tf.Tensor2D): tf.Tensor2D;
  /** The gradient at the gates, from that at the gated maps. */
  gateGradient(outputGrad: tf.Tensor2D, maps: tf.Tensor2D, images: number): tf.Tensor2D;
  /** The gradient at maps that were pooled, and perhaps gated too. */
  mapGradient(
    pooledGrad: tf.Tensor3D,
    windows: tf.Tensor2D,
    gated?: { readonly outputGrad: tf.Tensor2D; readonly gates: tf.Tensor2D },
  ): tf.Tensor2D;
}

export function strided({ images, height, width }: Grid, stride: number): Grid {
  return { images, height: Math.ceil(height / stride), width: Math.ceil(width / stride) };
}

/** The zeros that "same" padding puts before a row or a column. */
export function paddingBefore(size: number, { kernel, stride }: Depthwise): number {
  return ((Math.ceil(size / stride) - 1) * stride + kernel.shape[0] - size) >> 1;
}

export function asMaps(rows: tf.Tensor2D, { images, height, width }: Grid): tf.Tensor4D {
  return rows.reshape([images, height, width, rows.shape[1]]);
}

export function asRows(maps: tf.Tensor): tf.Tensor2D {
  return maps.reshape([-1, maps.shape[maps.rank - 1]]);
}
