import type { Plugin } from '@sumac-sim/core';
import { snapshots } from './operating-point/snapshots.js';
import { acceptData, nest, readOuterAxes } from './sweeps/axis.js';
import { limitOptions } from './sweeps/limits.js';
import { readTran, type Extras } from './transient/read.js';
import { FLAGS, timesOfTable } from './transient/times.js';

const extras: Extras = {
  acceptTable(card, deck) {
    const table = acceptData(card, deck);
    return table && timesOfTable(card, table);
  },
  readLoops: (card, deck) => readOuterAxes(card, deck, 'parameter', FLAGS),
  nest,
  reportBias: (card, deck, time) => deck.addObserver(snapshots([time], 'all', card.position)),
};

export const tran: Plugin = {
  name: 'tran',
  options: limitOptions,
  directives: [
    {
      names: ['.tran', '.tran/op'],
      syntax: '.tran step stop [start [ceiling]] [START=time] [UIC] [SWEEP …] | .tran DATA=table',
      description: 'The response over time.',
      read: (card, deck) => readTran(card, deck, extras),
    },
  ],
};
