import type { Address } from '@solana/kit';
import { readAbsent } from '../accounts/absent.ts';
import type { Accounts } from '../accounts/account.ts';
import { readAccount } from '../accounts/kinds.ts';
import type { Holding, Reading } from '../accounts/reading.ts';
import { readWallet } from '../accounts/wallet.ts';
import { type Message, writableOf } from '../transaction/message.ts';
import { INSTRUCTIONS_SYSVAR, SYSTEM, systemTag } from '../transaction/programs.ts';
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

/** Looks at every writable account, changed or not: a sleeper leaves its target alone in the preview. */
export function readingsOf(scene: Scene, after: Accounts): (Reading & { account: Address })[] {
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
    const readings = [
      ...(views.length > 1 ? merge(seen) : seen),
      ...(holder || sides[1] ? [] : [readAbsent(account)]),
    ];
    return readings.map((reading) => ({ ...reading, account }));
  });
}
