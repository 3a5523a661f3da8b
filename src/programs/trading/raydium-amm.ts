import type { Address } from '@solana/kit';
import type { Instruction } from '../../transaction/message.ts';
import type { Meaning, Program } from '../program.ts';
import { u64In } from '../stated.ts';

/** By first byte, how many accounts a swap takes. With no other count are the user's sure to be the last three. */
const SWAPS: Readonly<Record<number, readonly number[]>> = { 9: [17, 18], 11: [17, 18], 16: [8], 17: [8] };
const SWAP_BYTES = 17;

/** Whichever side is fixed, a swap states the most that goes in, and then the least that comes out. */
function read(instruction: Instruction): Meaning | undefined {
  const { accounts, data } = instruction;
  const [from, to] = accounts.slice(-3);
  if (!from || !to || data.length < SWAP_BYTES || !SWAPS[data[0] ?? 0]?.includes(accounts.length))
    return undefined;
  return {
    limits: [
      { account: from, change: -u64In(instruction, 1) },
      { account: to, change: u64In(instruction, 9) },
    ],
  };
}

export const raydiumAmm: Program = {
  name: 'Raydium AMM',
  addresses: ['675kPX9MHTjS2zt1qfr1NYHuzeLXfQM9H24wFSUt1Mp8' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
  read,
};

export const raydiumAmmOnDevnet: Program = {
  ...raydiumAmm,
  name: 'Raydium AMM (devnet)',
  addresses: ['DRaya7Kj3aMWQSy19kSjvmuwq9docCHofyP9kanQGaav' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
