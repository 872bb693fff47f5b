import type { Model, ModelType, Options, Registry, Reporter } from '@sumac-sim/core';
import type { Statement, Syntax } from '@sumac-sim/parser';
import type { Features } from '../need.js';
import type { Limits } from './faults.js';
import type { Part } from './read/frame.js';
import type { ModelCard } from './read/model-card.js';
import type { Header } from './read/subcircuit.js';
import type { Contents } from './text/contents.js';
import type { Files } from './text/files.js';
import type { Subcircuit } from './text/items.js';
import type { Sampler } from './values/random.js';

/** What one deck keeps from one elaboration to the next. */
export interface Source {
  readonly registry: Registry;
  readonly features: Features;
  readonly files: Pick<Files, 'names' | 'read'>;
  readonly limits: Limits;
  /** Parsed expressions, by their offset in their statement. */
  readonly syntax: Map<Statement, Map<number, Syntax>>;
  readonly modelCards: Map<Statement, ModelCard>;
  readonly headers: Map<Subcircuit, Header>;
  readonly constants: WeakMap<Contents, Part[]>;
  /** Models already built, by all that went into them. Keeping their Behaviours spares the solver its work on them. */
  readonly built: Map<Statement, Map<string, Model>>;
  /** The lazy model types that have been fetched. */
  readonly loaded: Map<object, ModelType>;
}

/** The conditions of one elaboration. */
export interface Pass extends Source {
  readonly report: Reporter;
  readonly options: Options;
  /** Equal for two passes whose options and temperatures are. */
  readonly stamp: string;
  /** Degrees Celsius. */
  readonly celsius: number;
  readonly nominalCelsius: number;
  /** How many lines of subcircuits have been read. */
  readonly tally: { lines: number };
  /** Present for a Monte Carlo sample. */
  readonly sampler?: Sampler;
  /** Swept values by full element name, and by model name and parameter. */
  readonly sweptElements: ReadonlyMap<string, number>;
  readonly sweptModels: ReadonlyMap<string, ReadonlyMap<string, number>>;
}

export const ZERO_CELSIUS = 273.15;
