import { expect, test } from 'vitest';
import { argsort, mean, range } from '../../numeric/arrays.ts';
import { row, selectRows } from '../../numeric/linear-algebra/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { blobs, jittered, longTail, planted } from '../../numeric/testing/blobs.ts';
import { noAnswers, SOURCE } from './answers.ts';
import { queue } from './queue.ts';
import { answered, ask, blobLibrary, libraryOf, outcome } from './testing/libraries.ts';

const library = blobLibrary();

const rowsOf = (picks) => picks.map(({ row }) => row);
const afterTheStart = (own) => answered(own, rowsOf(ask(own, noAnswers(own.truth.length, 0), 30)));

test('it starts with typical images, and soon comes to the smallest group', () => {
  const uneven = libraryOf(planted({ sizes: [300, 100, 8] }));
  const picks = ask(uneven, noAnswers(408, 0), 5);
  expect(new Set(picks.map(({ row, reason }) => `${reason} ${uneven.truth[row]}`))).toEqual(
    new Set(['typical 0', 'typical 1', 'typical 2']),
  );
});

test('excluded images do not keep it from their groups', () => {
  const open = new Uint8Array(600).map((_, row) => Number(row % 10 > 0));
  const picks = queue({ library, answers: noAnswers(600, 0), predictor: undefined, open }).take(6);
  expect(new Set(picks.map(({ row }) => library.truth[row])).size).toBe(4);
});

test('it holds every open row once, and a short list is the start of a long one', () => {
  const answers = answered(library, range(50));
  const all = rowsOf(ask(library, answers, Infinity));
  expect(all.toSorted((a, b) => a - b)).toEqual([...range(600).subarray(50)]);
  expect(rowsOf(ask(library, answers, 25))).toEqual(all.slice(0, 25));
});

test('once the library is covered, it asks where the model is wrong far more often than chance would', () => {
  const answers = afterTheStart(library);
  const { right, accuracy } = outcome(library, answers);
  expect(mean(ask(library, answers, 30).map(({ row }) => 1 - right[row]))).toBeGreaterThan(
    4 * (1 - accuracy),
  );
});

test('it does not ask about look-alikes one after another', () => {
  const { points, truth } = blobs({ sizes: [150, 150, 150, 150], separation: 4.5 });
  const twins = range(10).map((i) => 590 + i);
  const between = row(points, truth.indexOf(0)).map((value, j) => value + row(points, truth.indexOf(1))[j]);
  for (const index of twins) row(points, index).set(between);
  const crowded = libraryOf({ points, truth });
  const asked = rowsOf(ask(crowded, noAnswers(600, 0), 20)).filter((index) => index >= 590);
  expect(asked.length).toBeGreaterThan(0);
  expect(asked.length).toBeLessThan(3);
});

/** Answers the queue from the truth, ten at a time. A class exists once it has been met. */
function review(own, count) {
  const asked = [];
  while (asked.length < count) {
    const met = [...new Set(asked.map((index) => own.truth[index]))];
    const labels = own.truth.map((label) => met.indexOf(label));
    asked.push(...rowsOf(ask(own, answered(own, asked, { labels }), 10)));
  }
  return asked;
}
const classesMet = (own, rows) => new Set(rows.map((index) => own.truth[index])).size;

test.each([5, 120])(
  'it finds all of %i uneven classes with few answers to spare, whatever the run found',
  (classes) => {
    const groups = planted({ sizes: longTail(classes, 10, 120), noise: 0.7 });
    const own = libraryOf({ ...groups, assignments: groups.truth.map(() => 0) });
    expect(classesMet(own, review(own, 1.25 * classes))).toBe(classes);
  },
);

test('it reaches a small tight class inside a group that it has been to', () => {
  const { points, truth } = planted({ sizes: [500, 500, 500], noise: 0.8 });
  const hidden = range(1500)
    .filter((index) => truth[index] === 0)
    .subarray(0, 12);
  for (const index of hidden) {
    row(points, index).set(jittered(selectRows(points, [hidden[0]]), 0.1, index).data);
    truth[index] = 3;
  }
  const own = libraryOf({ points, truth });
  expect(classesMet(own, review(own, 20))).toBe(4);
});

test('it comes back to a large tight group, and stays until its two classes are told apart', () => {
  const { points, truth } = planted({ sizes: [600, ...Array(50).fill(20)], noise: 0.8 });
  const centre = row(points, truth.indexOf(0)).slice();
  const random = new Random(0);
  const twins = range(1600).filter((index) => truth[index] === 0);
  twins.forEach((index, i) => {
    truth[index] = i % 2 ? 0 : 51;
    row(points, index).set(
      centre.map((value, j) => 2 * value + 0.15 * random.normal() + (i % 2 && j < 8 ? 0.4 : 0)),
    );
  });
  const own = libraryOf({ points, truth });
  const asked = review(own, 70);
  const { right } = outcome(own, answered(own, asked));
  expect(mean(twins.map((index) => right[index]))).toBeGreaterThan(0.9);
});

test('a class that lies wholly past the sample is asked about, and learned', () => {
  const groups = planted({ sizes: [1000, 1000, 1000, 15], noise: 0.6 });
  const order = argsort(groups.truth.map((label) => Number(label === 3)));
  const own = libraryOf(
    { points: selectRows(groups.points, order), truth: order.map((i) => groups.truth[i]) },
    500,
  );
  const asked = review(own, 10);
  expect(classesMet(own, asked)).toBe(4);
  expect(outcome(own, answered(own, asked)).accuracy).toBe(1);
});

test('every tenth question goes to a row that is no landmark', () => {
  const large = blobLibrary({ sizes: [600, 600, 600], landmarks: 600 });
  const picks = rowsOf(ask(large, answered(large, range(20)), 30));
  expect(picks.filter((index) => !large.index.landmarks.rows.includes(index))).toHaveLength(3);
});

test('after a skip it turns to another group', () => {
  const clear = blobLibrary({ separation: 10 });
  const situation = { library: clear, answers: noAnswers(600, 0), predictor: undefined };
  const open = new Uint8Array(600).fill(1);
  const first = queue({ ...situation, open }).next().value.row;
  const second = queue({ ...situation, open: open.with(first, 0) }).next().value.row;
  expect(clear.truth[second]).not.toBe(clear.truth[first]);
});

test("the run's seed varies the questions", () => {
  const questions = (seed) => rowsOf(ask({ ...library, seed }, noAnswers(600, 0), 20));
  expect(questions(1)).toEqual(questions(1));
  expect(questions(1)).not.toEqual(questions(2));
});

test('it finds the strangers in clusters that were accepted in bulk', () => {
  const clear = blobLibrary({ separation: 8 });
  const labels = clear.truth.map((label, row) => (row < 10 ? (label + 1) % 4 : label));
  const picks = ask(clear, answered(clear, range(600), { source: SOURCE.bulk, labels }), 12);
  expect(picks.filter(({ row }) => row < 10).length).toBeGreaterThanOrEqual(9);
});
