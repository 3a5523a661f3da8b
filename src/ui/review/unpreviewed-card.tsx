import type { ReactNode } from 'react';
import type { StatedAmount, Unpreviewed } from '../../preview/types.ts';
import { count } from '../format/text.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { keyed } from '../shared/keyed.ts';

const VERBS: Readonly<Record<StatedAmount['kind'], string>> = {
  sends: 'Sends',
  keeps: 'Moves',
  burns: 'Burns',
  approves: 'Lets someone take',
  pays: 'Pays at most',
  gets: 'Gets at least',
};

/** The amounts in the bytes, for a request that has no preview. */
export function UnpreviewedCard({ amounts, assets, unread }: Unpreviewed): ReactNode {
  if (amounts.length === 0) return null;
  return (
    <ChainContext value={{ network: null, assets }}>
      <section className="card stack" aria-label="What it states">
        <div className="spread">
          <h3>What it states</h3>
          <Tag tone="danger">Not previewed</Tag>
        </div>
        <ul className="plain stack">
          {keyed(amounts).map(([key, amount]) => (
            <Row key={key} {...amount} />
          ))}
        </ul>
        <p className={unread > 0 ? 'error' : 'muted small'}>
          {unread > 0
            ? `It could do more: ${count(unread, 'instruction')} with your signature cannot be judged without a preview.`
            : 'Read from the transaction alone. Fees and rent are not included.'}
        </p>
      </section>
    </ChainContext>
  );
}

function Row({ kind, amount, asset, to }: StatedAmount): ReactNode {
  return (
    <li>
      {VERBS[kind]}{' '}
      <strong>
        {asset ? (
          <AmountText amount={amount} asset={asset} />
        ) : (
          `${amount.toLocaleString()} raw units of a token`
        )}
      </strong>
      {kind === 'keeps' && ' to an account of your own'}
      {kind === 'approves' && to && (
        <>
          {': '}
          <AddressText address={to} />
        </>
      )}
      {kind === 'sends' && (
        <>
          {asset === 'SOL' ? ' to ' : ' to token account '}
          {to ? <AddressText address={to} /> : '(named in a lookup table)'}
        </>
      )}
    </li>
  );
}
