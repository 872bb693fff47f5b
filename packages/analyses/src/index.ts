import type { Preset } from '@sumac-sim/core';
import { ac } from './ac.js';
import { dc } from './dc.js';
import { four } from './four.js';
import { net } from './net.js';
import { noise } from './noise.js';
import { op } from './op.js';
import { outputs } from './outputs/index.js';
import { pz } from './pz.js';
import { step } from './step.js';
import { tf } from './tf.js';
import { tran } from './tran.js';

export { plainTran } from './plain-tran.js';
export { ac, dc, four, net, noise, op, outputs, pz, step, tf, tran };

/** Every analysis, with the output variables and statements. */
export const analyses: Preset = [op, dc, ac, tran, noise, tf, pz, net, four, step, outputs];
