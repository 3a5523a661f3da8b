import { type Address, isAddress } from '@solana/kit';
import { findIdls } from '../../chain/idl/find-idls.ts';
import type { IdlJob, ProgramWords } from '../../chain/idl/program-words.ts';
import type { UnknownCall } from '../../guard/review.ts';
import { readSettings } from '../../settings/store.ts';
import { chainOf } from '../forms/network-choice.ts';

type Value = Readonly<{ label: string; value: string; isAddress: boolean }>;

export type Said = Omit<ProgramWords, 'values'> & Readonly<{ program: Address; values: readonly Value[] }>;

/** For one program's IDLs, the worker's start included. */
const DEADLINE_MS = 4_000;

/** An IDL is a stranger's, so it is read on a thread of its own, which can be ended and cannot hold up the window. */
function inWorker(job: IdlJob): Promise<readonly (ProgramWords | null)[]> {
  return new Promise((resolve) => {
    const worker = new Worker('/idl-reader.js');
    const finish = (words: readonly (ProgramWords | null)[]): void => {
      clearTimeout(timer);
      worker.terminate();
      resolve(words);
    };
    const timer = setTimeout(() => finish([]), DEADLINE_MS);
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = () => finish([]);
    worker.postMessage(job);
  });
}

function saidBy(program: Address, words: ProgramWords): Said {
  const values = words.values.map(([label, value]) => ({ label, value, isAddress: isAddress(value) }));
  return { ...words, program, values };
}

export async function askPrograms(network: string, calls: readonly UnknownCall[]): Promise<Said[]> {
  const chain = chainOf(await readSettings(), network);
  const byProgram = Map.groupBy(calls, ({ program }) => program);
  const said: Said[] = [];
  for (const [program, idls] of await findIdls(chain, [...byProgram.keys()])) {
    if (idls.length === 0) continue;
    const words = await inWorker({ idls, calls: (byProgram.get(program) ?? []).map(({ data }) => data) });
    said.push(...words.flatMap((it) => (it ? saidBy(program, it) : [])));
  }
  return said;
}
