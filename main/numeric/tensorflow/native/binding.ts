// What the native back end offers beyond the interface of TensorFlow.js.
import { tf } from '../tf.ts';

/** Codes of TensorFlow's C API. */
export const ATTRIBUTE_TYPES = { string: 0, int: 1, float: 2, bool: 3, type: 4 };
export const DATA_TYPES = { float32: 1, int32: 3, string: 7, complex64: 8, bool: 10 };

export interface Attribute {
  readonly name: string;
  readonly type: number;
  readonly value: string | number | boolean | readonly number[];
}

export interface NativeBackend extends tf.KernelBackend {
  readonly isUsingGpuDevice: boolean;
  executeSingleOutput(name: string, attributes: Attribute[], inputs: tf.TensorInfo[]): tf.Tensor;
  executeMultipleOutputs(
    name: string,
    attributes: Attribute[],
    inputs: tf.TensorInfo[],
    count: number,
  ): tf.Tensor[];
  loadSavedModelMetaGraph(folder: string, tags: string): number;
  runSavedModel(id: number, inputs: tf.Tensor[], feeds: { name: string }[], fetches: string[]): tf.Tensor[];
  deleteSavedModel(id: number): void;
}

export function isNativeOnCpu(): boolean {
  return tf.getBackend() === 'tensorflow' && !nativeBackend().isUsingGpuDevice;
}

/** Only for when the native back end is in use. */
export function nativeBackend(): NativeBackend {
  return tf.backend() as NativeBackend;
}
