import { expect, test } from 'vitest';
import { mean, range } from '../../numeric/arrays.ts';
import { row } from '../../numeric/linear-algebra/matrix.ts';
import { logit } from '../../numeric/logistic.ts';
import { Random } from '../../numeric/random.ts';
import { longTail, planted } from '../../numeric/testing/blobs.ts';
import { SOURCE } from './answers.ts';
import { classify, runnerUp } from './classifier.ts';
import { coverageOf } from './coverage.ts';
import { examplesOf } from './examples.ts';
import { fittedConfidence } from './fitted-confidence.ts';
import { answered, ask, blobLibrary, libraryOf, outcome } from './testing/libraries.ts';

/** Of the rows without an answer. */
function estimate(library, rows, options) {
  const { confidence, right } = outcome(library, answered(library, rows, options));
  const rest = (values) => mean(values.filter((_, index) => !rows.includes(index)));
  return { confidence: rest(confidence), accuracy: rest(right) };
}

const uncorrected = (library) => ({ ...library, correction: 0 });

function scoresOf(library, answers) {
  const examples = examplesOf(answers, library.index.landmarks);
  return { examples, scores: classify(library.index, examples) };
}

/** Clean groups, a quarter of whose images are of another class all the same. Only answers can show that. */
const deceptive = (() => {
  const { points, truth } = planted({ sizes: Array(6).fill(300) });
  const random = new Random(1);
  return libraryOf({
    points,
    truth: truth.map((label) => (random.uniform() < 0.3 ? random.below(6) : label)),
  });
})();

test('random answers take back most of a confidence that the scores do not deserve', () => {
  const [fitted, corrected] = [uncorrected(deceptive), deceptive].map((own) => estimate(own, range(300)));
  expect(fitted.confidence - fitted.accuracy).toBeGreaterThan(0.2);
  expect(corrected.accuracy).toBe(fitted.accuracy);
  expect(Math.abs(corrected.confidence - corrected.accuracy)).toBeLessThan(0.1);
});

test('random answers raise a confidence that is too low', () => {
  const own = blobLibrary({ sizes: [1300, 80, 80, 80, 80], dimensions: 40, separation: 3.5 });
  const [fitted, corrected] = [uncorrected(own), own].map((each) => estimate(each, range(300)));
  expect(fitted.confidence).toBeLessThan(fitted.accuracy - 0.03);
  expect(corrected.confidence).toBeGreaterThan(fitted.confidence + 0.02);
});

test("the queue's answers, which are the hard ones, are not taken for the library's accuracy", () => {
  const own = blobLibrary({ sizes: Array(4).fill(400), dimensions: 40, separation: 4.5 });
  const asked = [...range(20)];
  while (asked.length < 200)
    asked.push(...ask(own, answered(own, asked), 20).map((question) => question.row));
  const [fitted, corrected] = [uncorrected(own), own].map((each) => estimate(each, asked));
  expect(Math.abs(corrected.confidence - fitted.confidence)).toBeLessThan(0.01);
});

test('labels accepted in bulk are no evidence of accuracy', () => {
  const [fitted, corrected] = [uncorrected(deceptive), deceptive].map((own) =>
    estimate(own, range(300), { source: SOURCE.bulk }),
  );
  expect(corrected.confidence).toBeCloseTo(fitted.confidence, 3);
});

test.each([-1, 0.5])(
  'a given correction of %d moves the log-odds by as much, whatever the answers',
  (correction) => {
    const own = blobLibrary({ separation: 3 });
    const [from, to] = [0, correction].map((each) => estimate({ ...own, correction: each }, range(100)));
    expect(logit(to.confidence) - logit(from.confidence)).toBeCloseTo(correction, 1);
  },
);

test('a lead over a rarer class counts for more than one over a commoner class', () => {
  const own = blobLibrary({ sizes: [1000, 100, 100] });
  const answers = answered(own, range(200));
  const { scores, examples } = scoresOf(own, answers);
  const { inverseTemperatures } = fittedConfidence(scores, own.index, answers, examples);
  const [common, rare] = [0, 1].map((label) =>
    inverseTemperatures.find(
      (_, index) => own.truth[index] === label && runnerUp(row(scores.combined, index)) === 1 - label,
    ),
  );
  expect(common / rare).toBeGreaterThan(1.25);
});

test('a few random labels are seldom taken to be one-sided, and labels from two classes are', () => {
  const own = libraryOf(planted({ sizes: longTail(12, 20, 400), noise: 0.8 }));
  const coverage = (rows) =>
    mean(coverageOf(own.index, examplesOf(answered(own, rows), own.index.landmarks)));
  const drawn = Array.from(range(20), (seed) => coverage(new Random(seed).sample(own.truth.length, 30)));
  expect(drawn.filter((covered) => covered < 1).length).toBeLessThan(4);
  const small = range(own.truth.length).filter((index) => own.truth[index] < 2);
  expect(coverage(small.subarray(0, 30))).toBeLessThan(0.2);
});
