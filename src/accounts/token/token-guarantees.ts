import { AccountState } from '@solana-program/token';
import { TOKEN_2022 } from '../../solana/well-known.ts';
import type { Context, Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { pin, pinAuthority, pinLength, type Range, sameBytes, standingRole } from '../pins.ts';
import { type Guarantee, present } from '../reading.ts';
import { approvalGuarantees } from './token-approval.ts';
import type { Side, TokenAccount } from './token-state.ts';

const CLOSE_AUTHORITY: Range = [129, 165];

/** A Token-2022 account takes a new extension, such as a demand for memos, by growing or into room that it has. */
function noNewExtension(after: Side, title: Phrase): Guarantee[] {
  const words = say`${title} gets no new extension`;
  const { freeAt } = after.state;
  return present([
    after.program === TOKEN_2022 && pinLength(after, words),
    freeAt !== null && pin(after, [freeAt, freeAt + 2], 'token.extensions', words),
  ]);
}

export function controlGuarantees(
  sides: Sides<TokenAccount>,
  bump: number | null,
  title: Phrase,
  context: Context,
): Guarantee[] {
  const { address: account, before, latest: after } = sides;
  const { state } = after;
  const { mint, closeAuthority, confidential, switches } = state;
  const identity: Guarantee[] =
    bump === null
      ? [
          pin(after, [0, 32], 'token.mint', say`${title} holds ${{ nameOf: mint }}`),
          pinAuthority(after, [32, 64], 'token.owner', say`the owner of ${title}`, state.owner),
        ]
      : [
          {
            account,
            kind: 'token.owner',
            words: say`${title} keeps its owner`,
            check: { kind: 'tokenIsAssociated', bump },
          },
        ];
  return present<Guarantee>([
    ...approvalGuarantees(sides, title, context),
    {
      account,
      kind: 'token.close-authority',
      words: closeAuthority
        ? say`only ${{ address: closeAuthority }} may close ${title}`
        : say`nobody else may close ${title}`,
      check: { kind: 'tokenCloseAuthority', value: closeAuthority },
    },
    context.signsFor(state.owner) &&
      standingRole(sides, CLOSE_AUTHORITY, say`the close authority of ${title}`, closeAuthority, context),
    ...identity,
    ...(context.signsFor(state.owner) ? noNewExtension(after, title) : []),
    ...switches.map(({ name, range, on }) =>
      pin(after, range, 'token.switch', say`the ${name} of ${title} is ${on ? 'on' : 'off'}`),
    ),
    confidential &&
      before &&
      sameBytes(before, after, confidential) &&
      pin(after, confidential, 'token.confidential', say`the confidential balance of ${title} stays`),
  ]);
}

export function frozenState({ address, state }: Side, title: Phrase): Guarantee {
  const value = BigInt(state.frozen ? AccountState.Frozen : AccountState.Initialized);
  const words = say`${title} is ${state.frozen ? '' : 'not '}frozen`;
  return {
    account: address,
    kind: 'token.state',
    words,
    check: { kind: 'tokenState', operator: '==', value },
  };
}
