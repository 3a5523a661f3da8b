import { type Address, getBase58Decoder } from '@solana/kit';
import { STAKE_PROGRAM_ADDRESS } from '@solana-program/stake';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS, TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { TOKEN_2022_PROGRAM_ADDRESS } from '../chain/token-balances.ts';
import { parseAssociatedToken } from './parse/associated-token.ts';
import { Reader, text, toEnd, Unparsable } from './parse/fields.ts';
import type { Parsed, Parser } from './parse/layout.ts';
import { parseLoader, parseUpgradeableLoader } from './parse/loaders.ts';
import { parseLookupTable } from './parse/lookup-table.ts';
import { parseStake } from './parse/stake.ts';
import { parseSystem } from './parse/system.ts';
import { parseToken } from './parse/token.ts';
import { parseVote } from './parse/vote.ts';

const MEMO = ['spl-memo', text(toEnd)] as const;

/** Every program that Agave parses, with the name that it gives it. */
const PROGRAMS: Readonly<Record<string, readonly [name: string, parse: Parser<Parsed | string>]>> = {
  [SYSTEM_PROGRAM_ADDRESS]: ['system', parseSystem],
  [STAKE_PROGRAM_ADDRESS]: ['stake', parseStake],
  Vote111111111111111111111111111111111111111: ['vote', parseVote],
  [TOKEN_PROGRAM_ADDRESS]: ['spl-token', parseToken],
  [TOKEN_2022_PROGRAM_ADDRESS]: ['spl-token', parseToken],
  [ASSOCIATED_TOKEN_PROGRAM_ADDRESS]: ['spl-associated-token-account', parseAssociatedToken],
  AddressLookupTab1e1111111111111111111111111: ['address-lookup-table', parseLookupTable],
  BPFLoader2111111111111111111111111111111111: ['bpf-loader', parseLoader],
  BPFLoaderUpgradeab1e11111111111111111111111: ['bpf-upgradeable-loader', parseUpgradeableLoader],
  Memo1UhkJRfHyvLMcVucJwxXeuD728EqVDDwQDxFMNo: MEMO,
  MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr: MEMO,
  Memo4c2pN8afCj432Lb7RMVKi9PbQnnW7ewFFaV3oAH: MEMO,
};

/**
 * A simulation's inner instructions never come by index. Those of programs that the node knows come
 * parsed, without their bytes; the rest come with addresses and base58 data.
 */
export function parseInstruction(programId: Address, accounts: readonly Address[], data: Buffer): object {
  const [program, parse] = PROGRAMS[programId] ?? [];
  try {
    if (parse) return { parsed: parse(new Reader(data), accounts), program, programId };
  } catch (error) {
    if (!(error instanceof Unparsable)) throw error;
  }
  return { accounts, data: getBase58Decoder().decode(data), programId };
}
