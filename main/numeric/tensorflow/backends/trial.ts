// Times one step of some work on the back end in use.
import { setImmediate } from 'node:timers/promises';
import { closeWebGpu, finishWork } from './backend.ts';

/** Timing goes on until both are reached. The fastest step counts, since other programs can only slow a step down. */
const MIN_TIMING = { steps: 3, ms: 200 };
const MAX_STEPS = 100;
/** Timing stops early for a back end that is this many times slower than the best one so far. */
const MAX_SLOWDOWN = 3;
/** A GPU compiles its shaders in the first step. */
const COMPILING_MS = 15_000;

/** One typical step of some work. If a part of it is set-up, it returns the milliseconds that count. */
export type Trial = () => Promise<number> | Promise<void>;

/** Milliseconds for a step, once warm. `bestOtherMs` is the time of the best back end so far. */
export async function timeStep(step: Trial, bestOtherMs = Infinity, signal?: AbortSignal): Promise<number> {
  const limitMs = COMPILING_MS + MAX_SLOWDOWN * bestOtherMs;
  const timed = async (): Promise<number> => {
    await setImmediate();
    signal?.throwIfAborted();
    return timeWithin(limitMs, step);
  };
  const warmUp = await timed();
  if (warmUp >= limitMs) return warmUp;
  let best = Infinity;
  for (let steps = 1, spent = 0; steps <= MAX_STEPS; steps++) {
    const ms = await timed();
    best = Math.min(best, ms);
    spent += ms;
    const isLong = spent >= MIN_TIMING.ms;
    if (ms >= limitMs || (isLong && (steps >= MIN_TIMING.steps || best > MAX_SLOWDOWN * bestOtherMs))) break;
  }
  return best;
}

/** Only a GPU can be stopped in the middle of a step, by closing it. */
async function timeWithin(limitMs: number, step: Trial): Promise<number> {
  const started = performance.now();
  let isOverdue = false;
  let counted: unknown;
  const giveUp = (): void => {
    isOverdue = true;
    void closeWebGpu();
  };
  const timer = limitMs < Infinity ? setTimeout(giveUp, limitMs) : undefined;
  try {
    counted = await step();
    await finishWork();
  } catch (error) {
    if (!isOverdue) throw error;
  } finally {
    clearTimeout(timer);
  }
  const ms = typeof counted === 'number' ? counted : performance.now() - started;
  return Math.max(ms, isOverdue ? limitMs : 0);
}
