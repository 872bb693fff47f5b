import * as Action from './actions.js';
import type { Machine } from './machine.js';
import type { Layout } from './layout.js';
import { Records } from './records.js';
import { findStretches, supernodeHeights, type Stretch } from './stretches.js';

const UPDATE_WORDS = 4;
const SUBSTITUTION_WORDS = 3;
const PANEL_HEIGHT = 4;

type Command = readonly [action: number, start: number, end: number];

/** Writes the tables and the commands that drive the kernels, and returns their end. Views may be detached. */
export function writeProgram(machine: Machine, layout: Layout): number {
  return new Program(layout).write(machine);
}

class Program {
  private readonly layout: Layout;
  private readonly records: Records;
  private readonly stretches: readonly Stretch[];
  /** Steps that a solve goes down and back up before it goes on, because later ones need their unknowns. */
  private readonly laps: Stretch[][] = [];

  constructor(layout: Layout) {
    this.layout = layout;
    this.records = new Records(layout);
    this.stretches = findStretches(layout.ordering, layout.structure);
    const { blockStarts, size } = layout.ordering;
    for (let block = 1, first = 0, next = 0; block < blockStarts.length; block++) {
      // A block of one row is solved on the way down.
      const end = blockStarts[block];
      if (end - blockStarts[block - 1] === 1 && end < size) continue;
      const lap: Stretch[] = [];
      while (first < end) {
        const stretch = this.stretches[next];
        lap.push({ kind: stretch.kind, first, end: (first = Math.min(end, stretch.end)) });
        if (first === stretch.end) next++;
      }
      this.laps.push(lap);
    }
  }

  write(machine: Machine): number {
    const { layout, records } = this;
    const panelEnds = this.listPanels();
    const programs = [this.refactoring(), this.solving(), this.solvingTransposed()].map((commands) => {
      const address = records.end;
      for (const [action, start, end] of commands) if (start < end) records.add(action).add(start).add(end);
      records.add(Action.STOP).add(0).add(0);
      return address;
    });
    const words = new Uint32Array(machine.reserve(records.end));
    words.set([layout.factors, layout.sources, layout.unknowns, ...programs]);
    new Float64Array(words.buffer, layout.vectors.one)[0] = 1;
    layout.write(words, panelEnds);
    records.copyTo(words);
    return records.end;
  }

  private overRows(action: number, { first, end }: Stretch): Command {
    return [action, this.layout.row(first), this.layout.row(end)];
  }

  private listPanels(): Uint32Array {
    const { layout, records } = this;
    const { lower, firstInBlock } = layout.structure;
    const ends = new Uint32Array(layout.ordering.size + 1);
    let heights: Int32Array | undefined;
    for (const { kind, first, end } of this.stretches) {
      if (kind !== 'panels') continue;
      heights ??= supernodeHeights(layout.structure);
      ends[first] = records.end;
      for (let step = first; step < end; step++) {
        for (let p = firstInBlock[step]; p < lower.starts[step + 1];) {
          const height =
            Math.min(heights[lower.items[p]], lower.starts[step + 1] - p) >= PANEL_HEIGHT ? PANEL_HEIGHT : 1;
          records.add(layout.row(lower.items[p])).add(height);
          p += height;
        }
        ends[step + 1] = records.end;
      }
    }
    return ends;
  }

  private refactoring(): Command[] {
    const entryAt = new Uint32Array(this.layout.ordering.size);
    return this.stretches.flatMap((stretch) => {
      if (stretch.kind === 'panels') return [this.overRows(Action.FACTOR_PANELS, stretch)];
      if (stretch.kind === 'chains') return [this.overRows(Action.FACTOR_CHAINS, stretch)];
      return [
        this.overRows(Action.GATHER, stretch),
        this.listUpdates(stretch, entryAt),
        this.overRows(Action.INVERT, stretch),
        this.listScalings(Action.SCALE_UPPER, 'upper', stretch),
        this.listScalings(Action.SCALE_LOWER, 'lower', stretch),
      ];
    });
  }

  private listUpdates({ first, end }: Stretch, entryAt: Uint32Array): Command {
    const { layout, records } = this;
    const { lower, upper, firstInBlock } = layout.structure;
    const start = records.end;
    for (let step = first; step < end; step++) {
      layout.locateEntries(step, entryAt);
      for (let p = firstInBlock[step]; p < lower.starts[step + 1]; p++) {
        const earlier = lower.items[p];
        // The rows of an earlier stretch have been divided by their pivots already.
        const pivot = earlier < first ? layout.vectors.one : layout.pivot(earlier);
        for (let q = upper.starts[earlier]; q < upper.starts[earlier + 1]; q++) {
          records.add(entryAt[upper.items[q]]).add(entryAt[earlier]).add(layout.upper(earlier, q)).add(pivot);
        }
      }
    }
    records.interleave(start, UPDATE_WORDS);
    return [Action.UPDATE, start, records.end];
  }

  private listScalings(action: number, part: 'lower' | 'upper', { first, end }: Stretch): Command {
    const { layout, records } = this;
    const { starts } = layout.structure[part];
    const start = records.end;
    for (let step = first; step < end; step++) {
      for (let p = starts[step]; p < starts[step + 1]; p++) records.add(layout[part](step, p)).add(layout.pivot(step));
    }
    return [action, start, records.end];
  }

  private solving(): Command[] {
    const { records } = this;
    const commands = this.stretches
      .filter(({ kind }) => kind === 'lists')
      .map((rows) => this.overRows(Action.LOAD, rows));
    let listStart = records.end;
    const closeList = (): void => {
      records.interleave(listStart, SUBSTITUTION_WORDS);
      commands.push([Action.SUBSTITUTE, listStart, (listStart = records.end)]);
    };
    const pass = (stretch: Stretch, part: 'lower' | 'upper', forChains: number, forPanels: number): void => {
      if (stretch.kind === 'lists') this.listSubstitutions(stretch, part);
      else {
        closeList();
        commands.push(this.overRows(stretch.kind === 'chains' ? forChains : forPanels, stretch));
      }
    };
    for (const lap of this.laps) {
      for (const stretch of lap) pass(stretch, 'lower', Action.FORWARD_CHAINS, Action.FORWARD);
      for (const stretch of lap.toReversed()) pass(stretch, 'upper', Action.BACKWARD_CHAINS, Action.BACKWARD);
    }
    closeList();
    return commands;
  }

  private listSubstitutions({ first, end }: Stretch, part: 'lower' | 'upper'): void {
    const { layout, records } = this;
    const { starts, items } = layout.structure[part];
    // U is taken from its last entry back, so that the unknown found last is needed last there too.
    const isForward = part === 'lower';
    for (let i = first; i < end; i++) {
      const step = isForward ? i : first + end - 1 - i;
      for (let j = starts[step]; j < starts[step + 1]; j++) {
        const p = isForward ? j : starts[step] + starts[step + 1] - 1 - j;
        records.add(layout.unknown(step)).add(layout[part](step, p)).add(layout.unknown(items[p]));
      }
    }
  }

  private solvingTransposed(): Command[] {
    return this.laps.toReversed().flatMap((lap) => {
      const rows = { ...lap[0], end: lap[lap.length - 1].end };
      return [this.overRows(Action.FORWARD_TRANSPOSED, rows), this.overRows(Action.BACKWARD_TRANSPOSED, rows)];
    });
  }
}
