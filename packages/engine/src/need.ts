import { DeckError, type Position } from '@sumac-sim/core';
import type * as all from './features.js';

/** The features at hand. Only the entry points import them, so that a bundler can leave out the others. */
export type Features = Partial<typeof all>;

/** A feature without which `what` cannot be done. */
export function need<Name extends keyof Features>(
  features: Features,
  name: Name,
  what: string,
  at?: Position,
): NonNullable<Features[Name]> {
  const feature = features[name];
  if (feature) return feature;
  const hint = `Add ${name} from @sumac-sim/engine/lean to the features.`;
  throw new DeckError({ code: 'missing-feature', message: `${what} needs the feature ${name}`, hint }, at);
}
