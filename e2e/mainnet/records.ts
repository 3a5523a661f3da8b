import { readFileSync } from 'node:fs';
import type { Address } from '@solana/kit';

export type TokenBalance = Readonly<{
  accountIndex: number;
  mint: Address;
  /** Old records lack these two. */
  owner?: Address;
  programId?: Address;
  amount: string;
  decimals: number;
}>;

/** A successful mainnet transaction. Lamports are by account index. */
export type Recorded = Readonly<{
  signature: string;
  slot: number;
  blockTime: number | null;
  /** Signed, in base64. */
  wire: string;
  loadedAddresses: Readonly<{ writable: Address[]; readonly: Address[] }>;
  fee: number;
  computeUnitsConsumed?: number | null;
  preBalances: readonly string[];
  postBalances: readonly string[];
  preTokenBalances: readonly TokenBalance[];
  postTokenBalances: readonly TokenBalance[];
}>;

export const NO_RECORDS = 'skipped: MAINNET_SAMPLE does not name a file of recorded transactions';

/** One JSON object a line, from the file that `MAINNET_SAMPLE` names. None when it is unset. */
export function readRecords(): Recorded[] {
  const path = process.env.MAINNET_SAMPLE;
  if (!path) return [];
  const lines = readFileSync(path, 'utf8').split('\n').filter(Boolean);
  if (lines.length === 0) throw new Error(`MAINNET_SAMPLE names ${path}, which is empty.`);
  return lines.map((line) => JSON.parse(line));
}

export function nameOf({ signature }: Recorded): string {
  return signature.slice(0, 8);
}
