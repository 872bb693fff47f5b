import type { Reporter } from '@sumac-sim/core';
import { ROW_STRIDE } from '../system/memory.js';
import type { System } from '../system/system.js';
import type { Tie, Topology } from '../system/topology.js';
import { GROUND, Shared } from '../system/trace.js';
import { Checkpoint } from './checkpoint.js';
import { failureOf } from './failure.js';
import { fromDeck, impose, type Difference } from './initial-values.js';
import type { Newton } from './newton.js';
import type { Settings } from './settings.js';

/** Generous, but it keeps a chain of gain stages from overflowing on the first iteration. */
const FREE_MOVE = 10;
const WARM_ITERATIONS = 30;
const HINT =
  'Check the models and the wiring there. .nodeset gives the solver a start; .option gshunt=1e-10 helps with very high impedances.';

export interface BiasContext {
  readonly newton: Newton;
  readonly topology: Topology;
  readonly settings: Settings;
  readonly report: Reporter;
}

export interface BiasRequest {
  /** Whether the system's `x` is the solution of a nearby problem. */
  readonly isWarm: boolean;
  /** Forced for this solve, as `.ic` is for the start of a transient. */
  readonly held: readonly Difference[];
  /** Completes "no convergence …". */
  readonly when: string;
  /** Whether any solution will do, as it does for the AC response of a linear circuit. */
  readonly needNotBeUnique?: boolean;
}

/** Between two live nodes, a much firmer tie would drown the other conductances at both in rounding error. */
const asTie = (difference: Difference): Tie => ({ ...difference, weight: difference.minus === GROUND ? 1e10 : 1e5 });

/** Voltages that keep doubling after they have passed the sources are running away, and seldom come back. */
function doublingsAllowed({ x, size }: System): number {
  const highest = x.subarray(size).reduce((most, value) => Math.max(most, Math.abs(value)), FREE_MOVE);
  return 3 + Math.ceil(Math.log2(highest / FREE_MOVE));
}

function search(newton: Newton, start: Checkpoint, iterations: number): boolean {
  start.restore();
  if (newton.solve(iterations, doublingsAllowed(newton.system))) return true;
  const { nonlinear } = newton.system.workspace.features;
  return !newton.isLinear && (nonlinear?.continueFromAfar(newton, start, iterations) ?? false);
}

function coldStart({ newton, topology, settings }: BiasContext, held: readonly Difference[]): Checkpoint {
  const { system, ties } = newton;
  const nodesets = fromDeck(system.circuit.nodesets);
  system.x.fill(0, 0, system.size);
  system.slots.fill(0);
  impose(system.x, [...held, ...nodesets, ...system.initials.filter(({ use }) => use === 'guess')]);
  system.shared[Shared.isCold] = 1;
  const start = new Checkpoint(newton);

  const free = nodesets.filter(({ plus, minus }) => topology.rigid.find(plus) !== topology.rigid.find(minus));
  if (free.length === 0) return start;
  newton.ties = [...ties, ...free.map(asTie)];
  const isGuided = search(newton, start, settings.biasIterations);
  newton.ties = ties;
  return isGuided ? new Checkpoint(newton) : start;
}

/** Where devices are cut off so completely that a node is left undetermined, a leak at every node decides it. */
function solveWithLeaks({ newton, settings, report }: BiasContext, start: Checkpoint): boolean {
  const { system, singular, ties } = newton;
  const unknown = singular?.column ?? singular?.row;
  if (unknown === undefined || system.layout.kinds[unknown] !== 'node' || newton.isLinear) return false;
  const weight = Math.max(settings.gmin, 1e-12);
  const leaks = system.layout.kinds.flatMap((kind, plus) =>
    kind === 'node' ? [{ plus, minus: GROUND, weight, value: 0 }] : [],
  );
  newton.ties = [...ties, ...leaks];
  if (!search(newton, start, settings.biasIterations)) return false;
  const { text, position } = system.layout.describe(unknown);
  const message = `nothing conducts at ${text}; a leak of ${weight} S from every node to ground sets the operating point`;
  report.warn({ code: 'no-dc-path', message, hint: 'Add a large resistor there.' }, position);
  return true;
}

/** With no DC source, all zeros solve the equations, and nothing needs to be factored. */
function isAtRest(system: System): boolean {
  system.x.fill(0, 0, system.size);
  system.evaluateUnlimited();
  for (let row = 0; row < system.size; row++) if (system.rows[ROW_STRIDE * row] !== 0) return false;
  return true;
}

/** Finds the operating point for the stimuli as they stand, or throws a DeckError that says why not. */
export function solveBias(context: BiasContext, request: BiasRequest): void {
  const { newton, topology, settings, report } = context;
  const { isWarm, held, when } = request;
  const { system } = newton;
  for (const { problem, at } of topology.biasWarnings) report.warn(problem, at);
  system.shared[Shared.isBias] = 1;
  newton.ties = [...topology.ties, ...topology.biasTies, ...held.map(asTie)];
  newton.maxMove = FREE_MOVE;

  const near = isWarm ? new Checkpoint(newton) : undefined;
  const isSolvedFromNear = near !== undefined && (newton.solve(WARM_ITERATIONS) || newton.recover(near));
  if (!isSolvedFromNear && !(request.needNotBeUnique && held.length === 0 && isAtRest(system))) {
    const start = coldStart(context, held);
    if (!search(newton, start, settings.biasIterations)) {
      // The plain attempt tells more about the circuit than the last stage of a continuation does.
      const wasSingular = newton.singular;
      start.restore();
      newton.solve(settings.biasIterations);
      const failure = failureOf(newton, when, HINT);
      newton.singular ??= wasSingular;
      if (!solveWithLeaks(context, start)) throw failure;
    }
  }
  system.evaluateUnlimited();
  system.save();
}
