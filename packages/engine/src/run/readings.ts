import {
  DeckError,
  type Dialect,
  type Domain,
  type Options,
  type PlacedElement,
  type Quantity,
  type Readings,
} from '@sumac-sim/core';
import { need } from '../need.js';
import type { Instance } from '../system/layout.js';
import type { Bench } from './bench.js';

/** Hands out quantities that look themselves up again, by name, whenever a sweep has set up another bench. */
export class LiveReadings implements Readings {
  readonly domain: Domain;
  readonly dialect: Dialect;
  readonly options: Options;
  bench: Bench;
  /** The sweep value of the present point. */
  at = 0;
  offer: ((name: string) => Quantity | undefined) | undefined;

  constructor(bench: Bench, domain: Domain) {
    this.bench = bench;
    this.domain = domain;
    this.dialect = bench.system.circuit.dialect;
    this.options = bench.system.circuit.options;
  }

  nodes(): readonly string[] {
    return this.bench.system.circuit.nodeNames.slice(1);
  }

  elements(): readonly string[] {
    return this.bench.system.circuit.elements.map(({ name }) => name);
  }

  offered(name: string): Quantity | undefined {
    return this.offer?.(name);
  }

  voltage(node: string): Quantity | undefined {
    if (this.bench.system.circuit.top.findNode(node) === undefined) return undefined;
    return this.live((bench) => bench.unknown((bench.system.circuit.top.findNode(node) ?? this.vanished(node)) - 1));
  }

  fullName(node: string): string | undefined {
    const { top, nodeNames } = this.bench.system.circuit;
    const index = top.findNode(node);
    return index === undefined ? undefined : nodeNames[index];
  }

  element(name: string): PlacedElement | undefined {
    const { circuit, workspace } = this.bench.system;
    if (circuit.top.findElement(name) === undefined) return undefined;
    return need(workspace.features, 'outputVariables', `reading ${name}`).placedElement(this, name);
  }

  branchCurrent(name: string): Quantity {
    return this.live((bench) => bench.branchCurrent(this.instanceOn(bench, name)));
  }

  instanceOn({ system }: Bench, name: string): Instance {
    return system.layout.instances[system.circuit.top.findElement(name) ?? this.vanished(name)];
  }

  live(bind: (bench: Bench) => Quantity): Quantity {
    let { bench } = this;
    let quantity = bind(bench);
    // Only a sweep of the operating point changes the circuit as it goes.
    if (this.domain === 'time') return quantity;
    const current = (): Quantity => (bench === this.bench ? quantity : (quantity = bind((bench = this.bench))));
    return { real: () => current().real(), imaginary: () => current().imaginary(), slope: () => current().slope() };
  }

  private vanished(name: string): never {
    const hint = 'Sweep that parameter as the outer variable, with SWEEP or .step.';
    throw new DeckError({
      code: 'circuit-changed',
      message: `'${name}' does not exist at every point of the sweep`,
      hint,
    });
  }
}
