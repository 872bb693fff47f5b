// Carries out the lists of commands that src/program.ts writes.
import * as Action from '../src/actions';
import { backwardChains, factorChains, forwardChains } from './chains';
import { Command, header } from './layout';
import { gather, invert, loadRightSide, scale, substitute, update } from './lists';
import { factorPanels } from './panels';
import { backward, backwardTransposed, forward, forwardTransposed } from './rows';

/** Returns 0, or the address of a pivot that is zero or more than `limit` times smaller than an entry of its row of U. */
export function refactor<T>(limit: f64, imaginaryScale: f64): usize {
  const partScales = f64x2(1, imaginaryScale);
  let bad: usize = 0;
  for (let at = header().refactor; !bad; at += offsetof<Command>()) {
    const action = changetype<Command>(at).action;
    const start = changetype<Command>(at).start;
    const end = changetype<Command>(at).end;
    if (action === Action.STOP) break;
    else if (action === Action.GATHER) gather<T>(start, end, partScales);
    else if (action === Action.UPDATE) update<T>(start, end);
    else if (action === Action.INVERT) bad = invert<T>(start, end);
    else if (action === Action.FACTOR_PANELS) bad = factorPanels<T>(start, end, partScales, limit);
    else if (action === Action.FACTOR_CHAINS) bad = factorChains<T>(start, end, partScales, limit);
    else bad = scale<T>(start, end, action === Action.SCALE_UPPER ? limit : f64.MAX_VALUE);
  }
  return bad;
}

export function solve<T>(commands: usize): void {
  for (let at = commands; ; at += offsetof<Command>()) {
    const action = changetype<Command>(at).action;
    const start = changetype<Command>(at).start;
    const end = changetype<Command>(at).end;
    if (action === Action.STOP) break;
    else if (action === Action.LOAD) loadRightSide<T>(start, end);
    else if (action === Action.SUBSTITUTE) substitute<T>(start, end);
    else if (action === Action.FORWARD) forward<T>(start, end);
    else if (action === Action.BACKWARD) backward<T>(start, end);
    else if (action === Action.FORWARD_CHAINS) forwardChains<T>(start, end);
    else if (action === Action.BACKWARD_CHAINS) backwardChains<T>(start, end);
    else if (!isVector<T>()) unreachable();
    else if (action === Action.FORWARD_TRANSPOSED) forwardTransposed<T>(start, end);
    else backwardTransposed<T>(start, end);
  }
}
