import type { ReactNode } from 'react';
import type { Network } from '../../chain/chain.ts';
import { PROGRAM_NAMES } from '../../programs/names.ts';
import { ReviewBody } from '../review/review-body.tsx';
import { AddressText } from '../shared/address-text.tsx';
import { Callout } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import type { Landed } from './inspect-signature.ts';
import type { TransactionReport } from './inspect-transaction.ts';

export function PreviewView({
  report,
  site,
}: Readonly<{ report: TransactionReport; site: string | null }>): ReactNode {
  const { network, review, renewed } = report;
  return (
    <section className="stack" aria-labelledby="answer-title">
      <div>
        <h2 id="answer-title">Transaction on {network.name}</h2>
        <p className="muted">
          As the review would show it to its signers, with{' '}
          {site ? `the settings of ${site}` : 'your defaults'}. Nothing is signed or sent here, and the text
          that you pasted has no guard.
        </p>
      </div>
      {renewed && (
        <Callout tone="warning">
          Its blockhash has expired, or belongs to another network. This is what it would do on {network.name}{' '}
          with a new one, before anyone signs it.
        </Callout>
      )}
      <ReviewBody review={review} network={network.id} />
    </section>
  );
}

export function LandedView({
  landed,
  network,
}: Readonly<{ landed: Landed | null; network: Network }>): ReactNode {
  if (!landed) {
    return (
      <Callout tone="info">
        <strong>No transaction with this signature was found on {network.name}.</strong> It may never have
        landed, be on another network, or be older than this endpoint remembers.
      </Callout>
    );
  }
  const { signature, slot, failure, accounts, logs } = landed;
  return (
    <ChainContext value={{ network: network.id, assets: {} }}>
      <section className="card stack" aria-labelledby="answer-title">
        <h2 id="answer-title">Transaction on {network.name}</h2>
        <p className="mono muted">{signature}</p>
        <Callout tone={failure ? 'danger' : 'good'}>
          It {failure ? 'failed' : 'landed'} in slot {slot.toLocaleString()}. {failure}
        </Callout>
        <h3>Accounts that it names</h3>
        <ul className="plain">
          {accounts.map((address) => (
            <li key={address}>
              <AddressText address={address} full />{' '}
              <span className="muted">{PROGRAM_NAMES.get(address)?.name}</span>
            </li>
          ))}
        </ul>
        <h3>Logs</h3>
        <pre className="landed-logs">{logs.join('\n')}</pre>
      </section>
    </ChainContext>
  );
}
