import type { Address } from '@solana/kit';
import type { Instruction } from '../../transaction/message.ts';
import type { Meaning, Program } from '../program.ts';
import { u64In } from '../stated.ts';

/** By first byte: where the accounts are of what goes in and of what comes out, for the instructions that state a least amount. */
const WITH_SLIPPAGE: Readonly<Record<number, readonly [from: number, to: number]>> = {
  24: [7, 4],
  25: [3, 4],
  26: [3, 5],
};

function read(instruction: Instruction): Meaning | undefined {
  const [from, to] = (WITH_SLIPPAGE[instruction.data[0] ?? -1] ?? []).map((at) => instruction.accounts[at]);
  if (!from || !to || instruction.data.length < 17) return undefined;
  return {
    limits: [
      { account: from, change: -u64In(instruction, 1) },
      { account: to, change: u64In(instruction, 9) },
    ],
  };
}

export const stakePool: Program = {
  name: 'Stake Pool',
  addresses: ['SPoo1Ku8WFXoNDMHPsrGSTSG1Y47rzgn41SLUNakuHy' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
  read,
};
