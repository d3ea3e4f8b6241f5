// The kernels in TensorFlow.js's own operations, which every back end has.
import { tf } from '../../../numeric/tensorflow/tf.ts';
import {
  asMaps,
  asRows,
  paddingBefore,
  strided,
  type Depthwise,
  type Grid,
  type Kernels,
} from './kernels.ts';

export const plainKernels: Kernels = {
  filter(x, bias, depthwise, grid) {
    const expanded = asMaps(x.add(bias), grid);
    const filtered = tf
      .depthwiseConv2d(hardSwish(expanded), depthwise.kernel, depthwise.stride, 'same')
      .add<tf.Tensor4D>(depthwise.bias);
    return { maps: asRows(hardSwish(filtered)), saved: [expanded, filtered] };
  },

  filterGradient(outputGrad, [expanded, filtered], depthwise, grid) {
    const filteredGrad = asMaps(outputGrad, strided(grid, depthwise.stride)).mul<tf.Tensor4D>(
      hardSwishDerivative(filtered),
    );
    return asRows(transposedDepthwise(filteredGrad, depthwise, grid).mul(hardSwishDerivative(expanded)));
  },

  pool(maps, windows) {
    const images = maps.shape[0] / windows.shape[1];
    return tf.matMul(forEachImage(windows, images), byImage(maps, images));
  },

  gate: (maps, gates) => asRows(byImage(maps, gates.shape[0]).mul(gates.expandDims(1))),

  gateGradient: (outputGrad, maps, images) => byImage(outputGrad.mul(maps), images).sum(1),

  mapGradient(pooledGrad, windows, gated) {
    const spread = asRows(tf.matMul(forEachImage(windows, pooledGrad.shape[0]), pooledGrad, true));
    return gated ? spread.add(plainKernels.gate(gated.outputGrad, gated.gates)) : spread;
  },
};

function hardSwish(x: tf.Tensor4D): tf.Tensor4D {
  return x.mul(x.add(3).relu6()).mul(1 / 6);
}

function hardSwishDerivative(x: tf.Tensor): tf.Tensor {
  return tf.where(x.abs().less(3), x.mul(1 / 3).add(0.5), x.step(0));
}

/**
 * The gradient at a depthwise layer's input: a depthwise convolution with the flipped kernel, over `outputGrad`
 * dilated by the stride.
 */
function transposedDepthwise(outputGrad: tf.Tensor4D, depthwise: Depthwise, grid: Grid): tf.Tensor4D {
  const { kernel, stride } = depthwise;
  const flipped = kernel.reverse([0, 1]);
  if (stride === 1) return tf.depthwiseConv2d(outputGrad, flipped, 1, 'same');
  const [images, height, width, channels] = outputGrad.shape;
  const none: [number, number] = [0, 0];
  const dilated = outputGrad
    .reshape([images * height, 1, width, channels])
    .pad([none, [0, stride - 1], none, [0, (stride - 1) * channels]])
    .reshape([images, stride * height, stride * width, channels]);
  const border = (size: number, dilatedSize: number): [number, number] => {
    const before = paddingBefore(size, depthwise);
    return [kernel.shape[0] - 1 - before, size + before - dilatedSize];
  };
  const borders = [none, border(grid.height, stride * height), border(grid.width, stride * width), none];
  return tf.depthwiseConv2d(dilated.pad<tf.Tensor4D>(borders), flipped, 1, 'valid');
}

function forEachImage(windows: tf.Tensor2D, images: number): tf.Tensor3D {
  return windows.expandDims(0).tile([images, 1, 1]);
}

function byImage(maps: tf.Tensor2D, images: number): tf.Tensor3D {
  return maps.reshape([images, -1, maps.shape[1]]);
}
