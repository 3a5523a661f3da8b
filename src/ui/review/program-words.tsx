import type { ReactNode } from 'react';
import { MAX_UNKNOWN_CALLS, type Review } from '../../guard/review.ts';
import { distinct, fingerprint } from '../../solana/distinct.ts';
import { useLoaded } from '../forms/use-loaded.ts';
import { AddressText } from '../shared/address-text.tsx';
import { keyed } from '../shared/keyed.ts';
import type { Said } from './ask-programs.ts';
import { SETTLE_MS } from './use-settled.ts';

/** Looked up by the window once Approve works. They are never part of the review, so they cannot change it. */
export function ProgramWordsCard({
  review,
  network,
}: Readonly<{ review: Review; network: string }>): ReactNode {
  const calls = distinct(review.transactions.flatMap(({ unknownCalls = [] }) => unknownCalls)).slice(
    0,
    MAX_UNKNOWN_CALLS,
  );
  const loaded = useLoaded(
    fingerprint([network, calls]),
    // Loaded late: it brings the settings and the RPC client, which would double the window's script.
    async () => (calls.length > 0 ? (await import('./ask-programs.ts')).askPrograms(network, calls) : []),
    SETTLE_MS,
  );
  if (loaded.state !== 'ready' || loaded.value.length === 0) return null;
  return (
    <section className="card stack program-words" aria-label="In the program’s own words">
      <div>
        <h3>In the program’s own words</h3>
        <p className="muted small">Its makers wrote these names. Nothing checks that they are true.</p>
      </div>
      {keyed(loaded.value).map(([key, said]) => (
        <Call key={key} {...said} />
      ))}
    </section>
  );
}

function Call({ program, name, values, more }: Said): ReactNode {
  return (
    <div>
      <p>
        <AddressText address={program} /> calls this “<bdi className="asset-name">{name}</bdi>”
      </p>
      <dl className="muted small">
        {keyed(values).map(([key, { label, value, isAddress }]) => (
          <div key={key} className="spread">
            <dt>
              <bdi className="asset-name">{label}</bdi>
            </dt>
            <dd>{isAddress ? <AddressText address={value} /> : <bdi className="asset-name">{value}</bdi>}</dd>
          </div>
        ))}
      </dl>
      {more && <p className="muted small">It has values that are not shown.</p>}
    </div>
  );
}
