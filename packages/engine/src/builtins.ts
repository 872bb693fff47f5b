import type { OptionType, Preset } from '@sumac-sim/core';
import type { Features } from './need.js';
import { ownOptions } from './netlist/conditions.js';
import { limitNames, type Limit } from './netlist/faults.js';
import { operators } from './netlist/values/operators.js';
import { solverOptions } from './solver/settings.js';

export const MOST_RUNS = 1_000_000;

export type BuiltinOption = (typeof ownOptions)[number] | Limit | (typeof solverOptions)[number] | 'maxruns';

/** What the engine itself declares: expression functions and options. */
export function builtinsWith({ mathFunctions, compatibility, optionHelp }: Features): Preset {
  const declare = (names: BuiltinOption): OptionType => ({
    names: names.split(' '),
    description: optionHelp?.[names] ?? '',
  });
  const foreign = compatibility ? [compatibility.foreignSolverOptions] : [];
  return [
    {
      name: 'netlist',
      functions: mathFunctions?.functions ?? operators,
      options: [...ownOptions, ...limitNames].map(declare),
    },
    { name: 'solver', options: [...solverOptions.map(declare), ...foreign, declare('maxruns')] },
  ];
}
