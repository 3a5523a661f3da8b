import type { Address } from '@solana/kit';
import { type ReactNode, use, useState } from 'react';
import { AMOUNT_OFFSET, associatedBump } from '../../accounts/token/token-state.ts';
import type { Assets } from '../format/amount.ts';
import { shortAddress } from '../format/text.ts';
import { type Seed, seedOf } from '../rules/kinds.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { Callout, Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { type Holding, type Holdings, isApproved, TOKENS_AT_A_TIME } from './holdings.ts';
import { MakeRule } from './line-list.tsx';

export function HoldingsView({
  holdings,
  wallet,
}: Readonly<{ holdings: Holdings; wallet: Address }>): ReactNode {
  const { network } = use(ChainContext);
  const { tokens, fault, namesOf } = holdings;
  const [{ shown, assets }, setPage] = useState({ shown: TOKENS_AT_A_TIME, assets: holdings.assets });
  const approved = tokens.filter(isApproved);

  async function showMore(): Promise<void> {
    const more = await namesOf(tokens.slice(shown, shown + TOKENS_AT_A_TIME));
    setPage({ shown: shown + TOKENS_AT_A_TIME, assets: { ...assets, ...more } });
  }

  if (fault) return <Callout tone="warning">Its tokens and approvals could not be read. {fault}</Callout>;
  return (
    <ChainContext value={{ network, assets }}>
      <section className="card stack" aria-labelledby="approvals-title">
        <h3 id="approvals-title">Standing approvals</h3>
        {approved.length === 0 && <p className="muted">Nobody is approved to spend these tokens.</p>}
        {approved.map(({ account, delegate, allowance, mint }) => (
          <Callout key={account.address} tone="warning">
            {delegate && <AddressText address={delegate} />} may take up to{' '}
            <AmountText amount={allowance} asset={mint} /> from <AddressText address={account.address} /> at
            any time.
          </Callout>
        ))}
      </section>
      <section className="card stack" aria-labelledby="tokens-title">
        <h3 id="tokens-title">Tokens</h3>
        {tokens.length === 0 && <p className="muted">It has no token accounts.</p>}
        <ul className="plain lines">
          {tokens.slice(0, shown).map((token) => (
            <li key={token.account.address} className="spread">
              <p>
                <strong>
                  <AmountText amount={token.amount} asset={token.mint} />
                </strong>{' '}
                <span className="muted">in</span> <AddressText address={token.account.address} />{' '}
                {token.frozen && <Tag tone="warning">Frozen</Tag>}
              </p>
              <MakeRule
                seed={keepSeed(token, wallet, assets)}
                from={`the tokens in ${shortAddress(token.account.address)}`}
              />
            </li>
          ))}
        </ul>
        {tokens.length > shown && (
          <button type="button" onClick={showMore}>
            Show more of the other {(tokens.length - shown).toLocaleString()}
          </button>
        )}
      </section>
    </ChainContext>
  );
}

/** A balance rule counts the associated account alone, so any other is held by its data. */
function keepSeed({ account, mint, amount }: Holding, wallet: Address, assets: Assets): Seed {
  const value = String(amount);
  if (associatedBump(account) === null) {
    const comparison = { type: 'u64', operator: '>=', value } as const;
    return seedOf({ kind: 'data', account: account.address, offset: AMOUNT_OFFSET, comparison }, {});
  }
  const { kind, draft } = seedOf(
    { kind: 'balance', token: { mint, program: account.program }, atLeast: value },
    assets,
  );
  return { kind, draft: { ...draft, wallet } };
}
