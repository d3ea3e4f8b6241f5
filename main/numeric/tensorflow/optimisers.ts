import { BETAS, biasCorrected, momentsFor } from './adam-moments.ts';
import { zeroState } from './tensors.ts';
import { tf } from './tf.ts';

/** Moves one variable against its gradient, and holds the optimiser's state for that variable. */
interface Stepper extends Disposable {
  step(gradient: tf.Tensor, rate: number): void;
}

export type UpdateRule = (variable: tf.Variable) => Stepper;

/** Adam, with decoupled weight decay if asked for (AdamW). */
export function adam({ beta1 = BETAS.beta1, beta2 = BETAS.beta2, weightDecay = 0 } = {}): UpdateRule {
  return (variable) => {
    let steps = 0;
    const moments = momentsFor(variable.shape, { beta1, beta2 });
    return {
      step(gradient, rate) {
        const corrected = biasCorrected(rate, ++steps, { beta1, beta2 });
        variable.assign(moments.next(variable, gradient, corrected, 1 - rate * weightDecay));
      },
      [Symbol.dispose]: moments[Symbol.dispose],
    };
  };
}

export function sgd({ momentum = 0.9, weightDecay = 0 } = {}): UpdateRule {
  return (variable) => {
    const velocity = zeroState(variable.shape);
    return {
      step(gradient, rate) {
        velocity.assign(velocity.mul(momentum).add(gradient).add(variable.mul(weightDecay)));
        variable.assign(variable.sub(velocity.mul(rate)));
      },
      [Symbol.dispose]: () => {
        velocity.dispose();
      },
    };
  };
}

/** A learning rate, or a function that gives it from the training's progress (0 to 1). */
export type Schedule = number | ((progress: number) => number);

export function cosineDecay(peak: number, warmUp = 0): (progress: number) => number {
  return (progress) =>
    progress < warmUp
      ? (peak * progress) / warmUp
      : (peak * (1 + Math.cos((Math.PI * (progress - warmUp)) / (1 - warmUp)))) / 2;
}

export class Optimiser implements Disposable {
  readonly #variables: tf.Variable[];
  readonly #steppers: Stepper[];
  readonly #rate: Schedule;

  constructor(variables: readonly tf.Variable[], rate: Schedule, rule: UpdateRule = adam()) {
    this.#variables = [...variables];
    this.#steppers = variables.map(rule);
    this.#rate = rate;
  }

  /** Takes one gradient step, and returns the loss before the step. Other variables stay as they are. */
  minimise(loss: () => tf.Scalar, progress = 0): number {
    const rate = typeof this.#rate === 'number' ? this.#rate : this.#rate(progress);
    return tf.tidy(() => {
      const { value, grads } = tf.variableGrads(loss, this.#variables);
      for (const [i, { name }] of this.#variables.entries())
        if (name in grads) this.#steppers[i].step(grads[name], rate);
      return value.dataSync()[0];
    });
  }

  [Symbol.dispose](): void {
    for (const stepper of this.#steppers) stepper[Symbol.dispose]();
  }
}
