import { globSync, readFileSync } from 'node:fs';
import { importFaults, isTestCode } from './import-rules.ts';

const files = globSync('{src,entrypoints}/**/*.{ts,tsx}')
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => !isTestCode(file));
const faults = files.flatMap((file) => importFaults(file, readFileSync(file, 'utf8')));

for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${files.length} files: ${faults.length} against the rules.`);
process.exitCode = faults.length > 0 || files.length === 0 ? 1 : 0;
