import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { SYSTEM, systemTag } from '../../transaction/instructions.ts';
import type { Program } from '../program.ts';
import { moveOf, type Route, u64In } from '../stated.ts';

const ROUTES: Readonly<Record<number, Route>> = {
  [SYSTEM.create]: [0, 1],
  [SYSTEM.transfer]: [0, 1],
  [SYSTEM.createWithSeed]: [0, 1],
  [SYSTEM.withdrawNonce]: [0, 1],
  [SYSTEM.transferWithSeed]: [0, 2],
};

export const system: Program = {
  name: 'System',
  addresses: [SYSTEM_PROGRAM_ADDRESS],
  known: 'built-in',
  read(instruction) {
    const tag = systemTag(instruction);
    const route = ROUTES[tag ?? -1];
    // With a seed, the amount follows the base and the seed's length and text.
    const amountAt = tag === SYSTEM.createWithSeed ? 44 + Number(u64In(instruction, 36)) : 4;
    const creates =
      tag === SYSTEM.create || tag === SYSTEM.createWithSeed ? instruction.accounts[1] : undefined;
    if (route) return { fixed: true, creates, moves: [moveOf(instruction, 'lamports', route, amountAt)] };
    return { fixed: tag === SYSTEM.advanceNonce };
  },
};
