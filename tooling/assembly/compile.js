import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const OPTIONS =
  '--outFile loops.wasm -O3 --runtime stub --enable simd --noAssert --importMemory --noExportMemory --disableWarning 112';

/** Each is a package, and a file in its assembly folder. */
export const entries = [
  ['engine', 'loops'],
  ['matrix', 'real'],
  ['matrix', 'complex'],
];

export const binaryOf = (name, entry) => new URL(`../../packages/${name}/src/binaries/${entry}.ts`, import.meta.url);

/** Returns the text of the file at `binaryOf`. Hexadecimal keeps bytes aligned, and so gzips better than base64. */
export async function compile(name, entry) {
  const baseDir = fileURLToPath(new URL('../..', binaryOf(name, entry)));
  let binary;
  const { error, stderr } = await asc.main([`assembly/${entry}.ts`, '--baseDir', baseDir, ...OPTIONS.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(stderr.toString(), { cause: error });
  return [
    `// Generated from assembly/${entry}.ts by \`pnpm generate\`. Do not edit.`,
    'export const BINARY =',
    `  '${Buffer.from(binary).toString('hex')}';`,
    '',
  ].join('\n');
}
