import { expect, onTestFinished, test, vi } from 'vitest';
import { adviceFor } from './advice.ts';
import { referenceSeconds, relativeTime } from './duration.ts';

const PROMISING = { part: 'network', labels: 300, classes: 43, accuracy: 0.72, inUse: null };

test.each([
  [{}, true, /28% of the images are still wrong/],
  [{ labels: 0, classes: 0 }, false, /clusters alone/],
  [{ labels: 120 }, false, /from about 129 on/],
  [{ accuracy: 0.97 }, false, /right already/],
  [{ accuracy: null }, false, /Every image has your label/],
  [{ part: 'adapter' }, false, /adapter/],
  [{ inUse: { labels: 250 } }, false, /already/],
  [{ inUse: { labels: 200 } }, true, /enough/],
])('with %j, training is recommended: %s', (change, recommended, advice) => {
  expect(adviceFor({ ...PROMISING, ...change })).toEqual({
    recommended,
    advice: expect.stringMatching(advice),
  });
});

test('the time grows with the library, but past the sample only by embedding and placing it', () => {
  const [small, sample, large] = [300, 6000, 60_000].map((images) =>
    referenceSeconds({ input: 'photographs', images, labels: 100 }),
  );
  expect(sample).toBeGreaterThan(3 * small);
  expect(large / sample).toBeGreaterThan(1.5);
  expect(large / sample).toBeLessThan(4);
});

test('a busy moment does not set the speed for good', () => {
  onTestFinished(() => vi.restoreAllMocks());
  const timedAt = (milliseconds) => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += milliseconds));
    return relativeTime();
  };
  const busy = timedAt(8);
  expect([timedAt(2), timedAt(8)]).toEqual([busy / 4, busy / 4]);
});
