// Runs operations of TensorFlow's own library that TensorFlow.js has no function for. They work only on the native
// back end, and the gradient tape does not record them.
import type { tf } from '../tf.ts';
import { ATTRIBUTE_TYPES, DATA_TYPES, nativeBackend } from './binding.ts';

type Attributes = Readonly<Record<string, string | boolean | number[]>>;

/** An operation on float32 values, by its name in `tf.raw_ops`. */
export function rawOp<T extends tf.Tensor>(
  name: string,
  inputs: tf.Tensor[],
  attributes: Attributes = {},
): T {
  const encoded = Object.entries(attributes).map(([key, value]) => ({
    name: key,
    type: ATTRIBUTE_TYPES[typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'bool' : 'int'],
    value,
  }));
  const type = { name: 'T', type: ATTRIBUTE_TYPES.type, value: DATA_TYPES.float32 };
  return nativeBackend().executeSingleOutput(name, [type, ...encoded], inputs) as T;
}

/** These are five to twenty times as fast on a CPU as TensorFlow's usual kernels. */
const ONE_DNN_NAMES = {
  DepthwiseConv2dNative: '_MklNativeDepthwiseConv2dNative',
  DepthwiseConv2dNativeBackpropInput: '_MklNativeDepthwiseConv2dNativeBackpropInput',
  BatchMatMulV2: '_MklBatchMatMulV2',
};
const missingInOneDnn = new Set<string>();

/**
 * `rawOp` with oneDNN's kernel, where this build of TensorFlow has it. Asking by name leaves oneDNN off for every other
 * operation, whose rounding it would change.
 */
export function oneDnnOp<T extends tf.Tensor>(
  name: keyof typeof ONE_DNN_NAMES,
  inputs: tf.Tensor[],
  attributes: Attributes = {},
): T {
  if (nativeBackend().isUsingGpuDevice || missingInOneDnn.has(name)) return rawOp(name, inputs, attributes);
  try {
    return rawOp(ONE_DNN_NAMES[name], inputs, { ...attributes, _kernel: 'MklNameChangeOp' });
  } catch {
    // If the inputs are at fault, this throws too.
    const result = rawOp<T>(name, inputs, attributes);
    missingInOneDnn.add(name);
    return result;
  }
}
