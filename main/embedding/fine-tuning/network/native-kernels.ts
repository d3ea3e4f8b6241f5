// The kernels in TensorFlow's own operations. Each is a pass over memory, so constant factors are folded into the
// small tensors.
import { oneDnnOp, rawOp } from '../../../numeric/tensorflow/native/ops.ts';
import { tf } from '../../../numeric/tensorflow/tf.ts';
import { asMaps, asRows, strided, type Depthwise, type Kernels } from './kernels.ts';
import { plainKernels } from './plain-kernels.ts';

export const nativeKernels: Kernels = {
  ...plainKernels,

  filter(x, bias, depthwise, grid) {
    const [sums, inner] = tf.tidy((): tf.Tensor[] => {
      const [activated, derivative] = sixHardSwish(asMaps(x, grid), bias);
      return [
        oneDnnOp('DepthwiseConv2dNative', [activated, depthwise.kernel.mul(1 / 6)], geometry(depthwise)),
        derivative,
      ];
    });
    const [activated, outer] = sixHardSwish(sums, depthwise.bias);
    return { maps: asRows(activated.mul(1 / 6)), saved: [inner, outer] };
  },

  filterGradient(outputGrad, [inner, outer], depthwise, grid) {
    const activatedGrad = tf.tidy(() => {
      const sumsGrad = asMaps(outputGrad, strided(grid, depthwise.stride)).mul(outer);
      const inputs = [tf.tensor1d(inner.shape, 'int32'), depthwise.kernel.mul(1 / 36), sumsGrad];
      return oneDnnOp('DepthwiseConv2dNativeBackpropInput', inputs, geometry(depthwise));
    });
    return asRows(activatedGrad.mul(inner));
  },

  pool: (maps, windows) =>
    oneDnnOp('BatchMatMulV2', [windows.expandDims(0), maps.reshape([-1, windows.shape[1], maps.shape[1]])]),
};

/** Six times hardSwish(x + bias) and its derivative, which is cheapest while x is in the cache. */
function sixHardSwish(x: tf.Tensor, bias: tf.Tensor1D): tf.Tensor[] {
  return tf.tidy(() => {
    const sums = rawOp('BiasAdd', [x, bias]);
    const ramp = tf.tidy(() => rawOp('AddV2', [sums, tf.scalar(3)]).relu6());
    return [sums.mul(ramp), rawOp('AddV2', [ramp, rawOp('Relu6Grad', [sums, ramp])])];
  });
}

function geometry({ stride }: Depthwise): { strides: number[]; padding: string } {
  return { strides: [1, stride, stride, 1], padding: 'SAME' };
}
