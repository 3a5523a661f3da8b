import type { Address } from '@solana/kit';
import type { Reading } from '../../accounts/reading.ts';
import { associatedBump, decodeTokenAccount, type TokenAccount } from '../../accounts/token/token-state.ts';
import { meaningOf, programOn } from '../../programs/list.ts';
import type { Meaning } from '../../programs/program.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { orNull } from '../../solana/layout.ts';
import { sum } from '../../solana/numbers.ts';
import { MEMO_PROGRAMS, TOKEN_2022 } from '../../solana/well-known.ts';
import { isBudget } from '../../transaction/budget.ts';
import { nonceAccountOf, SYSTEM, systemTag } from '../../transaction/instructions.ts';
import type { Message } from '../../transaction/message.ts';
import { readMessage, tablesNeeded } from '../../transaction/read-message.ts';
import type { Wire } from '../../transaction/wire.ts';
import { programsOver, type Reach } from './reach.ts';
import type { Scene } from './scene.ts';
import { type StatedAmounts, statedAmounts } from './stated-amounts.ts';

// An account is settled when the instructions that touch it say all that can happen to it. It needs no assertion.

/** Whether it can cost nothing but its fee, as a sign-in by memo does. Then it does not matter if it fails. */
export function costsOnlyItsFee({ instructions }: Message): boolean {
  return instructions.every((instruction) => {
    if (isBudget(instruction) || MEMO_PROGRAMS.includes(instruction.program)) return true;
    const [move] = systemTag(instruction) === SYSTEM.transfer ? (meaningOf(instruction).moves ?? []) : [];
    return move !== undefined && (move.amount === 0n || move.from === move.to);
  });
}

/** A failed preview shows none of the amounts, and a durable signature can wait for any state at all. */
export function maySettle({ message, simulation }: Scene): boolean {
  return simulation.failure ? costsOnlyItsFee(message) : nonceAccountOf(message) === null;
}

type Evidence = Readonly<{
  scene: Scene;
  after: Accounts;
  reach: Reach;
  meanings: readonly Meaning[];
  stated: StatedAmounts;
  readingsAt(account: Address): readonly Reading[];
}>;

function tokenIn(account: Account | undefined): TokenAccount | null {
  return account ? orNull(() => decodeTokenAccount(account)) : null;
}

/** A program without the signature can still pay, or not, and use a power that it has already. */
function isLeftAlone(account: Address, { scene, after, reach, stated, readingsAt }: Evidence): boolean {
  if (programsOver(reach.bystanders, account).length === 0) return true;
  const readings = readingsAt(account);
  if (readings.some(({ position }) => position?.exposed)) return false;
  if (readings.some(({ notices }) => notices.some(({ level }) => level === 'danger'))) return false;
  const [earlier, later] = [scene.before.get(account), after.get(account)];
  const balances = readings.flatMap(({ holdings }) => holdings).filter(({ deposit }) => !deposit);
  const isBuiltIn = [earlier, later].some((it) => it?.size && programOn(null, it.program));
  if (balances.length === 0 && !isBuiltIn) return true;

  // A Token-2022 mint can give its issuer power over every account.
  if (!earlier || !later || earlier.program === TOKEN_2022) return false;
  if (readings.some(({ guarantees }) => guarantees.some(({ standing }) => standing))) return false;
  const [lamports = 0n, tokens = 0n] = [stated.lamports.get(account), stated.tokens.get(account)];
  return balances.every(
    (it) => (it.after ?? 0n) - (it.before ?? 0n) === lamports + tokens && lamports + tokens <= 0n,
  );
}

/** What a transfer brings to a token account is the user's only if the account still is, and no fee is kept from it. */
function keepsWhatArrives(account: Address, { scene, after, meanings, readingsAt }: Evidence): boolean {
  const latest = after.get(account) ?? scene.before.get(account);
  const token = tokenIn(latest);
  const arrivals = meanings.flatMap(({ moves = [] }) => moves).filter(({ to }) => to === account);
  if (!latest || !token || arrivals.length === 0) return true;
  if (token.withheldAt !== null && arrivals.some(({ of, from }) => of === 'tokens' && from)) return false;
  // Opening an account proves whose it is.
  if (meanings.some(({ opens, creates }) => opens?.account === account || creates === account)) return true;
  return (
    associatedBump(latest) !== null && arrivals.every(({ from }) => !from || readingsAt(from).length === 0)
  );
}

/** Closing pays out whatever is there by then. That is a move among the user's own accounts only if nobody else has a hand in it. */
function isPaidByOwnAccounts(account: Address, { scene, reach, meanings, readingsAt }: Evidence): boolean {
  return meanings.every(({ closes }) => {
    if (closes?.into !== account) return true;
    if (programsOver([...reach.holders, ...reach.bystanders], closes.account).length > 0) return false;
    const closed = scene.before.get(closes.account);
    const token = tokenIn(closed);
    if (token?.reserve === null) return scene.signers.includes(token.owner);
    const holdings = readingsAt(closes.account).flatMap((it) =>
      it.holdings.filter(({ deposit }) => !deposit),
    );
    return !closed?.size || (holdings.length > 0 && holdings.every(({ pool }) => pool !== null));
  });
}

export function settledAmong(
  readings: readonly (Reading & Readonly<{ account: Address }>)[],
  scene: Scene,
  after: Accounts,
  reach: Reach,
): Set<Address> {
  if (!maySettle(scene)) return new Set();
  const byAccount = Map.groupBy(readings, ({ account }) => account);
  const evidence: Evidence = {
    scene,
    after,
    reach,
    meanings: scene.message.instructions.map(meaningOf),
    stated: statedAmounts(scene, after),
    readingsAt: (account) => byAccount.get(account) ?? [],
  };
  return new Set(
    [...byAccount.keys()].filter(
      (account) =>
        programsOver(reach.holders, account).length === 0 &&
        [isLeftAlone, keepsWhatArrives, isPaidByOwnAccounts].every((test) => test(account, evidence)),
    ),
  );
}

/** The rent of accounts that the preview finds open, but that are not there today or that someone else could close. */
export function rentAtRisk({ message, signers, now, before, rent }: Scene, payer: Address): bigint {
  const opened = message.instructions
    .flatMap((it) => meaningOf(it).opens ?? [])
    .filter((it) => it.payer === payer);
  return sum(
    opened.map(({ account }) => {
      const token = tokenIn(before.get(account));
      const isOwn = token && now.has(account) && signers.includes(token.closeAuthority ?? token.owner);
      return token && !isOwn ? rent(before.get(account)?.size ?? 0) : 0n;
    }),
  );
}

/** Whether it may be a sign-in by memo, whose signature is as good with a blockhash that is dead. */
export function needsNoChain(wire: Wire): boolean {
  return tablesNeeded(wire).length === 0 && costsOnlyItsFee(readMessage(wire, new Map()));
}
