import { argmax, sum } from '../../numeric/arrays.ts';
import { argmaxRows, row, type Matrix } from '../../numeric/linear-algebra/matrix.ts';
import { isTrusted, type Answers } from './answers.ts';
import { blendWithRunConfidence } from './bulk-labels.ts';
import { calibrate, type Calibrated } from './calibration.ts';
import { classify } from './classifier.ts';
import { examplesOf } from './examples.ts';
import { interpolate, LINKS } from './landmarks.ts';
import type { ReviewIndex } from './review-index.ts';

/** Smaller chances would round to zero in single precision. */
const NEGLIGIBLE = 1e-37;

/** A library with its run's clusters and its review index. The arrays have a slot for each row. */
export interface ClusteredLibrary {
  readonly index: ReviewIndex;
  readonly assignments: Int32Array;
  readonly confidence: Float32Array;
  /** The run's, which the queue also uses. */
  readonly seed: number;
  /**
   * Added to the log-odds of the mean confidence. An embedder that was trained on the answers brings its own, since
   * they can no longer test it.
   */
  readonly correction?: number;
}

/** For each row, a class, or −1, and the chance that it is right. */
export interface Ranked {
  readonly labels: Int32Array;
  readonly confidence: Float32Array;
}

/** Learns from the answers. The same answers give the same model. */
export class Predictor {
  /** A row for each landmark, and a column for each class. */
  readonly scores: Matrix;
  /** Each landmark's best class. */
  readonly predicted: Int32Array;
  readonly #index: ReviewIndex;
  readonly #answers: Answers;
  readonly #calibrated: Calibrated;
  readonly #blend: (row: number, known: number) => number;

  constructor(library: ClusteredLibrary, answers: Answers) {
    const { index } = library;
    const examples = examplesOf(answers, index.landmarks);
    const scores = classify(index, examples);
    this.scores = scores.combined;
    this.predicted = argmaxRows(scores.combined);
    this.#index = index;
    this.#answers = answers;
    this.#calibrated = calibrate(scores, index, answers, examples, library.correction);
    this.#blend = blendWithRunConfidence(library, answers);
  }

  /** Each class's probability for a row. The rest up to 1 is that of a class which has no answer yet. */
  probabilities(index: number): Float32Array {
    const chances = interpolate(this.#index.landmarks, this.#calibrated.probabilities, [index]).data;
    let scale = this.#known(index);
    const rejected = this.#answers.rejected.get(index);
    if (rejected) {
      for (const label of rejected) chances[label] = 0;
      scale /= scale * sum(chances) + (1 - scale) || 1;
    }
    return chances.map((chance) => Math.min(1, chance * scale));
  }

  /** The likeliest classes of every row, the likeliest first. A trusted label stands as it is. */
  rank(count: number): Ranked[] {
    const { labels, sources, classes, rejected } = this.#answers;
    const { links, linkWeights } = this.#index.landmarks;
    const ranks = Array.from({ length: Math.min(count, classes) }, () => ({
      labels: new Int32Array(labels.length).fill(-1),
      confidence: new Float32Array(labels.length),
    }));
    const shortlists = shortlistsOf(this.#calibrated.probabilities, ranks.length + 1);
    const chances = new Float32Array(classes);
    const candidates = new Int32Array(classes);
    let found = 0;
    const add = (label: number, chance: number): void => {
      if (!(chance > NEGLIGIBLE)) return;
      if (chances[label] === 0) candidates[found++] = label;
      chances[label] += chance;
    };

    for (let index = 0; index < labels.length; index++) {
      if (isTrusted(sources[index])) add(labels[index], 1);
      else if (rejected.has(index)) this.probabilities(index).forEach((chance, label) => add(label, chance));
      else {
        const known = this.#known(index);
        for (let slot = index * LINKS; slot < (index + 1) * LINKS; slot++) {
          const first = links[slot] * shortlists.length;
          for (let place = first; place < first + shortlists.length; place++)
            add(shortlists.labels[place], known * linkWeights[slot] * shortlists.chances[place]);
        }
      }
      for (const rank of ranks) {
        let best = candidates[0];
        for (let i = 1; i < found; i++) if (chances[candidates[i]] > chances[best]) best = candidates[i];
        if (chances[best] === 0) break;
        rank.labels[index] = best;
        rank.confidence[index] = Math.min(1, chances[best]);
        chances[best] = 0;
      }
      while (found > 0) chances[candidates[--found]] = 0;
    }
    return ranks;
  }

  #known(index: number): number {
    const { links, linkWeights } = this.#index.landmarks;
    let known = 0;
    for (let slot = index * LINKS; slot < (index + 1) * LINKS; slot++)
      known += linkWeights[slot] * this.#calibrated.known[links[slot]];
    return this.#blend(index, known);
  }
}

/** Each landmark's likeliest classes. Adding up only these keeps a million rows and 300 classes under a second. */
function shortlistsOf(
  probabilities: Matrix,
  max: number,
): { length: number; labels: Int32Array; chances: Float32Array } {
  const length = Math.min(max, probabilities.cols);
  const labels = new Int32Array(probabilities.rows * length);
  for (let i = 0; i < probabilities.rows; i++)
    labels.set(bestClasses(row(probabilities, i), length), i * length);
  const chances = Float32Array.from(
    labels,
    (label, place) => row(probabilities, Math.floor(place / length))[label],
  );
  return { length, labels, chances };
}

/** The `count` likeliest classes, the likeliest first. */
export function bestClasses(chances: Float32Array, count: number): number[] {
  const left = chances.slice();
  return Array.from({ length: Math.min(count, left.length) }, () => {
    const best = argmax(left);
    left[best] = -1;
    return best;
  });
}
