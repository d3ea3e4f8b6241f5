import { expect, test, vi } from 'vitest';
import { noAnswers, SOURCE, trustedRows } from '../../../curation/review/answers.ts';
import { mean, range } from '../../../numeric/arrays.ts';
import { unwatched } from '../../../numeric/context.ts';
import { fromRows, row, unitRows } from '../../../numeric/linear-algebra/matrix.ts';
import { Random } from '../../../numeric/random.ts';
import { blobs } from '../../../numeric/testing/blobs.ts';
import { correctionAfterTraining } from './correction.ts';
import { heldOutAccuracy, trainMembers, untrainedMembers } from './ensemble.ts';
import { Teacher } from './teacher.ts';
import { agreedLabels, trainWithLabels } from './with-labels.ts';
import { trainWithoutLabels } from './without-labels.ts';

const LABELS = 60;
const vectorsAt = (separation) => unitRows(blobs({ separation }).points);
const { truth } = blobs();

function sampleWith(labels) {
  const answers = noAnswers(truth.length, 3);
  answers.labels.set(truth.subarray(0, labels));
  answers.sources.fill(SOURCE.looked, 0, labels);
  return { contents: range(truth.length), answers, clusters: truth };
}

/** Training moves the classes from one separation to another, and notes what it was given. */
function fakeTrainer(from, to) {
  const weights = { layer: { kernel: Float32Array.of(1), bias: Float32Array.of(1) } };
  const given = [];
  return {
    given,
    original: { weights, vectors: vectorsAt(from) },
    train: async (_, targets) => (given.push(targets), weights),
    snapshot: async () => ({ weights, vectors: vectorsAt(to) }),
  };
}

const context = () => unwatched(new Random(0));

test('each label is kept from one member, and the final network has them all', async () => {
  const trainer = fakeTrainer(2, 12);
  const { check, trained } = await trainWithLabels(
    trainer,
    sampleWith(LABELS),
    { selection: true },
    context(),
  );
  expect(check).toMatchObject({ measure: 'accuracy', images: LABELS, after: 1 });
  expect(check.before).toBeLessThan(0.85);
  expect(trained).toBeDefined();
  const members = trainer.given.slice(0, 3);
  for (const row of range(LABELS))
    expect(members.filter(({ labelled }) => !labelled.includes(row))).toHaveLength(1);
  // A held-out image may still have a pseudo-label, but not one that its own label shaped.
  const leaked = members.flatMap(({ labelled, labellings: [classes] }) =>
    [...range(LABELS)]
      .filter((row) => !labelled.includes(row))
      .map((row) => Number(classes[row] === truth[row])),
  );
  expect(mean(leaked)).toBeLessThanOrEqual(check.before);
  expect(trainer.given.at(-1).labelled).toEqual(range(LABELS));
  expect(trainer.given.at(-1).active.length).toBeLessThan(truth.length / 2);
});

test('the check is the mean of four predictors, which each lack other labels, and all lack the held-out ones', async () => {
  const original = new Teacher(vectorsAt(2), truth);
  const predict = vi.spyOn(original, 'predict');
  const ensemble = { trainer: fakeTrainer(2, 12), original, sample: sampleWith(LABELS) };
  const members = await trainMembers(ensemble, untrainedMembers(ensemble, new Random(0)), {}, context());
  // A member's first call is for its pseudo-labels.
  const checks = range(15).filter((call) => call % 5 > 0);
  const scores = Array.from(checks, (call) => {
    const { heldOut } = members[Math.floor(call / 5)];
    return mean(heldOut.map((row) => Number(predict.mock.results[call].value.labels[row] === truth[row])));
  });
  expect(heldOutAccuracy(members).before).toBeCloseTo(mean(scores), 10);
  const taught = predict.mock.calls.slice(1, 5).map(([answers]) => trustedRows(answers));
  for (const row of range(LABELS))
    expect(taught.filter((rows) => rows.includes(row))).toHaveLength(
      members[0].heldOut.includes(row) ? 0 : 3,
    );
});

test('no image is skipped without selection', async () => {
  const trainer = fakeTrainer(2, 12);
  await trainWithLabels(trainer, sampleWith(LABELS), { selection: false }, context());
  expect(trainer.given.map(({ active }) => active)).toEqual(Array(4).fill(undefined));
});

test('a second round follows only a first that gained; otherwise the original weights get a share', async () => {
  const outcome = async (separations) => {
    const trainer = fakeTrainer(2);
    trainer.train = async (_, targets) => (
      trainer.given.push(targets),
      { layer: { kernel: [2], bias: [2] } }
    );
    trainer.snapshot = async (weights) => ({ weights, vectors: vectorsAt(separations.shift() ?? 12) });
    const { trained } = await trainWithLabels(trainer, sampleWith(LABELS), { selection: true }, context());
    return [trainer.given.length - 3, trained.weights.layer.bias[0]];
  };
  expect(await outcome([12, 12, 12, 2])).toEqual([2, 2]);
  expect(await outcome([])).toEqual([1, 1.5]);
});

test('a training that does harm stops at its check, with labels or without', async () => {
  const trainer = fakeTrainer(12, 1);
  const labelled = await trainWithLabels(trainer, sampleWith(LABELS), { selection: true }, context());
  expect([labelled.trained, trainer.given.length]).toEqual([undefined, 3]);
  expect((await trainWithoutLabels(trainer, sampleWith(0), context())).trained).toBeUndefined();
});

test('after a narrow loss the members train further, on the same labels, and that check decides', async () => {
  const outcome = async (further) => {
    const trainer = fakeTrainer(12);
    // At first one labelled image moves into another class.
    const slipped = vectorsAt(12);
    row(slipped, 0).set(row(slipped, truth.lastIndexOf((truth[0] + 1) % 3)));
    const starts = [];
    const { train } = trainer;
    trainer.train = (from, targets) => (starts.push(from.vectors), train(from, targets));
    trainer.snapshot = async (weights) => ({
      weights,
      vectors: starts.length > 3 ? vectorsAt(further) : slipped,
    });
    const { check, trained } = await trainWithLabels(
      trainer,
      sampleWith(LABELS),
      { selection: true },
      context(),
    );
    const labelled = trainer.given.map((targets) => targets.labelled);
    expect(labelled.slice(3, 6)).toEqual(labelled.slice(0, 3));
    expect(starts[3]).toBe(slipped);
    return [check.after >= check.before, trained !== undefined];
  };
  expect(await outcome(12)).toEqual([true, true]);
  expect(await outcome(1)).toEqual([false, false]);
});

test('without enough labels the clusters teach, with the few labels, and not the held-out images', async () => {
  const trainer = fakeTrainer(3, 12);
  const { check, trained } = await trainWithoutLabels(trainer, sampleWith(5), context());
  expect(check).toMatchObject({ measure: 'consistency', images: 17, after: 1 });
  expect(trained).toBeDefined();
  const [parts, clusters, labels] = trainer.given.at(-1).labellings;
  expect([parts[20], clusters[20]]).toEqual([-1, -1]);
  expect(clusters.filter((cluster) => cluster >= 0)).toHaveLength(180 - 17);
  expect(labels.filter((label) => label >= 0)).toEqual(truth.subarray(0, 5));
});

const predictionOf = (firsts) => ({
  chances: fromRows(firsts.map((first) => [first, 1 - first])),
  labels: Int32Array.from(firsts, (first) => Number(first < 0.5)),
  confidence: Float32Array.from(firsts, (first) => Math.max(first, 1 - first)),
});

test('a pseudo-label needs two members of three, and a place among the surest of its class', () => {
  const sure = [0.9, 0.9, 0.9, 0.6, 0.1, 0.4, 0.45, 0.45];
  const members = [sure, sure.with(0, 0), sure.with(0, 0).with(1, 0)].map(predictionOf);
  expect([...agreedLabels(predictionOf(sure), members)]).toEqual([-1, 0, 0, -1, 1, 1, -1, -1]);
});

test('training keeps the confidence that it added on even classes, and loses some on uneven ones', () => {
  const correction = (sure, firstShare) => {
    const [original, corrected, trained] = [0.75, 0.5, sure].map((confidence) =>
      predictionOf(Array.from(range(100), (i) => (i < 100 * firstShare ? confidence : 1 - confidence))),
    );
    return correctionAfterTraining({ original, corrected, trained }, range(100));
  };
  expect(correction(0.9, 0.5)).toBeCloseTo(0, 5);
  // Shares of .9 and .1 lie .368 nats from equal ones.
  expect(correction(0.9, 0.9)).toBeCloseTo(-0.8 * 0.368, 3);
  // Where training added none, the answers' own correction stands: odds of 3 become odds of 1.
  expect(correction(0.75, 0.9)).toBeCloseTo(-Math.log(3), 5);
});
