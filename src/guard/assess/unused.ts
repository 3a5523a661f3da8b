import type { Address } from '@solana/kit';
import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS, TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { readAbsent, readShared } from '../../accounts/native/absent.ts';
import type { Reading } from '../../accounts/reading.ts';
import { SQUADS } from '../../accounts/squads/squads-state.ts';
import { mintOrNull } from '../../accounts/token/mint-state.ts';
import { bumpFor } from '../../accounts/token/token-state.ts';
import { programOn } from '../../programs/list.ts';
import type { Account } from '../../solana/account.ts';
import { hasNoKey } from '../../solana/addresses.ts';
import { MEMO_PROGRAMS, METADATA_PROGRAM, TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { hasKey } from '../../transaction/message.ts';
import { runsOnlyKnownCode } from './reach.ts';
import type { Scene } from './scene.ts';

/** These keep nothing for anyone at a program's address, but for token accounts. */
const PLUMBING: readonly Address[] = [
  SYSTEM_PROGRAM_ADDRESS,
  COMPUTE_BUDGET_PROGRAM_ADDRESS,
  ASSOCIATED_TOKEN_PROGRAM_ADDRESS,
  ...TOKEN_PROGRAMS,
  ...MEMO_PROGRAMS,
];

/** Whether the accounts at hand are enough to open a token account, a delegation or a vote of the signer's at the address. */
function mayOpen(address: Address, { message, signers, before }: Scene): boolean {
  return message.keys.some((key) => {
    const mint = before.get(key.address);
    if (!mint || !mintOrNull(mint)) return [METADATA_PROGRAM, SQUADS].includes(key.address);
    return signers.some((signer) => bumpFor(address, signer, mint.address, mint.program) !== null);
  });
}

/** A program's address with nothing at it, which the preview passes around and no built-in program touches. */
function isOnlyListed(address: Address, scene: Scene): boolean {
  const { message, simulation, now, before } = scene;
  const calls = [...message.instructions, ...simulation.innerInstructions];
  return (
    !simulation.failure &&
    !now.has(address) &&
    !before.has(address) &&
    !calls.some(({ program, accounts }) => accounts.includes(address) && programOn(null, program)) &&
    hasNoKey(address) &&
    !mayOpen(address, scene)
  );
}

/**
 * An account that holds no data after the preview. A stranger may open a shared one first, and that must stop nothing.
 * Known programs are trusted with it, and so is a program with its own accounts. But where an unknown one could call
 * another, the address could be where that one keeps a position or a delegate of the user's, so it must stay empty.
 */
export function readUnused(address: Address, later: Account | undefined, scene: Scene): Reading[] {
  const { message, now, before } = scene;
  if (!later && isOnlyListed(address, scene)) {
    const listing = message.instructions.filter(({ accounts }) => accounts.includes(address));
    if (listing.every((it) => runsOnlyKnownCode(it, scene))) return [];
    const programs = new Set([
      ...message.instructions.map(({ program }) => program),
      ...message.keys.flatMap((key) => (now.get(key.address)?.executable ? key.address : [])),
    ]);
    const tokenPrograms = TOKEN_PROGRAMS.filter((it) => it === TOKEN_PROGRAM_ADDRESS || hasKey(message, it));
    if ([...programs].filter((it) => !PLUMBING.includes(it)).length === 1)
      return [readShared(address, tokenPrograms)];
  }
  return [readAbsent(address, before.get(address), !later || mayOpen(address, scene))];
}
