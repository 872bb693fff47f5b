import type { ErrorControl } from './error-control.js';
import type { Method } from './integrator.js';

/** The shortest steps, as parts of the ceiling: for accuracy, for the looks of a jump, and for currents. */
export const SHORTEST = 1e-9;
export const SHORTEST_FOR_CHORDS = 1e-5;
const SHORTEST_FOR_CURRENTS = 1 / 16;
/** By how much the first two may grow where a circuit chatters, or cannot be solved. */
const MOST_LENIENT = 1e6;
/** An error this many times too large comes from a kink, which would set the trapezoidal rule ringing. */
const KINK = 4;
/** The estimate for currents and expressions is rough, so a step is taken back only if it is this far over. */
const LOOSE_MARGIN = 1.4;

export interface StepRules {
  readonly ceiling: number;
  readonly method: Method;
  /** A linear circuit takes steps of a few sizes only, so that it can keep their factorisations. */
  readonly isQuantised: boolean;
  /** Whether there are outputs that nothing checks in the first step after a corner. */
  readonly hasFollowedOutputs: boolean;
}

/** Chooses the length and the formula of each time step, from the errors of those before. */
export class StepControl {
  /** The step being tried. */
  h = 0;
  isShortest = false;
  /** What the errors allow. */
  proposed: number;
  /** How many points have been accepted since a corner, before which no polynomial may reach. */
  age = 0;
  /** The chord error of currents and expressions, which may jump where nothing else does. */
  looseChord = 0;
  /** Seconds below which errors do not shorten a step. Landing on a corner still can. */
  floor = 0;

  private readonly rules: StepRules;
  private readonly errors: ErrorControl;
  /** The ceiling until the next corner. */
  private limit = 0;
  /** How many steps must still be taken by Gear's formula, which stills the trapezoidal rule's ringing. */
  private dampingSteps = 0;
  private lastGrowth = 2;
  /** Grows while the circuit chatters, so that the run still ends. */
  private leniency = 1;
  /** The loose chord for which this step was last taken back, or 0. */
  private refusedChord = 0;

  constructor(rules: StepRules, errors: ErrorControl) {
    this.rules = rules;
    this.errors = errors;
    this.proposed = rules.ceiling;
  }

  get method(): Method {
    const { method } = this.rules;
    if (this.age === 0 || method === 'euler') return 'euler';
    return this.age === 1 || this.dampingSteps > 0 ? 'gear' : method;
  }

  /** Starts afresh at a corner, with the next one `toCorner` away. */
  restart(toCorner: number, maxStep: number): void {
    const { ceiling, hasFollowedOutputs } = this.rules;
    this.limit = Math.min(ceiling, maxStep);
    this.age = 0;
    this.lastGrowth = 2;
    this.proposed = Math.min(this.proposed, this.limit, 2 * toCorner) / 4;
    if (hasFollowedOutputs) this.proposed = Math.min(this.proposed, SHORTEST_FOR_CURRENTS * ceiling);
  }

  /** Sets `h`. Returns whether it lands on the target that is `remaining` away. */
  choose(remaining: number, resolution: number): boolean {
    const shortest = Math.max(SHORTEST * this.rules.ceiling * this.leniency, 64 * resolution, this.floor);
    let h = Math.max(Math.min(this.proposed, this.limit), shortest);
    const lands = remaining <= h * (1 + 1e-6);
    // A step that is as good as the wanted one keeps its length, and with it the factored matrix.
    if (remaining < h * (1 - 1e-9) || (lands && remaining > h * (1 + 1e-9))) h = remaining;
    else if (!lands && remaining < 1.5 * h) h = remaining / 2;
    this.h = h;
    this.isShortest = h <= shortest * 1.001;
    return lands;
  }

  /** Whether the shortest step can be made longer. */
  get canLeap(): boolean {
    return this.leniency < MOST_LENIENT;
  }

  /** If even the shortest step has failed, a longer one may have less rounding error, or land beyond the trouble. */
  retreatFromFailure(): void {
    if (this.isShortest) this.leniency = Math.min(30 * this.leniency, MOST_LENIENT);
    this.retreat(this.h / 8, true);
  }

  /** Whether the errors of the unknowns allow this step. If not, proposes a shorter one. */
  passesErrors(): boolean {
    const { error } = this;
    if (error <= 1 || this.isShortest) return true;
    this.retreat(this.h * Math.max(0.1, Math.min(0.7, this.growth())), error > KINK);
    return false;
  }

  /** The same for `looseChord`, which shortens a step only so far. */
  passesLooseChord(): boolean {
    const { looseChord, refusedChord, h } = this;
    const shortest = SHORTEST_FOR_CURRENTS * this.rules.ceiling;
    this.refusedChord = 0;
    if (!(looseChord > LOOSE_MARGIN) || this.isShortest || this.forLooseChord >= 0.8 * h) return true;
    // A bow that a shorter step has hardly lessened is a jump.
    const isJump = refusedChord > 0 && looseChord > 0.7 * refusedChord;
    this.retreat(isJump ? shortest : this.forLooseChord, isJump);
    this.refusedChord = looseChord;
    return false;
  }

  /** Proposes the next step after an accepted one. Returns whether that had to be forced, and so jumped over something. */
  advance(): boolean {
    const { h, error, errors } = this;
    this.age++;
    const hasCurrentJumped = this.looseChord > KINK;
    this.dampingSteps = Math.max(this.dampingSteps - 1, Number(errors.isRinging || hasCurrentJumped));

    // An error estimate passes through zero now and then, so a step grows only if the last one agreed.
    const allowed = Math.min(this.growth(), this.forLooseChord / h);
    const growth = Math.min(allowed, Math.max(this.lastGrowth, 1));
    this.lastGrowth = allowed === 2 ? 2 : allowed / Math.max(growth, 1);
    // A step that was cut to land somewhere is no reason to keep the next one short.
    const wasCut = h < 0.999 * Math.min(this.proposed, this.limit);
    this.proposed = this.quantised(wasCut && growth === 2 ? Math.min(this.proposed, 4 * h) : h * growth);

    const hasJumped = error > 1 || errors.chord > KINK;
    this.leniency = error > 1 ? Math.min(this.leniency * 1.5, MOST_LENIENT) : Math.max(this.leniency * 0.98, 1);
    if (hasJumped) this.proposed = 8 * h;
    return hasJumped;
  }

  private get chord(): number {
    return this.h <= SHORTEST_FOR_CHORDS * this.rules.ceiling * this.leniency ? 0 : this.errors.chord;
  }

  private get error(): number {
    return Math.max(this.errors.truncation, this.chord);
  }

  private get forLooseChord(): number {
    const wanted = this.h * Math.max(0.25, 0.95 / Math.sqrt(this.looseChord));
    return Math.max(wanted, SHORTEST_FOR_CURRENTS * this.rules.ceiling);
  }

  /** By how much the step just assessed could have been longer. */
  private growth(): number {
    const { chord, errors } = this;
    if (errors.truncation < 0.05 && chord < 0.15) return 2;
    const isFirstOrder = this.age <= 2 || this.rules.method === 'euler';
    const forTruncation = 0.85 / (isFirstOrder ? Math.sqrt(errors.truncation) : Math.cbrt(errors.truncation));
    return Math.min(2, forTruncation, 0.85 / Math.sqrt(chord));
  }

  private retreat(h: number, isAtKink: boolean): void {
    this.proposed = this.quantised(h);
    this.lastGrowth = 1;
    if (isAtKink) this.dampingSteps = 2;
  }

  private quantised(h: number): number {
    if (h >= this.limit) return this.limit;
    return this.rules.isQuantised ? this.limit * 2 ** Math.floor(Math.log2(h / this.limit) + 1e-6) : h;
  }
}
