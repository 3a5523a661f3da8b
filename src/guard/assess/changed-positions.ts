import type { Address } from '@solana/kit';
import type { Position } from '../../accounts/reading.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { type Account, isSameState } from '../../solana/account.ts';
import { addressAt, findAddress } from '../../solana/addresses.ts';
import { hasAnchorTag } from '../../solana/anchor.ts';
import { distinct } from '../../solana/distinct.ts';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Assessment } from './assessment.ts';

// The user's positions that the preview changes, and whose the accounts around them are.

export type Changed = Position & Readonly<{ address: Address; program: Address; sides: readonly Account[] }>;

function sidesOf(address: Address, { scene, after }: Assessment): Account[] {
  return [after.get(address), scene.before.get(address)].flatMap((side) => (side?.size ? side : []));
}

export function isChanged(address: Address, { scene, after }: Assessment): boolean {
  const [earlier, later] = [scene.before.get(address), after.get(address)];
  return !earlier || !later || !isSameState(earlier, later) || later.lamports < earlier.lamports;
}

export function changedPositions(assessment: Assessment): Changed[] {
  const changed = assessment.stakes.flatMap(({ account, position }): Changed[] => {
    if (!position?.exposed || !isChanged(account, assessment)) return [];
    const address = position.record ?? account;
    const sides = sidesOf(address, assessment);
    return sides[0] ? [{ ...position, address, program: sides[0].program, sides }] : [];
  });
  // A thief can make the user a member of a vault, so one counts as theirs only if all of the positions are its own.
  const isOneHolders = changed.every(({ holder }) => holder === changed[0]?.holder);
  return distinct(changed, ({ address }) => address).map((it) => ({
    ...it,
    owned: it.owned && (isOneHolders || assessment.scene.signers.includes(it.holder)),
  }));
}

export function ownerOf(address: Address, assessment: Assessment): Address {
  const [account] = sidesOf(address, assessment);
  return account && isTokenAccount(account) ? addressAt(account.data, 32) : address;
}

/** Whether the account is the user's, or only passes things on, as one for wrapped SOL does. */
export function isUsersSide(address: Address, assessment: Assessment): boolean {
  const { scene, after } = assessment;
  return (
    scene.signers.includes(ownerOf(address, assessment)) || !(scene.before.has(address) || after.has(address))
  );
}

/** `isUsersSide`, with the user's stake and the accounts of their vaults. */
export function usersSide(
  positions: readonly Changed[],
  assessment: Assessment,
): (address: Address) => boolean {
  const vaults = positions.filter(({ owned }) => owned).map(({ holder }) => holder);
  const staked = assessment.stakes.filter(({ balances }) => balances.some(({ pool }) => pool === 'stake'));
  return (address) =>
    isUsersSide(address, assessment) ||
    vaults.includes(ownerOf(address, assessment)) ||
    staked.some(({ account }) => account === address);
}

/** The position itself, the accounts of its program that it names, and their token accounts and mints. */
export function isProtocols(address: Address, position: Changed, assessment: Assessment): boolean {
  const names = ({ data }: Account, other: Address): boolean => findAddress(data, other).length > 0;
  const markets = assessment.scene.message.keys
    .filter((key) => key.address !== position.address && position.sides.some((it) => names(it, key.address)))
    .flatMap((key) => sidesOf(key.address, assessment))
    .filter(({ program }) => program === position.program);
  const owner = ownerOf(address, assessment);
  const isToken = sidesOf(address, assessment).some(({ program }) => TOKEN_PROGRAMS.includes(program));
  return (
    owner === position.address ||
    markets.some((market) => market.address === owner || (isToken && names(market, address)))
  );
}

/** Of one program, and of one size or one Anchor tag. A tag is a hash, where other first bytes are numbers padded with zeros. */
function isAlike(own: Account, other: Account): boolean {
  const tag = own.data.subarray(0, 8);
  const isTag = tag.filter((byte) => byte === 0).length <= 1;
  return (
    own.program === other.program && (own.size === other.size || (isTag && hasAnchorTag(other.data, tag)))
  );
}

/** Whether the instruction also changes someone else's position of the same kind, which may then be what it pays into. */
export function feedsAnother(
  instruction: Instruction,
  positions: readonly Changed[],
  assessment: Assessment,
): boolean {
  return instruction.accounts.some(
    (address) =>
      assessment.after.has(address) &&
      !positions.some((position) => position.address === address && position.owned) &&
      sidesOf(address, assessment).some((other) =>
        positions.some(({ sides }) => sides.some((own) => isAlike(own, other))),
      ) &&
      isChanged(address, assessment),
  );
}
