import { FIRST_ADDRESS } from './batch.js';
import type { Instance } from './layout.js';
import { DOUBLE_BYTES, ROW_BYTES, ROW_STRIDE } from './memory.js';
import type { System } from './system.js';
import * as Shared from './shared.js';

/** dQ/dt at a new point is now·Q + last·Q₁ + beforeLast·Q₂ + lastRate·(dQ/dt)₁. */
export interface Formula {
  now: number;
  last: number;
  beforeLast: number;
  lastRate: number;
}

/** Reads one instance's own share of the equations, which the system only has in sums. */
export class Meter {
  readonly instance: Instance;
  /** F and Q of each of the shape's rows, then G and C of each of its entries, ROW_STRIDE doubles apart. */
  readonly sums: Float64Array;
  /** dQ/dt of each row. */
  readonly rates: Float64Array;
  readonly storesCharge: boolean;
  private readonly system: System;
  private readonly evaluate: () => void;
  private point = -1;
  private readonly lastRates: Float64Array;
  private readonly lastCharges: Float64Array;
  private readonly earlierCharges: Float64Array;

  constructor(system: System, instance: Instance) {
    const { shape, coefficients } = instance.recording;
    const rowCount = shape.structure.rows.length;
    const length = ROW_STRIDE * (rowCount + shape.entries.length);
    this.instance = instance;
    this.rates = new Float64Array(rowCount);
    this.lastRates = new Float64Array(rowCount);
    this.lastCharges = new Float64Array(rowCount);
    this.earlierCharges = new Float64Array(rowCount);
    this.storesCharge = shape.links.some(({ kind }) => kind === 'capacitive');
    this.sums = coefficients
      ? new Float64Array(length)
      : new Float64Array(system.buffer, system.spare.take(DOUBLE_BYTES * length), length);
    this.system = system;
    this.evaluate = coefficients ? this.fromCoefficients(system, coefficients) : this.fromKernel(system);
  }

  /** Brings `sums` up to the system's present point, and returns them. */
  refresh(): Float64Array {
    if (this.point !== this.system.point) this.evaluate();
    this.point = this.system.point;
    return this.sums;
  }

  /** Finds the rates at the end of a step that has been solved by this formula. */
  update({ now, last, beforeLast, lastRate }: Formula): void {
    const { sums, rates, lastRates, lastCharges, earlierCharges } = this;
    this.refresh();
    for (let row = 0; row < rates.length; row++) {
      const past = last * lastCharges[row] + beforeLast * earlierCharges[row] + lastRate * lastRates[row];
      rates[row] = now * sums[ROW_STRIDE * row + 1] + past;
    }
  }

  /** The step of the last update has been accepted. */
  accept(): void {
    const { sums, rates, lastRates, lastCharges, earlierCharges } = this;
    for (let row = 0; row < rates.length; row++) {
      earlierCharges[row] = lastCharges[row];
      lastCharges[row] = sums[ROW_STRIDE * row + 1];
      lastRates[row] = rates[row];
    }
  }

  private fromCoefficients(system: System, coefficients: readonly number[]): () => void {
    const { sums, instance } = this;
    const { entries, structure } = instance.recording.shape;
    const rowCount = structure.rows.length;
    coefficients.forEach((value, index) => (sums[ROW_STRIDE * (index >> 1) + (index & 1)] = value));
    const rows = entries.map(({ row }) => ROW_STRIDE * structure.rows.findIndex(({ local }) => local === row));
    const columns = entries.map(({ column }) => instance.columns[column]);
    return () => {
      for (let row = 0; row < rowCount; row++) {
        sums[ROW_STRIDE * row] = coefficients[2 * row];
        sums[ROW_STRIDE * row + 1] = coefficients[2 * row + 1];
      }
      for (let entry = 0; entry < rows.length; entry++) {
        const value = system.valueOfColumn(columns[entry]);
        sums[rows[entry]] += coefficients[2 * (rowCount + entry)] * value;
        sums[rows[entry] + 1] += coefficients[2 * (rowCount + entry) + 1] * value;
      }
    };
  }

  /** The instance's own kernel, on a copy of its record whose sums and slots lead to the meter's memory. */
  private fromKernel(system: System): () => void {
    const seat = system.seatOf(this.instance);
    if (!seat) throw new Error(`${this.instance.source.name} is in no batch`);
    const { batch, lane } = seat;
    const { sums } = this;
    const { addresses, shared } = system;
    const record = system.spare.take(batch.recordBytes);
    const slots = system.spare.take(batch.slotBytes);
    const words = new Int32Array(system.buffer, record, batch.recordBytes / 4);
    words.set(new Int32Array(system.buffer, seat.record, words.length));
    words[1] = slots;
    const inputCount = batch.shape.columns.length;
    for (let index = inputCount; index < batch.shape.addressCount; index++) {
      words[FIRST_ADDRESS + 2 * index + lane] = sums.byteOffset + ROW_BYTES * (index - inputCount);
      words[FIRST_ADDRESS + 2 * index + 1 - lane] = batch.wasteAt(index, 1 - lane);
    }
    const savedOffset = seat.slots + addresses.savedSlots - addresses.slots - slots;
    return () => {
      sums.fill(0);
      shared[Shared.IS_LIMITING] = 0;
      // The tangents of the last evaluation are what the solver balanced, so they give currents that add up.
      shared[Shared.BYPASS_TOLERANCE] = system.hasTangents ? Infinity : -1;
      batch.run(record, record + batch.recordBytes, addresses.shared, batch.workspace, savedOffset);
    };
  }
}
