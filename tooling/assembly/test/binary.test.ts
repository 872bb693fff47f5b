import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { binaryOf, compile, entries } from '../compile.js';

it.each(entries)('%s has a %s binary that is up to date; if not, run `pnpm generate`', async (name, entry) => {
  expect(readFileSync(binaryOf(name, entry), 'utf8')).toBe(await compile(name, entry));
});
