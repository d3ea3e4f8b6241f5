import type { Multiplier } from '../../linear-algebra/product.ts';
import { evaluate } from '../tensors.ts';
import { tf } from '../tf.ts';
import { isNativeOnCpu } from './binding.ts';
import { oneDnnOp } from './ops.ts';

/** WebAssembly's vectors hold 4 floats, and TensorFlow uses the processor's own, of up to 16. */
export const nativeProduct: Multiplier = (a, b, transposed) => {
  if (!isNativeOnCpu()) return undefined;
  const attributes = { adj_x: transposed === 'a', adj_y: transposed === 'b' };
  // `toTensor` would copy them first, which takes as long as the product.
  const factors = (): tf.Tensor[] => [a, b].map(({ data, rows, cols }) => tf.tensor2d(data, [rows, cols]));
  return evaluate(() => oneDnnOp('BatchMatMulV2', factors(), attributes));
};
