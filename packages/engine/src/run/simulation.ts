import type {
  Analysis,
  Options,
  Reporter,
  Setting,
  Simulation,
  SmallSignal,
  Timing,
  TransientSettings,
} from '@sumac-sim/core';
import { need } from '../need.js';
import type { Circuit } from '../netlist/circuit.js';
import { solveBias } from '../solver/bias.js';
import { conditionsOf, type Difference } from '../solver/initial-values.js';
import { Transient } from '../solver/transient.js';
import type { Workspace } from '../system/workspace.js';
import { Bench } from './bench.js';
import { nameOf } from './plan.js';
import { LiveReadings } from './readings.js';

/** For waveforms in a deck that has no transient. Only their values at time 0 are used. */
const NO_TIMING: Timing = { step: 1e-9, stop: 1 };

export interface SimulationInputs {
  readonly circuit: Circuit;
  readonly analysis: Analysis;
  readonly workspace: Workspace;
  readonly report: Reporter;
  /** The circuit of this run with further settings. */
  readonly elaborate: (settings: readonly Setting[]) => Circuit;
}

/** The engine's side of one run. */
export class EngineSimulation implements Simulation {
  readonly options: Options;
  readonly report: Reporter;
  readonly readings: LiveReadings;
  nextStop: (time: number) => number = () => Infinity;

  private readonly inputs: SimulationInputs;
  private readonly timing: Timing;
  private settings: readonly Setting[] = [];
  private isWarm = false;

  constructor(inputs: SimulationInputs) {
    const { circuit, analysis, report } = inputs;
    this.inputs = inputs;
    this.options = circuit.options;
    this.report = report;
    this.timing = analysis.timing ?? circuit.analyses.find(({ timing }) => timing)?.timing ?? NO_TIMING;
    this.readings = new LiveReadings(this.setUp(circuit), analysis.domain);
  }

  get bench(): Bench {
    return this.readings.bench;
  }

  vary(settings: readonly Setting[]): void {
    const { analysis, workspace, elaborate } = this.inputs;
    const { driveSources, carryOver } = need(workspace.features, 'sweeps', `.${analysis.name}`);
    this.settings = settings;
    if (driveSources(this.bench, settings)) return;
    const setUp = (): Bench => (this.readings.bench = this.setUp(elaborate(settings)));
    if (this.isWarm) this.isWarm = carryOver(this.bench, setUp);
    else setUp();
  }

  bias(): void {
    const { bench, settings, isWarm } = this;
    const where = settings.map(({ target, value }) => `${nameOf(target)} = ${Number(value.toPrecision(6))}`).join(', ');
    bench.linearised = undefined;
    bench.stimuli.applyDc();
    solveBias(bench, {
      isWarm,
      held: this.heldConditions(),
      when: where ? `at ${where}` : 'at the operating point',
      needNotBeUnique: this.inputs.analysis.domain === 'frequency' && bench.newton.isLinear,
    });
    this.isWarm = true;
  }

  transient(span: TransientSettings): Iterable<number> {
    const { newton, topology, settings, report, stimuli, meters, recorded, followed } = this.bench;
    const nextStop = (time: number): number => this.nextStop(time);
    const context = {
      newton,
      topology,
      settings,
      report,
      stimuli,
      meters,
      recorded,
      followed,
      timing: this.timing,
      position: this.inputs.analysis.position,
      nextStop,
    };
    // Nothing is solved until the first point is asked for: by then every output has been bound.
    return { [Symbol.iterator]: () => new Transient(context, span) };
  }

  linearise(): SmallSignal {
    const { bench } = this;
    const { analysis, workspace } = this.inputs;
    const { Linearised } = need(workspace.features, 'smallSignal', `.${analysis.name}`);
    return (bench.linearised = new Linearised(bench.system, bench.topology));
  }

  private heldConditions(): Difference[] {
    const { analysis } = this.inputs;
    const { system, topology, settings } = this.bench;
    const isSweep = analysis.domain === 'bias' && analysis.sweep !== undefined;
    const held = (isSweep ? settings.holdsInSweep : settings.holdsInBias) ? conditionsOf(system, topology).free : [];
    if (held.length > 0 && !this.isWarm) {
      const { text } = system.layout.describe(Math.max(held[0].plus, held[0].minus));
      const message = `in this dialect initial conditions hold in .${analysis.name} too, and force ${text}${held.length > 1 ? ' and others' : ''}`;
      this.report.note(
        { code: 'held-initial-condition', message, hint: '.nodeset gives a first guess and forces nothing.' },
        analysis.position,
      );
    }
    return held;
  }

  private setUp(circuit: Circuit): Bench {
    const { analysis, workspace, report } = this.inputs;
    return new Bench(circuit, analysis.domain, this.timing, workspace, report);
  }
}
