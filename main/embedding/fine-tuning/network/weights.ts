// The later blocks' weights as plain arrays, read from the built-in ONNX model.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addScaled } from '../../../numeric/arrays.ts';
import { matrix, transpose } from '../../../numeric/linear-algebra/matrix.ts';
import { TRUNK_FOLDER } from '../../built-in.ts';
import { storedConvolutions } from '../../onnx-reading.ts';
import { layersOf, TRAINED_BLOCKS } from './architecture.ts';

const LAYERS = TRAINED_BLOCKS.flatMap(layersOf);

export interface LayerWeights {
  /** Row-major, in the layer's shape. */
  readonly kernel: Float32Array;
  readonly bias: Float32Array;
}

/** By the layer's name, such as `10/expand`. */
export type Weights = Readonly<Record<string, LayerWeights>>;

export function originalWeights(): Weights {
  const stored = storedConvolutions(readFileSync(join(TRUNK_FOLDER, 'model.onnx'))).slice(-LAYERS.length);
  const floats = (bytes: Uint8Array): Float32Array => new Float32Array(new Uint8Array(bytes).buffer);
  return Object.fromEntries(
    LAYERS.map(({ name, rows, cols }, i) => [
      name,
      // ONNX keeps a row for each output.
      { kernel: transpose(matrix(cols, rows, floats(stored[i].kernel))).data, bias: floats(stored[i].bias) },
    ]),
  );
}

/** The mean of several networks, weight by weight. */
export function meanWeights(all: readonly Weights[]): Weights {
  const mean = (name: string, part: keyof LayerWeights): Float32Array => {
    const total = new Float64Array(all[0][name][part].length);
    for (const weights of all) addScaled(total, weights[name][part], 1 / all.length);
    return new Float32Array(total);
  };
  return Object.fromEntries(
    Object.keys(all[0]).map((name) => [name, { kernel: mean(name, 'kernel'), bias: mean(name, 'bias') }]),
  );
}
