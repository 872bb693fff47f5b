import type { Result } from '@sumac-sim/core';
// First, so that a bundle keeps related modules together, which gzips better.
import { conduct } from './run/conduct.js';
import * as all from './features.js';
import type { SimulateOptions } from './options.js';

/** A part of the engine that a bundle holds only if the app imports it. Plugins cannot define one. */
export interface Feature {
  readonly name: string;
}

export interface LeanOptions extends Omit<SimulateOptions, 'executor' | 'executorSettings' | 'onStatus'> {
  readonly features?: readonly Feature[];
}

/** The engine's `simulate`, with only these features. A deck that needs another gets an error. */
export function simulate(deck: string | Uint8Array, { features = [], ...options }: LeanOptions): Promise<Result> {
  return conduct(deck, options, Object.fromEntries(features.map((feature) => [feature.name, feature])));
}

/** Detects the dialect, reads `.control` blocks, and passes quietly over what shapes only another simulator's listing. */
export const compatibility: Feature = all.compatibility;
/** Transmission lines, and the DELAY form of controlled sources. */
export const delays: Feature = all.delays;
/** `.include`, `.lib`, the data files of sources, and decks that are given as bytes. */
export const fileReading: Feature = all.fileReading;
/** The functions of expressions, such as `sqrt`. Operators need no feature. */
export const mathFunctions: Feature = all.mathFunctions;
/** Elements that name a `.model`. */
export const models: Feature = all.models;
/** Elements whose equations are not linear, or vary with time or frequency. */
export const nonlinear: Feature = all.nonlinear;
/** `.op`, `.print`, `.measure`, probes, A2D and vector checks: any output beyond the recorded voltages and currents. */
export const outputVariables: Feature = all.outputVariables;
/** `.ac`, `.noise`, `.tf`, `.pz` and `.net`. */
export const smallSignal: Feature = all.smallSignal;
/** X elements. */
export const subcircuits: Feature = all.subcircuits;
/** `.dc`, Monte Carlo, `.data`, and parameters that only a sweep defines. */
export const sweeps: Feature = all.sweeps;
