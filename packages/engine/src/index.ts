import type { Preset, Result } from '@sumac-sim/core';
import { builtinsWith } from './builtins.js';
import * as features from './features.js';
import type { SimulateOptions } from './options.js';
import { conduct } from './run/conduct.js';
import { dispatchOf } from './run/execution.js';

export type { Progress } from '@sumac-sim/core';
export type { SimulateOptions };

/** What the engine itself declares: expression functions and options. It is always registered. */
export const builtins: Preset = builtinsWith(features);

/** Runs a deck with the given plugins. Faults of the deck come back as diagnostics; it never prints, exits or throws for them. */
export function simulate(deck: string | Uint8Array, options: SimulateOptions): Promise<Result> {
  return conduct(deck, options, features, () => dispatchOf(deck, options));
}
