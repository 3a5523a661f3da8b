import { readFileSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Clock } from 'litesvm';
import { decodeWire } from '../../localnet/chain/wire.ts';
import { putAccount, SOL } from '../../localnet/fixtures/accounts.ts';
import { buildTransaction } from '../../localnet/fixtures/transactions.ts';
import { type Localnet, startLocalnet } from '../../localnet/index.ts';
import { loadLighthouse, sha256 } from '../load.ts';
import { type Case, CLOCK, type Family, generateCase } from './cases.ts';

const CASES_PER_FAMILY = 300;
const LOG_PREFIX = 'Program log: ';

/** Long answers keep their start, for a person to read, and a hash of the whole. */
function abridge(text: string): string {
  return text.length <= 110 ? text : `${text.slice(0, 60)}… #${sha256(Buffer.from(text)).slice(0, 12)}`;
}

/** The error, the logged comparisons, and the memory account afterwards. */
function answer(net: Localnet, { payer, memory, accounts, instructions }: Case): string {
  putAccount(net, { address: payer, lamports: SOL });
  for (const account of accounts) putAccount(net, { ...account, data: Uint8Array.from(account.data) });
  const wire = decodeWire(buildTransaction(net, { payer, instructions }));
  const { err, logs, after } = net.chain.run(wire, { verifySignatures: false, checkLifetime: false });
  const lines = logs
    .filter((line) => line.startsWith(LOG_PREFIX))
    .map((line) => line.slice(LOG_PREFIX.length));
  // The deployed program also explains errors in prose, which nothing reads and the stand-in omits.
  const comparisons = lines.filter((line) => /^(Result|[=!]=$|\w+$)/.test(line));
  const kept = err ? undefined : after.find(({ address }) => address === memory);
  const state =
    kept && `${kept.lamports} ${kept.programAddress.slice(0, 4)} ${Buffer.from(kept.data).toString('hex')}`;
  const failure = typeof err === 'object' && err && 'InstructionError' in err ? err.InstructionError : err;
  const outcome = failure ? JSON.stringify(failure).replace(/\{"Custom":(\d+)\}/, '$1') : 'ok';
  return abridge([outcome, ...comparisons, ...(state ? [state] : [])].join(' | ').trimEnd());
}

export async function collectAnswers(
  program: Uint8Array,
  family: Family,
  count = CASES_PER_FAMILY,
): Promise<string[]> {
  const net = await startLocalnet({ lighthouse: false });
  try {
    loadLighthouse(net.svm, program);
    net.svm.setClock(new Clock(...CLOCK));
    const answers: string[] = [];
    for (let index = 0; index < count; index++) {
      answers.push(`${index} ${answer(net, await generateCase(family, index))}`);
      // LiteSVM's objects are freed only between turns of the event loop.
      await setImmediate();
    }
    return answers;
  } finally {
    await net.close();
  }
}

function vectorFile(family: Family): URL {
  return new URL(`../vectors/${family}.txt`, import.meta.url);
}

export function readVectors(family: Family): string[] {
  return readFileSync(vectorFile(family), 'utf8').trimEnd().split('\n');
}

export function writeVectors(family: Family, answers: string[]): void {
  writeFileSync(vectorFile(family), `${answers.join('\n')}\n`);
}
