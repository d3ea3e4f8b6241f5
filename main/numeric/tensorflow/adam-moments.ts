// Adam's running means of the gradient and of its square (Kingma and Ba, 2015).
import { zeroState } from './tensors.ts';
import { tf } from './tf.ts';
import { addressOf, blankTensor } from './wasm/heap.ts';
import { heapAdamStep } from './wasm/heap-adam.ts';

export const BETAS = { beta1: 0.9, beta2: 0.999 };
const EPSILON = 1e-8;

type Betas = typeof BETAS;

export interface Moments {
  /**
   * Updates the moments, and returns the new values. `rate` is bias-corrected, and on wasm a single number.
   * `shrink` is the weight decay, as a multiplier.
   */
  next(values: tf.Tensor, gradient: tf.Tensor, rate: number | tf.Tensor, shrink?: number): tf.Tensor;
  [Symbol.dispose]: () => void;
}

/** `step` counts from 1. */
export function biasCorrected(rate: number, step: number, { beta1, beta2 }: Betas = BETAS): number {
  return (rate * Math.sqrt(1 - beta2 ** step)) / (1 - beta1 ** step);
}

export function momentsFor(shape: number[], { beta1, beta2 }: Betas = BETAS): Moments {
  const [first, second] = [zeroState(shape), zeroState(shape)];

  // On wasm, a dozen element-wise kernels for each variable would cost more than the gradient itself.
  const fused: Moments['next'] = (values, gradient, rate, shrink = 1) => {
    const result = blankTensor(shape);
    heapAdamStep(
      values.size,
      [addressOf(values), addressOf(gradient), addressOf(first), addressOf(second), addressOf(result)],
      [beta1, beta2, EPSILON, typeof rate === 'number' ? rate : rate.dataSync()[0], shrink],
    );
    return result;
  };
  const plain: Moments['next'] = (values, gradient, rate, shrink = 1) => {
    first.assign(first.mul(beta1).add(gradient.mul(1 - beta1)));
    second.assign(second.mul(beta2).add(gradient.square().mul(1 - beta2)));
    return (shrink === 1 ? values : values.mul(shrink)).sub(first.mul(rate).div(second.sqrt().add(EPSILON)));
  };
  return {
    next: tf.getBackend() === 'wasm' ? fused : plain,
    [Symbol.dispose]: () => {
      tf.dispose([first, second]);
    },
  };
}
