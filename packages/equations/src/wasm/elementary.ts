// exp and log, inlined. Both are good to a few units in the last place.
import * as Simd from './simd.js';
import type { VectorWriter } from './vector.js';

/** Adding this rounds a double to an integer, and leaves that integer in its lowest bits. */
const ROUNDER = 1.5 * 2 ** 52;
// ln 2 in two parts; the first has so few bits that its product with an exponent is exact.
const LN2_HIGH = 0.693145751953125;
const LN2_LOW = 1.4286068203094173e-6;
const EXPONENT_BIAS = 1023;
const MANTISSA_BITS = 52;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
/** (e^r − 1 − r)/r² for |r| ≤ ln 2 / 2. */
const EXP_SERIES = Array.from({ length: 11 }, (_, k) => 1 / factorial(k + 2));
/** ln((1 + s)/(1 − s))/s in powers of s², for |s| ≤ 0.172. */
const LOG_SERIES = Array.from({ length: 10 }, (_, k) => 2 / (2 * k + 1));

/** e^x = scale · (1 + rise). The clamps give a scale of exactly 0 and exactly Infinity. */
function reduceExponential(v: VectorWriter, x: number): { scale: number; rise: number } {
  const clamped = v.binary(Simd.MIN, v.binary(Simd.MAX, x, v.literal(-709)), v.literal(710));
  const rounder = v.literal(ROUNDER + EXPONENT_BIAS);
  const biased = v.add(v.multiply(clamped, v.literal(Math.LOG2E)), rounder);
  const exponent = v.subtract(biased, rounder);
  const nearly = v.subtract(clamped, v.multiply(exponent, v.literal(LN2_HIGH)));
  const rest = v.subtract(nearly, v.multiply(exponent, v.literal(LN2_LOW)));
  return {
    scale: v.shift(Simd.SHIFT_LEFT64, biased, MANTISSA_BITS),
    rise: v.add(rest, v.multiply(v.multiply(rest, rest), v.polynomial(rest, EXP_SERIES))),
  };
}

export function emitExp(v: VectorWriter, x: number): number {
  const { scale, rise } = reduceExponential(v, x);
  return v.multiply(scale, v.add(rise, v.literal(1)));
}

export function emitExpm1(v: VectorWriter, x: number): number {
  const { scale, rise } = reduceExponential(v, x);
  return v.add(v.multiply(scale, rise), v.subtract(scale, v.literal(1)));
}

export function emitLog(v: VectorWriter, x: number): number {
  // Shifting the bits by those of √½ splits x into 2^exponent · mantissa, with the mantissa within a factor √2 of 1.
  const one = v.literal(1);
  const shifted = v.binary(Simd.ADD64, x, v.binary(Simd.SUBTRACT64, one, v.literal(Math.SQRT1_2)));
  const biased = v.shift(Simd.SHIFT_RIGHT64, shifted, MANTISSA_BITS);
  const exponent = v.subtract(v.binary(Simd.OR, biased, v.literal(ROUNDER)), v.literal(ROUNDER + EXPONENT_BIAS));
  const withoutExponent = v.binary(Simd.SUBTRACT64, x, v.shift(Simd.SHIFT_LEFT64, biased, MANTISSA_BITS));
  const mantissa = v.binary(Simd.ADD64, withoutExponent, one);

  const s = v.binary(Simd.DIVIDE, v.subtract(mantissa, one), v.add(mantissa, one));
  const series = v.multiply(s, v.polynomial(v.multiply(s, s), LOG_SERIES));
  const ordinary = v.add(v.multiply(exponent, v.literal(Math.LN2)), series);

  // 0 gives −∞, ∞ and NaN give themselves, and a mask of all ones turns a negative x into NaN.
  const zero = v.literal(0);
  const isOrdinary = v.binary(Simd.AND, v.binary(Simd.LESS, zero, x), v.binary(Simd.LESS, x, v.literal(Infinity)));
  const notANumber = v.binary(Simd.LESS, x, zero);
  const special = v.select(v.binary(Simd.EQUAL, x, zero), v.literal(-Infinity), v.binary(Simd.OR, x, notANumber));
  return v.select(isOrdinary, ordinary, special);
}
