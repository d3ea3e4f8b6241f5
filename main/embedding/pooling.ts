import { InputError } from '../../shared/errors.ts';
import { addScaled, mean, sum } from '../numeric/arrays.ts';
import { matrix, row, unitRows, type Matrix } from '../numeric/linear-algebra/matrix.ts';
import type { Tensor } from './onnx-runtime.ts';

/** Outputs by the names that Hugging Face's exporter gives them, best first. The pooler on a class token may be untrained. */
const PREFERRED_OUTPUTS = {
  first: ['image_embeds', 'last_hidden_state', 'pooler_output'],
  mean: ['image_embeds', 'text_embeds', 'pooler_output', 'last_hidden_state'],
};

/** Model types whose first token was trained to sum up the image. */
const CLASS_TOKEN_TYPES = /^(dinov\d|vit$|vit_msn|deit)/;

/** Which token stands for an image: the class token, or the mean of them all. */
export type TokenPooling = 'first' | 'mean';

export function tokenPoolingOf(modelType = ''): TokenPooling {
  return CLASS_TOKEN_TYPES.test(modelType) ? 'first' : 'mean';
}

export function bestOutput(names: readonly string[], tokens: TokenPooling): string {
  return PREFERRED_OUTPUTS[tokens].find((name) => names.includes(name)) ?? names[0];
}

/** A unit row for each input, from a pooled output (n × d), tokens (n × t × d) or a feature map (n × d × h × w). */
export function pool(output: Tensor, tokens: TokenPooling): Matrix {
  const { dims, data, type } = output;
  if (!(data instanceof Float32Array) || dims.length < 2 || dims.length > 4)
    throw new InputError(`its output (${type}, ${dims.join(' × ')}) holds no vectors of 32-bit floats`);
  if (!Number.isFinite(sum(data))) throw new InputError('its output holds NaN or infinity');
  const [count, width] = [dims[0], dims.length === 3 ? dims[2] : dims[1]];
  if (dims.length === 2) return unitRows(matrix(count, width, data));
  const positions = data.length / count / width;
  const pooled = matrix(count, width);
  if (dims.length === 4) {
    for (let i = 0; i < pooled.data.length; i++)
      pooled.data[i] = mean(data.subarray(i * positions, (i + 1) * positions));
  } else {
    const all = matrix(count * positions, width, data);
    for (let i = 0; i < all.rows; i += tokens === 'first' ? positions : 1)
      addScaled(row(pooled, Math.floor(i / positions)), row(all, i));
  }
  return unitRows(pooled);
}
