import * as Field from './fields.js';
import { DOUBLE_BYTES, type Allocator } from './memory.js';

/** The exports of assembly/loops.ts. Truth values are 0 and 1. */
export interface Loops {
  readonly evaluateLinear: () => void;
  readonly findResidual: () => number;
  readonly correct: () => number;
  readonly predict: () => void;
  readonly advance: () => void;
  readonly assess: () => number;
  readonly widen: (isAccepted: boolean) => void;
}

export const paddedSize = (size: number): number => size + (size & 1);

/** The solver's vectors, and the header through which its loops find them. */
export class Vectors {
  /** The header's numbers, by field. They are passed this way because V8 allocates each double that is an argument. */
  readonly numbers: Float64Array;
  /** The whole memory. */
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  private readonly length: number;

  /** Takes room for the header, which must come first, and for the vectors. Returns the address of those. */
  static place(memory: Allocator, size: number): number {
    memory.take(DOUBLE_BYTES * Field.FIELD_COUNT);
    return memory.take(DOUBLE_BYTES * paddedSize(size) * (Field.LAID_OUT_END - Field.FIRST_LAID_OUT));
  }

  constructor(buffer: ArrayBuffer, start: number, size: number) {
    this.numbers = new Float64Array(buffer, 0, Field.FIELD_COUNT);
    this.words = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.length = paddedSize(size);
    const bytes = DOUBLE_BYTES * this.length;
    this.setAddress(Field.UNKNOWN_BYTES, DOUBLE_BYTES * size);
    this.setAddress(Field.VECTOR_BYTES, bytes);
    for (let field = Field.FIRST_LAID_OUT; field < Field.LAID_OUT_END; field++) {
      this.setAddress(field, start + bytes * (field - Field.FIRST_LAID_OUT));
    }
  }

  addressOf(field: number): number {
    return this.words[2 * field];
  }

  setAddress(field: number, address: number): void {
    this.words[2 * field] = address;
  }

  /** A view, with the padding. */
  vector(field: number): Float64Array {
    return new Float64Array(this.words.buffer, this.addressOf(field), this.length);
  }
}
