import * as Shared from '../system/shared.js';
import type { Newton } from './newton.js';

/** The unknowns and the devices' slots, to come back to. */
export class Checkpoint {
  private readonly newton: Newton;
  private readonly x: Float64Array;
  private readonly slots: Float64Array;
  private readonly isCold: number;

  constructor(newton: Newton) {
    const { x, size, slots, shared } = newton.system;
    this.newton = newton;
    this.x = x.slice(0, size);
    this.slots = slots.slice();
    this.isCold = shared[Shared.IS_COLD];
  }

  restore(): void {
    const { system } = this.newton;
    system.x.set(this.x);
    system.restore(this.slots);
    system.shared[Shared.IS_COLD] = this.isCold;
  }
}
