import type { Machine } from './machine.js';
import { Layout, type Vectors } from './layout.js';
import type { Ordering } from './ordering.js';
import { plannedPivots } from './pivoting.js';
import { writeProgram } from './program.js';

/** A copy of the program for an ordering's own pivots. Every solver starts with it, so only the first works it out. */
export interface Plan {
  readonly layout: Layout;
  readonly header: Uint8Array;
  readonly tables: Uint8Array;
}

export function writePlan(machine: Machine, ordering: Ordering, vectors: Vectors): Layout {
  const plan = ordering.plans.get(vectors.width);
  if (plan) {
    const bytes = new Uint8Array(machine.reserve(plan.layout.sources + plan.tables.length));
    bytes.set(plan.header);
    bytes.set(plan.tables, plan.layout.sources);
    return plan.layout;
  }
  const layout = new Layout(ordering, plannedPivots(ordering), vectors);
  const end = writeProgram(machine, layout);
  const bytes = new Uint8Array(machine.buffer);
  ordering.plans.set(vectors.width, {
    layout,
    header: bytes.slice(0, vectors.pairs),
    tables: bytes.slice(layout.sources, end),
  });
  return layout;
}
