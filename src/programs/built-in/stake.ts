import { StakeInstruction } from '@solana-program/stake';
import { STAKE_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';
import { moveOf } from '../stated.ts';

const { Initialize, InitializeChecked, DelegateStake, Deactivate, Split, Withdraw, Merge } = StakeInstruction;
const MOVE_NOTHING: readonly number[] = [Initialize, InitializeChecked, DelegateStake, Deactivate];

export const stake: Program = {
  name: 'Stake',
  addresses: [STAKE_PROGRAM],
  known: 'built-in',
  read(instruction) {
    const tag = instruction.data[0] ?? -1;
    const [into, account] = instruction.accounts;
    if (tag === Split || tag === Withdraw)
      return { fixed: true, moves: [moveOf(instruction, 'lamports', [0, 1], 4)] };
    // The program merges only accounts with the same authorities, so nothing changes hands.
    if (tag === Merge && into && account) return { fixed: true, closes: { account, into } };
    return { fixed: MOVE_NOTHING.includes(tag) };
  },
};
