// The solver's loops over all unknowns. After a change, `pnpm generate` rebuilds src/binaries/loops.ts.
export { assess, widen } from './errors';
export { advance, predict } from './integrator';
export { evaluateLinear } from './linear';
export { correct, findResidual } from './newton';
