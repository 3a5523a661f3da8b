import type { ReactNode } from 'react';
import type { StatedAmount, Unpreviewed } from '../../preview/types.ts';
import { count } from '../format/text.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { Callout, Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { keyed } from '../shared/keyed.ts';

const VERBS: Readonly<Record<Exclude<StatedAmount['kind'], 'approves'>, string>> = {
  sends: 'Sends',
  keeps: 'Moves',
  burns: 'Burns',
  pays: 'Pays at most',
  gets: 'Gets at least',
};

/** The amounts in the bytes, for a request that has no preview. */
export function UnpreviewedCard({ amounts, assets, unread }: Unpreviewed): ReactNode {
  if (amounts.length === 0) return null;
  // First, or a long batch would hide it.
  const approvals = amounts.filter(({ kind }) => kind === 'approves');
  const ordered = [...approvals, ...amounts.filter(({ kind }) => kind !== 'approves')];
  return (
    <ChainContext value={{ network: null, assets }}>
      <section className="card stack" aria-label="What it states">
        <div className="spread">
          <h3>What it states</h3>
          <Tag tone="danger">Not previewed</Tag>
        </div>
        <ul className="plain stack">
          {keyed(ordered).map(([key, amount]) => (
            <li key={key}>
              <Row {...amount} />
            </li>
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
  const howMuch = (
    <strong>
      {asset ? (
        <AmountText amount={amount} asset={asset} />
      ) : (
        `${amount.toLocaleString()} raw units of a token`
      )}
    </strong>
  );
  if (kind === 'approves') {
    return (
      <Callout tone="danger">
        <strong className="error">Danger: </strong>
        This approves {to ? <AddressText address={to} /> : 'someone named in a lookup table'} to take up to{' '}
        {howMuch} from you, at any time, without asking again.
      </Callout>
    );
  }
  return (
    <>
      {VERBS[kind]} {howMuch}
      {kind === 'keeps' && ' to an account of your own'}
      {kind === 'sends' && (
        <>
          {asset === 'SOL' ? ' to ' : ' to token account '}
          {to ? <AddressText address={to} /> : '(named in a lookup table)'}
        </>
      )}
    </>
  );
}
