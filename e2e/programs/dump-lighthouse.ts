import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fetchProgram } from './fetch-program.ts';
import { DEPLOYED_LIGHTHOUSE, LIGHTHOUSE_ADDRESS, sha256 } from './load.ts';

async function dump(url: string | undefined): Promise<void> {
  if (!url) throw new Error('Usage: npm run lighthouse:dump -- RPC_URL');
  const stored = await fetchProgram(url, LIGHTHOUSE_ADDRESS);
  const program = stored.subarray(0, DEPLOYED_LIGHTHOUSE.bytes);
  if (sha256(program) !== DEPLOYED_LIGHTHOUSE.sha256 || stored.subarray(program.length).some(Boolean)) {
    throw new Error(
      `The program there has SHA-256 ${sha256(stored)}, not ${DEPLOYED_LIGHTHOUSE.sha256}. Nothing was saved.`,
    );
  }
  const path = resolve('.cache', 'lighthouse.so');
  mkdirSync('.cache', { recursive: true });
  writeFileSync(path, program);
  console.log(`Saved the deployed program. To use it:\n  export LIGHTHOUSE_SO=${path}`);
}

await dump(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
