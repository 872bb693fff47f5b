import { divide, multiply, subtract } from './arithmetic.js';
import { trunc } from './math.js';
import { isTerm } from './term.js';

export function remainder(a: number, b: number): number {
  return isTerm(a) || isTerm(b) ? subtract(a, multiply(b, trunc(divide(a, b)))) : a % b;
}
