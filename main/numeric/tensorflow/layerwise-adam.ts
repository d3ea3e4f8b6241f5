// Adam for a network of many variables, each with a learning rate of its own, and one loss for every step.
import { biasCorrected, momentsFor } from './adam-moments.ts';
import { isNativeOnCpu } from './native/binding.ts';
import { traced, type Traced } from './native/tracing.ts';
import { tf } from './tf.ts';

/** Moves the variables. `rate` is a tensor, so that a traced step can change it. */
type Update = (gradients: readonly tf.Tensor[], rate: tf.Tensor) => void;

export class LayerwiseAdam implements Disposable {
  readonly #held = new DisposableStack();
  readonly #step: Traced;
  #steps = 0;

  /**
   * A variable's learning rate is the step's times its scale. `loss` is traced where it can be, so it must depend on
   * nothing that changes but its inputs and the variables.
   */
  constructor(
    variables: readonly tf.Variable[],
    scales: readonly number[],
    loss: (...inputs: tf.Tensor[]) => tf.Scalar,
  ) {
    const isOnGpu = tf.getBackend() !== 'wasm' && !isNativeOnCpu();
    const update = (isOnGpu ? asOneVector : oneByOne)(variables, scales, this.#held);
    this.#step = this.#held.use(
      traced((rate, ...inputs) => {
        const { value, grads } = tf.variableGrads(() => loss(...inputs), [...variables]);
        update(
          variables.map(({ name, shape }) => (name in grads ? grads[name] : tf.zeros(shape))),
          rate,
        );
        return value;
      }),
    );
  }

  /** Returns the loss before the step, without waiting for the device. The caller disposes of it. */
  step(inputs: readonly tf.Tensor[], rate: number): tf.Scalar {
    return tf.tidy(
      () => this.#step.run(tf.scalar(biasCorrected(rate, ++this.#steps)), ...inputs) as tf.Scalar,
    );
  }

  [Symbol.dispose](): void {
    this.#held.dispose();
  }
}

function oneByOne(
  variables: readonly tf.Variable[],
  scales: readonly number[],
  held: DisposableStack,
): Update {
  const moments = variables.map(({ shape }) => held.use(momentsFor(shape)));
  return (gradients, rate) => {
    for (const [i, variable] of variables.entries())
      variable.assign(moments[i].next(variable, gradients[i], rate.mul(scales[i])));
  };
}

/** A GPU spends longer launching a small kernel than running it, so all the variables step as one vector. */
function asOneVector(
  variables: readonly tf.Variable[],
  scales: readonly number[],
  held: DisposableStack,
): Update {
  const sizes = variables.map(({ size }) => size);
  const joined = (parts: readonly tf.Tensor[]): tf.Tensor => tf.concat(parts.map((part) => part.flatten()));
  const factors = held.adopt(
    tf.keep(tf.tidy(() => joined(sizes.map((size, i) => tf.fill([size], scales[i]))))),
    tf.dispose,
  );
  const moments = held.use(momentsFor(factors.shape));
  return (gradients, rate) => {
    const parts = moments.next(joined(variables), joined(gradients), factors.mul(rate)).split(sizes);
    for (const [i, variable] of variables.entries()) variable.assign(parts[i].reshape(variable.shape));
  };
}
