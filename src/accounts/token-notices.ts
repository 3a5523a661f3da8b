import type { Address } from '@solana/kit';
import type { Context, Sides } from './kind.ts';
import { type Phrase, say, sol, someone } from './phrase.ts';
import { handover, sameBytes } from './pins.ts';
import { danger, gap, info, type Notice, present, warning } from './reading.ts';
import { isUsersAddress } from './token-reach.ts';
import type { TokenAccount } from './token-state.ts';

export function tokenNotices(
  { before, after, latest }: Sides<TokenAccount>,
  title: Phrase,
  context: Context,
): Notice[] {
  const [was, is] = [before?.state, after?.state];
  const owned = context.signsFor(latest.state.owner);
  const stranger = (address: Address | null): boolean => address !== null && !context.isUser(address);
  const rent = sol(latest.state.reserve ?? latest.lamports);
  return present([
    handover(say`the owner of ${title}`, was?.owner, is?.owner, context),
    !before &&
      !owned &&
      isUsersAddress(latest, context) &&
      danger(
        'authority',
        say`This opens the account at which you receive ${{ nameOf: latest.state.mint }}, and gives it to ${{ address: latest.state.owner }}.`,
      ),
    is &&
      owned &&
      stranger(is.delegate) &&
      (is.delegate !== was?.delegate || is.allowance > was.allowance) &&
      danger(
        'approval',
        say`This approves ${someone(is.delegate)} to take up to ${{ amount: is.allowance, asset: is.mint }} from you, at any time, without asking again.`,
      ),
    is &&
      owned &&
      stranger(is.closeAuthority) &&
      is.closeAuthority !== was?.closeAuthority &&
      danger(
        'authority',
        say`${someone(is.closeAuthority)} becomes the close authority of ${title}, and can take the SOL in it.`,
      ),
    !owned &&
      handover(say`the close authority of ${title}`, was?.closeAuthority, is?.closeAuthority, context),
    was?.delegate &&
      is &&
      !is.delegate &&
      owned &&
      info('revoked', say`This ends the approval of ${{ address: was.delegate }} on ${title}.`),
    ...(was?.switches ?? []).map(
      ({ name, on }) =>
        on &&
        is &&
        !is.switches.some((now) => now.name === name && now.on) &&
        warning('settings', say`This turns off the ${name} of ${title}.`),
    ),
    was &&
      is &&
      was.mint !== is.mint &&
      warning('settings', say`This makes ${title} again: it can no longer receive ${{ nameOf: was.mint }}.`),
    is?.frozen && !was?.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    was?.frozen && is && !is.frozen && info('thawed', say`This thaws ${title}.`),
    !before &&
      owned &&
      info('created', say`This opens ${title}. Its rent, ${rent}, comes back when it is closed.`),
    !after && info('closed', say`This closes ${title}, which frees its rent of ${rent}.`),
    before &&
      after &&
      is?.confidential &&
      !sameBytes(before, after, is.confidential) &&
      owned &&
      gap(
        'confidential',
        say`This changes the confidential balance of ${title}. The amount is encrypted, so it is neither shown nor enforced.`,
      ),
  ]);
}
