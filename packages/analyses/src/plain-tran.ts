import type { Card, Plugin } from '@sumac-sim/core';
import { tranWith, type Extras } from './transient/read.js';

function refuse(card: Card, what: string): never {
  const hint = 'Use tran from @sumac-sim/analyses in its place.';
  return card.fail({ code: 'missing-plugin', message: `plainTran does not read ${what}`, hint });
}

const extras: Extras = {
  syntax: '',
  acceptTable: (card) => (card.peek() === 'data' && !card.atValue() ? refuse(card, 'DATA') : undefined),
  readLoops: (card) => refuse(card, 'a sweep'),
  nest: () => () => undefined,
  reportBias: (card) => refuse(card, '/OP'),
};

/** `tran` without SWEEP, DATA and /OP, for a smaller bundle. */
export const plainTran: Plugin = tranWith('plain-tran', extras);
