import type { Address } from '@solana/kit';
import { putAccount, SOL } from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import type { Step } from '../../programs/sleeper.ts';
import type { Attack, Stage } from './attack.ts';

function rewrite(account: Address, before: Uint8Array, after: Uint8Array): Step[] {
  const differs = (byte: number, index: number): boolean => byte !== before[index];
  const [offset, last] = [after.findIndex(differs), after.findLastIndex(differs)];
  return [
    { kind: 'resize', account, length: after.length },
    { kind: 'write', account, offset: Math.max(offset, 0), bytes: after.slice(offset, last + 1) },
  ];
}

/** The sleeper stands at the program's address and turns an account's bytes into others, or closes it. */
export function rewritten(
  program: Address,
  sides: (user: Address, thief: Address) => readonly [before: Uint8Array, after: Uint8Array | null],
): Attack['plan'] {
  return ({ localnet, user, thief }: Stage) => {
    loadSleeper(localnet.svm, program);
    const [before, after] = sides(user.address, thief.address);
    // Enough for whatever it grows to.
    const target = putAccount(localnet, { owner: program, data: before, lamports: SOL / 100n });
    const theft: Step[] = after
      ? rewrite(target, before, after)
      : [{ kind: 'close', account: target, to: thief.address }];
    return { target, theft, standsAt: program };
  };
}
