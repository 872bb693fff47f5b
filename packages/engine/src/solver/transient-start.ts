import { ROW_STRIDE } from '../system/memory.js';
import type { Formula, Meter } from '../system/meter.js';
import * as Shared from '../system/shared.js';
import { solveBias, type BiasContext } from './bias.js';
import { Checkpoint } from './checkpoint.js';
import { failureOf } from './failure.js';
import { conditionsOf, fromDeck, impose, initialCharges, type Difference } from './initial-values.js';
import { Integrator } from './integrator.js';

const AT_REST = { now: 0, last: 0, beforeLast: 0, lastRate: 0 };

function advance(meters: readonly Meter[], formula: Formula): void {
  for (const meter of meters) {
    meter.update(formula);
    meter.accept();
  }
}

/** Finds the operating point with the initial conditions forced on it. Returns those that it could not force. */
function biasWithConditions(context: BiasContext): Difference[] {
  const { system } = context.newton;
  const { free, fixed } = conditionsOf(system, context.topology);
  solveBias(context, { isWarm: false, held: free, when: 'at the start of the transient' });

  const unmet = fixed.filter(
    ({ plus, minus, value }) =>
      Math.abs(system.valueOfColumn(plus) - system.valueOfColumn(minus) - value) > context.settings.vntol,
  );
  for (const { plus, minus } of unmet) {
    const { text, position } = system.layout.describe(Math.max(plus, minus));
    const message = `sources or inductors fix ${text} at DC, so its initial condition only charges the capacitors there at time 0`;
    context.report.warn(
      { code: 'fixed-initial-condition', message, hint: 'Add UIC to .tran to skip the operating point.' },
      position,
    );
  }
  return unmet;
}

/**
 * Brings the system to time 0. Initial conditions need not agree with the sources or with each other; two steps of
 * `instant`, too short for anything else to happen, share out the charges and then find the currents.
 */
export function startTransient(
  context: BiasContext,
  useInitialConditions: boolean,
  meters: readonly Meter[],
  instant: number,
): Integrator {
  const { newton, topology, settings } = context;
  const { system } = newton;
  const { x, size, shared, rows } = system;
  const unmet = useInitialConditions ? [] : biasWithConditions(context);
  newton.ties = topology.ties;
  shared[Shared.IS_BIAS] = 0;

  let charges: Float64Array;
  if (useInitialConditions) {
    const own = system.initials.filter(({ use }) => use !== 'guess');
    impose(x, [
      ...fromDeck(system.circuit.initialConditions),
      ...own.filter(({ plus }) => system.layout.kinds[plus] !== 'node'),
    ]);
    charges = initialCharges(system);
  } else {
    impose(x, unmet);
    system.evaluateUnlimited();
    charges = new Float64Array(size).map((_, row) => rows[ROW_STRIDE * row + 1]);
  }
  system.save();
  shared[Shared.IS_RUNNING] = 1;
  newton.delays?.begin((tap) => x[tap]);
  advance(meters, AT_REST);

  const integrator = new Integrator(system, charges);
  for (let pass = 0; pass < (useInitialConditions || unmet.length > 0 ? 2 : 0); pass++) {
    integrator.prepare(instant, 'euler', 0);
    const start = new Checkpoint(newton);
    if (!newton.solve(settings.biasIterations) && !newton.recover(start)) {
      throw failureOf(
        newton,
        'from the initial conditions',
        'Give .ic values that the circuit can have, or leave UIC out.',
      );
    }
    integrator.accept(instant);
    system.save();
    advance(meters, integrator.formula);
  }
  newton.maxMove = Infinity;
  return integrator;
}
