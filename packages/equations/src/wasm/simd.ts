// The opcodes of WebAssembly's vector instructions, which follow the prefix 0xfd.

export const LOAD = 0x00;
export const LOAD64_SPLAT = 0x0a;
export const STORE = 0x0b;
export const SHUFFLE = 0x0d;
export const SPLAT = 0x14;
export const EXTRACT_LANE = 0x21;
export const REPLACE_LANE = 0x22;
export const EQUAL = 0x47;
export const LESS = 0x49;
export const LESS_OR_EQUAL = 0x4b;
export const NOT = 0x4d;
export const AND = 0x4e;
export const AND_NOT = 0x4f;
export const OR = 0x50;
export const BIT_SELECT = 0x52;
export const ANY_TRUE = 0x53;
export const LOAD64_LANE = 0x57;
export const LOAD64_ZERO = 0x5d;
export const FLOOR = 0x75;
export const ALL_TRUE64 = 0xc3;
export const SHIFT_LEFT64 = 0xcb;
export const SHIFT_RIGHT64 = 0xcd;
export const ADD64 = 0xce;
export const SUBTRACT64 = 0xd1;
export const ABS = 0xec;
export const NEGATE = 0xed;
export const SQRT = 0xef;
export const ADD = 0xf0;
export const SUBTRACT = 0xf1;
export const MULTIPLY = 0xf2;
export const DIVIDE = 0xf3;
// The pseudo forms are one machine instruction; the IEEE forms are several.
export const MIN = 0xf6;
export const MAX = 0xf7;
