import type { PlacedElement } from '@sumac-sim/core';
import type { Instance } from '../system/layout.js';
import type { Bench } from './bench.js';
import { Instruments } from './instruments.js';
import type { LiveReadings } from './readings.js';

const instrumentsOn = (bench: Bench): Instruments => (bench.instruments ??= new Instruments(bench));

export function placedElement(readings: LiveReadings, name: string): PlacedElement {
  const instanceOn = (bench: Bench): Instance => readings.instanceOn(bench, name);
  const { nodeNames } = readings.bench.system.circuit;
  const { source, recording } = instanceOn(readings.bench);
  const { pinLetters, role, properties } = source.element;
  return {
    name: source.name,
    nodes: source.nodes.map((node) => nodeNames[node]),
    hasBranch: recording.shape.isBranchFirst,
    ...{ pinLetters, role, properties },
    current: (pin) => readings.live((bench) => instrumentsOn(bench).current(instanceOn(bench), pin)),
    dissipation: () => readings.live((bench) => instrumentsOn(bench).dissipation(instanceOn(bench))),
    couplings: () => instrumentsOn(readings.bench).couplings(instanceOn(readings.bench)),
    reported: () =>
      recording.shape.structure.reports.map(({ name: reported, unit, labels }) => ({
        ...{ name: reported, unit, labels },
        read: () => {
          const instance = instanceOn(readings.bench);
          const entry = instance.recording.shape.structure.reports.find((candidate) => candidate.name === reported);
          return entry ? instrumentsOn(readings.bench).inspect(instance)[entry.node] : NaN;
        },
      })),
  };
}
