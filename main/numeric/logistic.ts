import { clamp } from './arrays.ts';

/** A share of 0 or 1 counts as this far from it, so that its logit is finite. */
const EDGE = 1e-6;
const TOLERANCE = 1e-3;

export function sigmoid(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

export function logit(share: number): number {
  const inside = clamp(share, EDGE, 1 - EDGE);
  return Math.log(inside / (1 - inside));
}

/** By bisection, the shift of some logits at which their mean chance is `target`, or the nearer end of the range. */
export function shiftForMean(
  meanAt: (shift: number) => number,
  target: number,
  [low, high]: readonly [number, number],
): number {
  while (high - low > TOLERANCE) {
    const middle = (low + high) / 2;
    if (meanAt(middle) > target) high = middle;
    else low = middle;
  }
  return low;
}
