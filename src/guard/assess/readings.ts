import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { readAccount } from '../../accounts/kinds.ts';
import { readReplaced } from '../../accounts/native/absent.ts';
import { readWallet } from '../../accounts/native/wallet.ts';
import { say } from '../../accounts/phrase.ts';
import { pin } from '../../accounts/pins.ts';
import type { Holding, Reading } from '../../accounts/reading.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { bumpFor } from '../../accounts/token/token-state.ts';
import { memoryOf, returnsMemory } from '../../lighthouse/memory.ts';
import { type Account, type Accounts, isSameState } from '../../solana/account.ts';
import { addressAt, hasNoKey } from '../../solana/addresses.ts';
import { distinct } from '../../solana/distinct.ts';
import { INSTRUCTIONS_SYSVAR } from '../../solana/well-known.ts';
import { SYSTEM, systemTag } from '../../transaction/instructions.ts';
import { type Message, writableOf } from '../../transaction/message.ts';
import { contextOf } from './context.ts';
import { programsOver, type Reach } from './reach.ts';
import type { Scene } from './scene.ts';
import { readUnexplained } from './unread-calls.ts';
import { readUnused } from './unused.ts';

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
      position: all.find(({ position }) => position)?.position,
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
  return program === SYSTEM_PROGRAM_ADDRESS && size === 0 && hasNoKey(address);
}

/** What is at stake in one account, if the transaction starts from `scene.before`. */
function readerOf(scene: Scene, after: Accounts, reach: Reach): (account: Address) => Reading[] {
  const views = scene.signers.map((signer) => ({
    context: contextOf(scene, after, reach, signer),
    wallets: walletsOf(scene.message, signer),
  }));
  return (account) => {
    const sides = [scene.before.get(account), after.get(account)] as const;
    const holder = views.find(({ wallets }) => wallets.includes(account));
    const seen = holder
      ? [readWallet(account, ...sides, holder.context)]
      : views.flatMap(({ context }) => readAccount(...sides, context));
    // The user may not know the seed, so what arrives in a derived account makes up for nothing.
    return views.length > 1 || (holder && !scene.signers.includes(account)) ? merge(seen) : seen;
  };
}

/** What landing on today's account would cost beyond what landing after the earlier transactions does. */
function beyond(today: Reading, previewed: readonly Reading[]): Reading[] {
  const { holdings, guarantees, notices } = today;
  const lost = previewed.flatMap((it) => it.holdings.filter(({ before, after }) => before && after === null));
  const pinned = previewed.flatMap((it) => it.guarantees.map(({ kind }) => kind));
  const rest = {
    holdings: holdings.filter(
      ({ asset, deposit, before, after }) =>
        before && after === null && !lost.some((it) => it.asset === asset && it.deposit === deposit),
    ),
    guarantees: guarantees.filter(({ kind, standing }) => !standing && !pinned.includes(kind)),
    notices: notices.filter(({ level }) => level !== 'info'),
  };
  return Object.values(rest).some(({ length }) => length > 0) ? [{ ...today, ...rest }] : [];
}

/** An earlier transaction opens the user's associated account and gives it away. Without that one, it would be theirs. */
function readGivenAway(account: Account | undefined, signers: readonly Address[]): Reading[] {
  if (!account || !isTokenAccount(account)) return [];
  const { address, program, data } = account;
  if (signers.every((signer) => bumpFor(address, signer, addressAt(data, 0), program) === null)) return [];
  const title = say`the account ${{ address }}`;
  const words = say`${title} is no longer yours beforehand`;
  const guarantee = { ...pin(account, [32, 64], 'standing', words), atStart: true, standing: true };
  return [{ title, worth: 40, holdings: [], guarantees: [guarantee], notices: [] }];
}

/**
 * Looks at every writable account, changed or not: a sleeper leaves its target alone in the preview. One that was
 * previewed after others may land without them, so each account is read as it is today too.
 */
export function readingsOf(scene: Scene, after: Accounts, reach: Reach): (Reading & { account: Address })[] {
  const { message, signers, now, before } = scene;
  const read = readerOf(scene, after, reach);
  const readToday = before === now ? null : readerOf({ ...scene, before: now }, after, reach);
  // The runtime makes the Instructions sysvar afresh for each transaction, so no node returns it. Nor does a memory outlast it.
  const passing = [
    INSTRUCTIONS_SYSVAR,
    ...(returnsMemory(message.instructions) ? message.instructions.map(memoryOf) : []),
  ];
  const writable = writableOf(message).filter((account) => !passing.includes(account));
  return writable.flatMap((account) => {
    const [today, earlier, later] = [now.get(account), before.get(account), after.get(account)];
    const exposed = programsOver(reach.holders, account).length > 0;
    const previewed = read(account);
    const moved = exposed && today && !(earlier && isSameState(today, earlier));
    const own = [
      ...previewed,
      ...((moved && readToday?.(account)) || []).flatMap((reading) => beyond(reading, previewed)),
    ];
    const isWallet = signers.some((signer) => walletsOf(message, signer).includes(account));
    const isUnused = !isWallet && (!later || (exposed && isFundedOnly(later)));
    const isReplaced =
      later &&
      [today, earlier].some((it) => it?.size && (it.program !== later.program || it.size !== later.size)) &&
      own.length > 0 &&
      own.every(({ guarantees }) => guarantees.length === 0);
    const overlooked = exposed && previewed.length === 0;
    return [
      ...own,
      ...(overlooked ? readUnexplained(earlier, later, scene) : []),
      ...(overlooked && !today ? readGivenAway(earlier, signers) : []),
      ...(isUnused ? readUnused(account, later, scene) : []),
      ...(isReplaced ? [readReplaced(later)] : []),
    ].map((reading) => ({ ...reading, account }));
  });
}
