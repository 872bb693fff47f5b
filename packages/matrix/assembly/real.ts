// The inner loops for real numbers. After a change, `pnpm generate` compiles them into src/binaries/real.ts.
import { refactor as refactorAs, solve as solveAs } from './commands';
import { header } from './layout';
import { highLanes, lowLanes } from './numbers';

/**
 * Sets the matrix from `start` to `end` to A + weight·B, two entries at a time: both arrays are padded for that.
 * Returns 0 if nothing changed, 1 if something did, and 2 or more if a sum is not finite.
 */
export function sumPairs(pairs: usize, weight: f64, start: usize, end: usize): i32 {
  const weights = f64x2.splat(weight);
  let changed = f64x2.splat(0);
  let notFinite = f64x2.splat(0);
  for (let entry = start, pair = pairs; entry < end; entry += 16, pair += 32) {
    const first = load<v128>(pair);
    const second = load<v128>(pair, 16);
    const weighted = f64x2.mul(weights, highLanes(first, second));
    const sums = f64x2.add(lowLanes(first, second), weighted);
    changed = v128.or(changed, f64x2.ne(sums, load<v128>(entry)));
    notFinite = v128.or(notFinite, f64x2.sub(sums, sums));
    store<v128>(entry, sums);
  }
  return i32(v128.any_true(changed)) + 2 * i32(v128.any_true(notFinite));
}

export function refactor(limit: f64): usize {
  return refactorAs<f64>(limit, 0);
}

export function solve(): void {
  solveAs<f64>(header().solve);
}
