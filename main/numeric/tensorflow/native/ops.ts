// Runs operations of TensorFlow's own library that TensorFlow.js has no function for. They work only on the native
// back end, and the gradient tape does not record them.
import { tf } from '../tf.ts';

/** Codes of TensorFlow's C API. */
const ATTRIBUTE_TYPES = { string: 0, int: 1, bool: 3, type: 4 };
const FLOAT32 = 1;

type Attributes = Readonly<Record<string, string | boolean | number[]>>;

interface NativeBackend extends tf.KernelBackend {
  readonly isUsingGpuDevice: boolean;
  executeSingleOutput(name: string, attributes: object[], inputs: tf.Tensor[]): tf.Tensor;
}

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
  const type = { name: 'T', type: ATTRIBUTE_TYPES.type, value: FLOAT32 };
  return (tf.backend() as NativeBackend).executeSingleOutput(name, [type, ...encoded], inputs) as T;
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
  if ((tf.backend() as NativeBackend).isUsingGpuDevice || missingInOneDnn.has(name))
    return rawOp(name, inputs, attributes);
  try {
    return rawOp(ONE_DNN_NAMES[name], inputs, { ...attributes, _kernel: 'MklNameChangeOp' });
  } catch {
    // If the inputs are at fault, this throws too.
    const result = rawOp<T>(name, inputs, attributes);
    missingInOneDnn.add(name);
    return result;
  }
}
