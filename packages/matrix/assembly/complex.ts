// The inner loops for complex numbers. After a change, `pnpm generate` compiles them into src/binaries/complex.ts.
import { refactor as refactorAs, solve as solveAs } from './commands';
import { header } from './layout';

export function refactor(limit: f64, imaginaryScale: f64): usize {
  return refactorAs<v128>(limit, imaginaryScale);
}

export function solve(): void {
  solveAs<v128>(header().solve);
}

export function solveTransposed(): void {
  solveAs<v128>(header().solveTransposed);
}
