import { AccountState } from '@solana-program/token';
import { type Phrase, say } from './phrase.ts';
import { pin, pinAuthority, sameBytes } from './pins.ts';
import { type Guarantee, present } from './reading.ts';
import type { Side } from './token-state.ts';

export function controlGuarantees(
  before: Side | null,
  after: Side,
  bump: number | null,
  title: Phrase,
): Guarantee[] {
  const { address: account, state } = after;
  const { mint, delegate, closeAuthority, confidential, switches } = state;
  // A delegate that spends less than in the preview keeps more of its allowance.
  const earlier = before?.state.delegate === delegate ? before.state.allowance : 0n;
  const allowance = earlier > state.allowance ? earlier : state.allowance;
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
    {
      account,
      kind: 'token.delegate',
      words: delegate
        ? say`only ${{ address: delegate }} is approved to spend from ${title}`
        : say`nobody is approved to spend from ${title}`,
      check: { kind: 'tokenDelegate', value: delegate },
    },
    delegate && {
      account,
      kind: 'token.allowance',
      words: say`${{ address: delegate }} may spend at most ${{ amount: allowance, asset: mint }}`,
      asset: mint,
      check: { kind: 'tokenAllowance', operator: '<=', value: allowance },
    },
    {
      account,
      kind: 'token.close-authority',
      words: closeAuthority
        ? say`only ${{ address: closeAuthority }} may close ${title}`
        : say`nobody else may close ${title}`,
      check: { kind: 'tokenCloseAuthority', value: closeAuthority },
    },
    ...identity,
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
