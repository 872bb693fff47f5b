import { writeFileSync } from 'node:fs';
import { binaryOf, compile, entries } from './compile.js';

for (const entry of entries) writeFileSync(binaryOf(...entry), await compile(...entry));
