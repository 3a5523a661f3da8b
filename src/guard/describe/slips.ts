import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { type Phrase, say, sol } from '../../accounts/phrase.ts';
import { danger, type Notice, present } from '../../accounts/reading.ts';
import { mintOrNull } from '../../accounts/token/mint-state.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { decodeTokenAccount } from '../../accounts/token/token-state.ts';
import { KNOWN_PROGRAMS } from '../../programs/list.ts';
import type { Accounts } from '../../solana/account.ts';
import { orNull } from '../../solana/layout.ts';
import type { Assessment } from '../assess/assessment.ts';
import { type Payment, paymentsIn } from '../assess/recipients.ts';

// Payments to an address that cannot be what the user meant: the wrong one of two that an explorer shows side by side.

/** Nobody has a key to these. */
const DEAD_ENDS: readonly Address[] = [
  SYSTEM_PROGRAM_ADDRESS,
  '1nc1nerator11111111111111111111111111111111' as Address,
];

function lost(what: Phrase, where: Phrase): Notice {
  return danger('dead-end', say`This sends ${what} to ${where}`);
}

function solSlip({ to, amount, destination }: Payment, { scene }: Assessment): Notice | null {
  const [what, where] = [[sol(amount)], { address: to }];
  if (DEAD_ENDS.includes(to)) return lost(what, say`${where}, from which nobody can spend it.`);
  // An account that is opened or grown needs its rent.
  if (!destination || destination.lamports <= scene.rent(destination.size) || !scene.before.get(to)?.size)
    return null;
  if (mintOrNull(destination))
    return lost(what, say`${where}, which is a token's mint and not a wallet. It will not reach anyone.`);
  const token = orNull(() => decodeTokenAccount(destination));
  if (!token || token.reserve !== null || scene.signers.includes(token.owner)) return null;
  return lost(
    what,
    say`${where}, which is a token account and not a wallet. Its owner's wallet is ${{ address: token.owner }}.`,
  );
}

function tokenSlip({ to, amount, destination }: Payment, owners: Accounts): Notice | null {
  const token = destination && orNull(() => decodeTokenAccount(destination));
  if (!token || token.owner === to) return null;
  const [what, where] = [[{ amount, asset: token.mint }], { address: token.owner }];
  const owner = owners.get(token.owner);
  if (token.owner === token.mint)
    return lost(what, say`${where}, which is that token's own mint. Nobody can spend it from there.`);
  if (DEAD_ENDS.includes(token.owner) || KNOWN_PROGRAMS.has(token.owner) || mintOrNull(owner))
    return lost(what, say`${where}, which is not a wallet. Nobody can spend it from there.`);
  if (!owner || !isTokenAccount(owner)) return null;
  return lost(
    what,
    say`${where}, which is a token account and not a wallet. The payee will not see it arrive.`,
  );
}

/** `owners` are the accounts at the addresses that tokens are sent to, as far as they were read. */
export function slipNotices(assessment: Assessment, owners: Accounts | undefined): Notice[] {
  const known = new Map([...assessment.scene.before, ...(owners ?? [])]);
  return present(
    paymentsIn(assessment).map((it) =>
      it.of === 'lamports' ? solSlip(it, assessment) : tokenSlip(it, known),
    ),
  );
}
