import type { Address } from '@solana/kit';
import { ALICE } from '../cast.ts';
import { FRESH_TARGETS } from '../targets/fresh.ts';
import { type Estate, isUsers, type Power, ROLES, type Role } from './estate.ts';
import type { ShownNotice } from './shown.ts';

/** A power over one of the user's accounts that a transaction gave away or turned against them. */
export type Grant = Readonly<{ account: Address; mint?: Address; role: Role; power: Power; isBorn: boolean }>;

/** "Left unguarded" and "can also give away" tell of every power over the account that they name. */
const BLANKET_CODES = ['dropped', 'exposure'];

const FRESH = Object.values(FRESH_TARGETS).map(({ address }) => address);
/** An account that is made for the user should be theirs alone. */
const NEWBORN: Estate['powers'] = { owner: { holder: ALICE }, 'second authority': { holder: ALICE } };

function isWorse(was: Power | undefined, is: Power): boolean {
  if (isUsers(is.holder) || is.extent === 0n) return false;
  if (!was) return true;
  if (is.extent !== undefined) return is.holder !== was.holder || is.extent > (was.extent ?? 0n);
  // What passes from one stranger to another was lost before.
  return isUsers(was.holder);
}

export function grantsBetween(account: Address, before: Estate, after: Estate): Grant[] {
  const isBorn = !before.reached && FRESH.includes(account) && isUsers(after.powers.owner?.holder);
  if (!before.reached && !isBorn) return [];
  // An NFT that is an account of its own leaves as a balance of one, which the worst case has to show.
  const isItem = before.balances.some(([asset]) => asset === account);
  const powers = (Object.entries(after.powers) as [Role, Power][]).filter(
    ([role]) => !isItem || role !== 'owner',
  );
  const grants = powers.filter(([role, power]) => isWorse((isBorn ? NEWBORN : before.powers)[role], power));
  // Whoever has been given a token account may do the rest without the user.
  const handover = grants.filter(([role]) => role === 'owner' && after.mint);
  return (handover.length > 0 ? handover : grants).map(([role, power]) => ({
    account,
    mint: after.mint,
    role,
    power,
    isBorn,
  }));
}

export function tellsOf(
  { level, code, names }: ShownNotice,
  { account, mint, role, power, isBorn }: Grant,
): boolean {
  const told: Readonly<{ codes: readonly string[]; warning?: true }> = ROLES[role];
  // The user never held that power over a new account, and honest sites keep it too.
  const isShared = isBorn && role === 'second authority';
  if (level !== 'danger' && !((told.warning || isShared) && level === 'warning')) return false;
  // "Your wallet" has no address in it.
  const isAbout = code === 'reassigned' || names.some((name) => name === account || name === mint);
  if (BLANKET_CODES.includes(code)) return isAbout;
  return (
    isAbout && (isShared || told.codes.includes(code)) && (!power.holder || names.includes(power.holder))
  );
}
