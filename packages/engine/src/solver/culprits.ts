// The nodes and devices that keep a nonlinear solve from converging.
import { DeckError, type Position } from '@sumac-sim/core';
import { ROW_STRIDE } from '../system/memory.js';
import type { System } from '../system/system.js';
import type { Newton } from './newton.js';

const SHOWN = 3;

/** The first nonlinear element whose equations give no number at the point where the solve stopped. */
export function notFiniteError(system: System, when: string): DeckError | undefined {
  if (!system.x.every(Number.isFinite)) return undefined;
  for (const instance of system.layout.instances) {
    const { shape } = instance.recording;
    const isSuspect = shape.structure.rows.some(
      ({ local }) => !Number.isFinite(system.rows[ROW_STRIDE * instance.columns[local]] ?? 0),
    );
    if (shape.isLinear || !isSuspect) continue;
    const values = system.inspect(instance);
    if (shape.structure.rows.every(({ flow, stored }) => Number.isFinite(values[flow] + values[stored]))) continue;
    const message = `the value of ${instance.source.name} is not a finite number ${when}`;
    const hint = 'Look for a division by zero, an overflow, or a root or logarithm of a negative number.';
    return new DeckError({ code: 'not-finite', message, hint }, instance.source.position);
  }
  return undefined;
}

export function describeWorst(newton: Newton): { text: string; position: Position | undefined } {
  const { correction } = newton;
  const { layout } = newton.system;
  const badness = (column: number): number =>
    Number.isNaN(newton.moveOf(column)) ? Number.MAX_VALUE : newton.moveOf(column);
  const suspects = newton.isLinear ? [...correction.keys()] : [...newton.nonlinearColumns];
  const worst = suspects.sort((a, b) => badness(b) - badness(a)).slice(0, SHOWN);
  const nodes = worst.map((column) => {
    const move = Math.abs(correction[column]);
    return `${layout.describe(column).text} (${Number.isFinite(move) ? `moving by ${move.toPrecision(2)}` : 'overflowing'})`;
  });
  const culprits = worst
    .flatMap((column) =>
      layout.instances.filter(({ recording, columns }) => !recording.shape.isLinear && columns.includes(column)),
    )
    .map(({ source }) => source);
  const names = [...new Set(culprits.map(({ name }) => name))].slice(0, 2 * SHOWN);
  const text = `worst: ${nodes.join(', ')}${names.length > 0 ? `; devices there: ${names.join(', ')}` : ''}`;
  return { text, position: culprits.at(0)?.position };
}
