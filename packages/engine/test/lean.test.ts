import { plainTran } from '@sumac-sim/analyses';
import { passive } from '@sumac-sim/devices/passive';
import { standard } from '@sumac-sim/simulator';
import { sources } from '@sumac-sim/sources';
import { describe, expect, it } from 'vitest';
import { builtins, simulate as simulateWithAll } from '../src/index.js';
import * as lean from '../src/lean.js';

const { simulate, ...features } = lean;

const deckOf = (body: string) => `title\n${body.replaceAll(' | ', '\n')}\n`;
const files = (path: string) => ({ name: path, content: path === 'load.inc' ? 'r1 a 0 2' : '0 2\n1 2' });
const run = (body: string, given: readonly lean.Feature[], options = {}) =>
  simulate(deckOf(body), { plugins: standard, dialect: 'hspice', files, features: given, ...options });

/** In each, v(a) ends at 2 V. */
const CASES: readonly [keyof typeof features, string, object?][] = [
  ['compatibility', 'v1 a 0 2 | .control | tran 1 1 | .endc', { dialect: 'ngspice' }],
  ['compatibility', 'v1 a 0 2 | .tran 1 1', { dialect: undefined }],
  ['delays', 'v1 b 0 2 | t1 b 0 a 0 z0=50 td=0.1 | r1 a 0 50 | .tran 1 1'],
  ['fileReading', 'i1 0 a 1 | .include load.inc | .tran 1 1'],
  ['fileReading', 'i1 0 a 1 | r1 a 0 2 | .lib corner | r2 a 0 2 | .endl | .tran 1 1'],
  ['fileReading', 'v1 a 0 pwl file=wave.txt | .tran 1 1'],
  ['mathFunctions', "v1 a 0 'sqrt(4)' | .tran 1 1"],
  ['mathFunctions', "v1 b 0 1 | e1 a 0 vol='v(b)*max(1,2)' | .tran 1 1"],
  ['models', 'i1 0 a 1 | r1 a 0 twice 1 | .model twice res r=2 | .tran 1 1', { dialect: 'pspice' }],
  ['nonlinear', "i1 0 a 10 | g1 a 0 cur='v(a)+v(a)**3' | .tran 1 1"],
  ['nonlinear', "e1 a 0 vol='2*time' | .tran 1 1"],
  ['nonlinear', "v1 a 0 2 | c1 a 0 c='1+v(a)' | .tran 1 1"],
  ['outputVariables', 'v1 a 0 2 | r1 a 0 1 | .op'],
  ['outputVariables', 'v1 a 0 2 | .tran 1 1 | .print tran v(a)'],
  ['outputVariables', 'v1 a 0 2 | .tran 1 1 | .measure tran top max v(a)'],
  ['outputVariables', 'v1 a 0 2 | r1 a 0 1 | .tran 1 1 | .option savecurrents'],
  ['outputVariables', 'v1 a 0 2 | .tran 1 1', { probes: ['tran v(a)'] }],
  ['smallSignal', 'i1 0 a ac 1 | r1 a 0 2 | .ac lin 1 1 1'],
  ['subcircuits', 'i1 0 a 1 | x1 a load | .subckt load p | r1 p 0 2 | .ends | .tran 1 1'],
  ['sweeps', 'v1 a 0 0 | .dc v1 0 2 1'],
  ['sweeps', '.param p=agauss(2,0,1) | v1 a 0 p | .tran 1 1 sweep monte=2'],
  ['sweeps', '.param p=1 | v1 a 0 p | .data rows p | 2 | .enddata | .tran 1 1 sweep data=rows'],
];

describe.each(CASES)('%s, for %s', (name, body, options) => {
  it('is enough alone', async () => {
    const { status, runs } = await run(body, [features[name]], options);
    expect(status).toBe('done');
    const samples = runs[0].signals['v(a)'];
    expect(('re' in samples ? samples.re : samples).at(-1)).toBeCloseTo(2, 4);
  });

  it('is named in an error if it alone is missing', async () => {
    const others = Object.values(features).filter((feature) => feature !== features[name]);
    const { status, diagnostics } = await run(body, others, options);
    expect(status).toBe('failed');
    expect(diagnostics.find(({ severity }) => severity === 'error')).toMatchObject({
      code: 'missing-feature',
      hint: expect.stringContaining(name),
    });
  });
});

it('has a case for every feature', () => {
  expect(new Set(CASES.map(([name]) => name))).toEqual(new Set(Object.keys(features)));
});

it('places a missing feature at the line that needs it', async () => {
  const { diagnostics } = await run("v1 a 0 1 | r1 a 0 r='1+v(a)' | .tran 1 1", []);
  expect(diagnostics).toMatchObject([{ file: 'deck', line: 3, message: expect.stringMatching(/^r1: /) }]);
});

it('needs fileReading for a deck in bytes', async () => {
  const bytes = new TextEncoder().encode(deckOf('v1 a 0 2 | .tran 1 1'));
  const statusWith = async (given: lean.Feature[]) =>
    (await simulate(bytes, { plugins: standard, dialect: 'hspice', features: given })).status;
  expect([await statusWith([]), await statusWith([features.fileReading])]).toEqual(['failed', 'done']);
});

it('gives, with no feature, the very points of the whole engine', async () => {
  const deck = deckOf(
    ".param r=1k | v1 in 0 pulse(0 1 1u 1u 1u 5u 20u) | r1 in a '2*r' | l1 a b 1m | l2 c 0 1m | k1 l1 l2 0.5 | " +
      'r2 c 0 r | c1 b 0 1n | .ic v(c)=0 | .temp 25 50 | .tran 0.1u 40u',
  );
  const whole = await simulateWithAll(deck, { plugins: [standard, builtins], dialect: 'hspice' });
  expect(whole.runs.map(({ complete }) => complete)).toEqual([true, true]);
  expect(await simulate(deck, { plugins: [passive, sources, plainTran], dialect: 'hspice' })).toEqual(whole);
});

it.each(['.tran 1 1 sweep temp 0 1 1', '.tran 1 1 monte=2', '.tran data=rows', '.tran/op 1 1'])(
  'plainTran refuses %s, and names tran',
  async (line) => {
    const { diagnostics } = await run(`v1 a 0 1 | ${line}`, [], { plugins: [sources, plainTran] });
    expect(diagnostics).toMatchObject([{ severity: 'error', line: 3, hint: expect.stringContaining('Use tran') }]);
  },
);
