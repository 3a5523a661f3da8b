import type { Address } from '@solana/kit';
import type { Context, Sides } from '../kind.ts';
import { recordOf } from '../metaplex/token-record-state.ts';
import { type Phrase, say, sol, someone } from '../phrase.ts';
import { handover, sameBytes } from '../pins.ts';
import { danger, info, type Notice, present, unseen, warning } from '../reading.ts';
import { approvalOf } from './token-approval.ts';
import { isUsersAddress } from './token-reach.ts';
import type { TokenAccount } from './token-state.ts';

function switchNotices(was: TokenAccount, is: TokenAccount, title: Phrase): Notice[] {
  const onIn = ({ switches }: TokenAccount): string[] => switches.flatMap(({ name, on }) => (on ? name : []));
  const turned = (to: string, names: string[], others: string[]): Notice[] =>
    names
      .filter((name) => !others.includes(name))
      .map((name) => warning('settings', say`This turns ${to} the ${name} of ${title}.`));
  return [...turned('off', onIn(was), onIn(is)), ...turned('on', onIn(is), onIn(was))];
}

export function tokenNotices(sides: Sides<TokenAccount>, title: Phrase, context: Context): Notice[] {
  const { before, after, latest } = sides;
  const approval = approvalOf(sides, context);
  const [was, is] = [before?.state, after?.state];
  const owned = context.signsFor(latest.state.owner);
  const stranger = (address: Address | null): boolean => address !== null && !context.isUser(address);
  const rent = sol(latest.state.reserve ?? latest.lamports);
  // Such an NFT's account is always frozen, and its token record says what matters.
  const isProgrammable =
    was?.frozen !== is?.frozen &&
    [context.accounts, context.after].some((accounts) => recordOf(latest, accounts));
  return present([
    handover(say`the owner of ${title}`, was?.owner, is?.owner, context),
    !before &&
      !owned &&
      isUsersAddress(latest, context) &&
      danger(
        'authority',
        say`This opens the account at which you receive ${{ nameOf: latest.state.mint }}, and gives it to ${{ address: latest.state.owner }}.`,
      ),
    approval?.fresh &&
      danger(
        'approval',
        say`This approves ${{ address: approval.delegate }} to take up to ${{ amount: approval.allowance, asset: latest.state.mint }} from you, at any time, without asking again.`,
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
    ...(was && is ? switchNotices(was, is, title) : []),
    was &&
      is &&
      was.mint !== is.mint &&
      warning('settings', say`This makes ${title} again: it can no longer receive ${{ nameOf: was.mint }}.`),
    !isProgrammable && is?.frozen && !was?.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    !isProgrammable && was?.frozen && is && !is.frozen && info('thawed', say`This thaws ${title}.`),
    !before &&
      owned &&
      info('created', say`This opens ${title}. Its rent, ${rent}, comes back when it is closed.`),
    !after && info('closed', say`This closes ${title}, which frees its rent of ${rent}.`),
    before &&
      after &&
      is?.confidential &&
      !sameBytes(before, after, is.confidential) &&
      owned &&
      unseen(
        'confidential',
        say`This changes the confidential balance of ${title}. The amount is encrypted, so it is neither shown nor enforced.`,
      ),
  ]);
}
