import type { ExpressionFunction, Preset } from '@sumac-sim/core';
import { ownOptions } from './netlist/conditions.js';
import { solverOptions } from './solver/settings.js';

export const MOST_RUNS = 1_000_000;

/** What the engine itself declares: its options, and these expression functions. */
export const builtinsWith = (functions: readonly ExpressionFunction[]): Preset => [
  { name: 'netlist', functions, options: ownOptions },
  {
    name: 'solver',
    options: [
      ...solverOptions,
      { names: ['maxruns'], description: `Raises the limit of ${MOST_RUNS} runs in one deck` },
    ],
  },
];
