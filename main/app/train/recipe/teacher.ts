// Review's own predictor, on the sample's vectors. It gives the pseudo-labels, and the check judges it.
import { fromProbabilities } from '../../../clustering/method.ts';
import { MAX_COMPONENTS } from '../../../clustering/training/features.ts';
import { isTrusted, trustedRows, type Answers } from '../../../curation/review/answers.ts';
import { chooseLandmarks } from '../../../curation/review/landmarks.ts';
import { Predictor, type ClusteredLibrary } from '../../../curation/review/predictor.ts';
import { buildIndex } from '../../../curation/review/review-index.ts';
import { mean } from '../../../numeric/arrays.ts';
import { truncateNeighbours, neighboursOf } from '../../../numeric/graphs/neighbours.ts';
import {
  columnRange,
  fromRows,
  rowRange,
  unitRows,
  type Matrix,
} from '../../../numeric/linear-algebra/matrix.ts';
import { fitPca, project } from '../../../numeric/linear-algebra/pca.ts';
import { kMeans } from '../../../numeric/partitions/kmeans.ts';
import { renumberBySize } from '../../../numeric/partitions/partition.ts';
import { Random } from '../../../numeric/random.ts';
import { NEIGHBOURS, type Targets } from './batches.ts';

const PCA_ROWS = 2000;
const SPACE_WIDTH = 64;
const PARTS = { meanSize: 12, max: 250, iterations: 5, minAgreement: 0.4 };

export interface Prediction {
  /** A row for each image, and a column for each class. */
  readonly chances: Matrix;
  readonly labels: Int32Array;
  readonly confidence: Float32Array;
}

export class Teacher {
  readonly #library: ClusteredLibrary;

  /** Principal components stand in for a run's space, which would take far longer to find. */
  constructor(vectors: Matrix, clusters: Int32Array) {
    const width = Math.min(MAX_COMPONENTS, vectors.rows);
    const components = project(vectors, fitPca(rowRange(vectors, 0, PCA_ROWS), width, new Random(0)));
    const space = unitRows(columnRange(components, 0, SPACE_WIDTH));
    const index = buildIndex(chooseLandmarks(space), components, space);
    this.#library = {
      index,
      assignments: clusters,
      confidence: new Float32Array(vectors.rows).fill(1),
      seed: 0,
    };
  }

  /** With the fitted confidence alone, which means the same whether or not the vectors were trained on the answers. */
  predict(answers: Answers): Prediction {
    return this.#predict({ ...this.#library, correction: 0 }, answers);
  }

  /** With the confidence that the answers bear out. Only for vectors that were not trained on them. */
  predictCorrected(answers: Answers): Prediction {
    return this.#predict(this.#library, answers);
  }

  #predict(library: ClusteredLibrary, answers: Answers): Prediction {
    const predictor = new Predictor(library, answers);
    const chances = fromRows(Array.from(answers.labels, (_, row) => predictor.probabilities(row)));
    const { assignments, confidence } = fromProbabilities(chances);
    return { chances, labels: assignments, confidence };
  }

  /** The person's labels, and the pseudo-labels of the other images. */
  targets(pseudoLabels: Int32Array, answers: Answers, random: Random): Targets {
    const classes = pseudoLabels.map((label, row) =>
      isTrusted(answers.sources[row]) ? answers.labels[row] : label,
    );
    return {
      labellings: [classes, this.#parts(random)],
      labelled: trustedRows(answers),
      neighbours: truncateNeighbours(this.#library.index.neighbours, NEIGHBOURS),
    };
  }

  /** Small groups of neighbours. Learning these too keeps the differences that no label has named yet. */
  #parts(random: Random): Int32Array {
    const { features, neighbours } = this.#library.index;
    const count = Math.ceil(Math.min(PARTS.max, features.rows / PARTS.meanSize));
    const { assignments } = kMeans(features, count, random, { iterations: PARTS.iterations });
    const near = truncateNeighbours(neighbours, NEIGHBOURS);
    const agreement = (part: number, row: number): number =>
      mean(neighboursOf(near, row).map((other) => Number(assignments[other] === part)));
    return renumberBySize(
      assignments.map((part, row) => (agreement(part, row) >= PARTS.minAgreement ? part : -1)),
    );
  }
}
