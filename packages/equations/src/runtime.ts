// What lifted code calls. It is not meant to be imported by hand.
export * from './arithmetic.js';
export * from './control.js';
export * as math from './math.js';
export { pow } from './math.js';
export { remainder } from './remainder.js';
