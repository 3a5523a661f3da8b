import { type Address, isOffCurveAddress } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { readAbsent } from '../accounts/absent.ts';
import type { Account, Accounts } from '../accounts/account.ts';
import { readAccount } from '../accounts/kinds.ts';
import type { Holding, Reading } from '../accounts/reading.ts';
import { readWallet } from '../accounts/wallet.ts';
import { type Message, writableOf } from '../transaction/message.ts';
import { INSTRUCTIONS_SYSVAR, nonceAccountOf, SYSTEM, systemTag } from '../transaction/programs.ts';
import { distinct } from './distinct.ts';
import { contextOf, type Scene } from './scene.ts';

/** The signer, and any account that a top-level transfer shows to be derived from it with a seed. */
function walletsOf({ instructions }: Message, signer: Address): Address[] {
  const seeded = instructions.filter(
    (it) => systemTag(it) === SYSTEM.transferWithSeed && it.accounts[1] === signer,
  );
  return [signer, ...seeded.flatMap(({ accounts }) => accounts.slice(0, 1))];
}

/**
 * One account as several signers see it. Only the page says that they are all the user's, so the worse view of
 * each balance stands, and no signer's gain offsets another's loss.
 */
function merge([first, ...others]: readonly Reading[]): Reading[] {
  if (!first) return [];
  const all = [first, ...others];
  const change = ({ before, after }: Holding): bigint => (after ?? 0n) - (before ?? 0n);
  const worstFirst = all.flatMap(({ holdings }) => holdings).sort((a, b) => Number(change(a) - change(b)));
  const holdings = new Map(
    worstFirst.toReversed().map((it) => [`${it.asset}${it.deposit}${it.gauge?.of}`, { ...it, pool: null }]),
  );
  return [
    {
      title: first.title,
      worth: Math.max(...all.map(({ worth }) => worth)),
      holdings: [...holdings.values()],
      guarantees: distinct(
        all.flatMap(({ guarantees }) => guarantees),
        ({ check }) => check,
      ),
      notices: distinct(all.flatMap(({ notices }) => notices)),
    },
  ];
}

/** A page can send a few lamports to the address of a token account that the user does not have yet. */
function isFundedOnly({ address, program, size }: Account): boolean {
  return program === SYSTEM_PROGRAM_ADDRESS && size === 0 && isOffCurveAddress(address);
}

/** Looks at every writable account, changed or not: a sleeper leaves its target alone in the preview. */
export function readingsOf(
  scene: Scene,
  after: Accounts,
  plain: boolean,
): (Reading & { account: Address })[] {
  // Only where there is time for such an account to be opened and filled is it worth the room.
  const wary = !plain && (scene.amongOthers === true || nonceAccountOf(scene.message) !== null);
  const views = scene.signers.map((signer) => ({
    context: contextOf(scene, signer),
    wallets: walletsOf(scene.message, signer),
  }));
  // The runtime makes the Instructions sysvar afresh for each transaction, so no node returns it.
  const writable = writableOf(scene.message).filter((account) => account !== INSTRUCTIONS_SYSVAR);
  return writable.flatMap((account) => {
    const sides = [scene.before.get(account), after.get(account)] as const;
    const holder = views.find(({ wallets }) => wallets.includes(account));
    const seen = holder
      ? [readWallet(account, ...sides, holder.context)]
      : views.flatMap(({ context }) => readAccount(...sides, context));
    // The user may not know the seed, so what arrives in a derived account makes up for nothing.
    const apart = views.length > 1 || (holder && !scene.signers.includes(account));
    const isUnused = !holder && (!sides[1] || (wary && isFundedOnly(sides[1])));
    const readings = [...(apart ? merge(seen) : seen), ...(isUnused ? [readAbsent(account, sides[0])] : [])];
    return readings.map((reading) => ({ ...reading, account }));
  });
}
