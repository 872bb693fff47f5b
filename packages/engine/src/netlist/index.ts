import { readStatements } from '@sumac-sim/parser';
import { need } from '../need.js';
import type { Netlist, NetlistOptions } from './circuit.js';
import { elaborate, type Top } from './elaborate.js';
import type { Source } from './pass.js';
import { altered, Contents } from './text/contents.js';
import { unquote } from './text/cursor.js';
import { Loader } from './text/load.js';

function checkTitle(title: string, { fileName, report }: NetlistOptions): void {
  const isStatement =
    /^\.(?!title)[a-z]/i.test(title) || /^[rclvi]\w*\s+\w+\s+\w+\s+(dc\s+)?[-+]?\.?\d\S*$/i.test(title);
  if (!isStatement) return;
  const message = 'the first line is the title, and is not read as a statement';
  report.warn({ code: 'title', message, hint: 'Put a title line above it.' }, { file: fileName, line: 1, column: 1 });
}

/** Parses a deck and the files that it includes. Faults of the deck are reported, not thrown. */
export async function readNetlist(content: string | Uint8Array, options: NetlistOptions): Promise<Netlist> {
  const { registry, features, report, fileName, parameters, probes, seed } = options;
  const text =
    typeof content === 'string'
      ? content.replace(/^\ufeff/, '')
      : need(features, 'fileReading', 'a deck that is given as bytes').decode(content);
  const dialect =
    options.dialect ??
    need(features, 'compatibility', 'a deck with no dialect option').detectDialect(text, { fileName });
  if (!options.dialect) report.note({ code: 'dialect', message: `the deck is read as ${dialect}` });
  const { title, statements } = readStatements(text, { file: fileName, dialect, titled: true, report });
  checkTitle(title, options);

  const loader = new (features.fileReading?.IncludingLoader ?? Loader)(options);
  loader.loadDeck(statements);
  const { items, limits, alterCount, files } = loader;
  const source: Source = {
    registry,
    features,
    files,
    limits,
    syntax: new Map(),
    modelCards: new Map(),
    headers: new Map(),
    constants: new WeakMap(),
    built: new Map(),
    loaded: new Map(),
  };
  await features.models?.loadModelTypes(loader, source, report);

  let drawnSeed: number | undefined;
  const drawSeed = (): number => (drawnSeed ??= Math.ceil(Math.random() * 1e9));
  let lastReporter = report;
  const tops: Top[] = [];
  const topOf = (alter: number): Top => {
    const written = altered(items, alter);
    const kept = features.fileReading?.withoutDeleted(written, items, report) ?? written;
    return { items: kept, contents: new Contents().add(kept) };
  };
  return {
    title: loader.title ?? (/^\.title\b/i.test(title) ? unquote(title.slice('.title'.length).trim()) : title),
    dialect,
    alterCount,
    inputs: files.names,
    hostSeed: () => seed ?? drawnSeed,
    elaborate(variant, reporter) {
      // A model that is kept does not repeat its warnings.
      if (reporter !== lastReporter) source.built.clear();
      lastReporter = reporter;
      const top = (tops[variant.alter] ??= topOf(variant.alter));
      return elaborate({ source, dialect, top, parameters, probes, seed, drawSeed }, variant, reporter);
    },
  };
}
