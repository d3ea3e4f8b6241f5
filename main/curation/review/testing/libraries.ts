import { mean } from '../../../numeric/arrays.ts';
import { selectRows, unitRows } from '../../../numeric/linear-algebra/matrix.ts';
import { blobs } from '../../../numeric/testing/blobs.ts';
import { noAnswers, SOURCE } from '../answers.ts';
import { chooseLandmarks } from '../landmarks.ts';
import { Predictor } from '../predictor.ts';
import { queue } from '../queue.ts';
import { buildIndex } from '../review-index.ts';

/** Blobs whose run has found the true classes. */
export function blobLibrary({ landmarks, ...options } = {}) {
  return libraryOf(blobs({ sizes: [150, 150, 150, 150], separation: 4.5, ...options }), landmarks);
}

/** With more rows than `most`, some follow their links. */
export function libraryOf({ points, truth, assignments = truth }, max) {
  const space = unitRows(points);
  const landmarks = chooseLandmarks(space, max);
  return {
    truth,
    index: buildIndex(landmarks, selectRows(points, landmarks.rows), space),
    assignments,
    confidence: new Float32Array(points.rows).fill(0.9),
    seed: 0,
  };
}

/** Gives `rows` their true labels, or the given ones. */
export function answered(library, rows, { source = SOURCE.looked, labels = library.truth, onto } = {}) {
  const answers = onto ?? noAnswers(labels.length, 0);
  for (const row of rows) [answers.labels[row], answers.sources[row]] = [labels[row], source];
  return { ...answers, classes: Math.max(...answers.labels) + 1 };
}

export function outcome(library, answers) {
  const [{ labels, confidence }] = new Predictor(library, answers).rank(1);
  const right = labels.map((label, row) => Number(label === library.truth[row]));
  return { labels, confidence, right, accuracy: mean(right) };
}

/** The next questions. */
export function ask(library, answers, count) {
  const predictor = answers.classes > 0 ? new Predictor(library, answers) : undefined;
  const open = answers.sources.map((source) => Number(source < SOURCE.imported));
  return queue({ library, answers, predictor, open }).take(count).toArray();
}
