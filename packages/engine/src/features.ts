// The parts of the engine that an app may do without. The rest of it is handed those at hand: see need.ts.
import { decode, detectDialect } from '@sumac-sim/parser';
import { readData } from './netlist/data.js';
import {
  foreignSolverOptions,
  LISTING_OPTIONS,
  OPTION_GROUPS,
  QUIET_STATEMENTS,
  UNBUILT_RESULTS,
} from './netlist/foreign.js';
import { readProbes } from './netlist/probes.js';
import { InstanceCard } from './netlist/read/instance-card.js';
import { loadModelTypes } from './netlist/read/lazy-models.js';
import { findModel } from './netlist/read/models.js';
import { readCall } from './netlist/read/subcircuit.js';
import { translateControl } from './netlist/text/control.js';
import { IncludingLoader } from './netlist/text/includes.js';
import { withoutDeleted } from './netlist/text/libraries.js';
import { modernised } from './netlist/text/old-forms.js';
import { functions } from './netlist/values/functions.js';
import { impliedParameters } from './netlist/values/implied.js';
import { Sampler } from './netlist/values/random.js';
import { OPTION_HELP } from './option-help.js';
import { observe } from './run/observe.js';
import { placedElement } from './run/placed-element.js';
import { carryOver, driveSources } from './run/vary.js';
import { searchBias } from './solver/bias-search.js';
import { continueFromNear } from './solver/continuation.js';
import { describeWorst, notFiniteError } from './solver/culprits.js';
import { Delays } from './solver/delays.js';
import { FollowedOutputs } from './solver/followed-outputs.js';
import { Linearised } from './solver/small-signal.js';
import { batchesOf } from './system/batch.js';
import { integratedCharge, limit, remember } from './system/slots.js';

export const compatibility = {
  name: 'compatibility',
  detectDialect,
  modernised,
  translateControl,
  foreignSolverOptions,
  LISTING_OPTIONS,
  OPTION_GROUPS,
  QUIET_STATEMENTS,
  UNBUILT_RESULTS,
};
export const delays = { name: 'delays', Delays };
export const fileReading = { name: 'fileReading', decode, IncludingLoader, withoutDeleted };
export const mathFunctions = { name: 'mathFunctions', functions };
export const models = { name: 'models', findModel, loadModelTypes };
export const nonlinear = {
  name: 'nonlinear',
  batchesOf,
  continueFromNear,
  describeWorst,
  integratedCharge,
  limit,
  notFiniteError,
  remember,
  searchBias,
};
export const optionHelp = OPTION_HELP;
export const outputVariables = { name: 'outputVariables', FollowedOutputs, observe, placedElement, readProbes };
export const smallSignal = { name: 'smallSignal', Linearised };
export const subcircuits = { name: 'subcircuits', InstanceCard, readCall };
export const sweeps = { name: 'sweeps', carryOver, driveSources, impliedParameters, readData, Sampler };
