import type { ReactNode } from 'react';
import type { Network } from '../../chain/chain.ts';
import { AddressText } from '../shared/address-text.tsx';
import { Callout } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { Fold } from '../shared/fold.tsx';
import { PhraseText } from '../shared/phrase-text.tsx';
import { HexView } from './hex-view.tsx';
import { HoldingsView } from './holdings-view.tsx';
import type { AccountReport } from './inspect-account.ts';
import { LineList, MakeRule } from './line-list.tsx';

export function AccountView({
  report,
  network,
}: Readonly<{ report: AccountReport; network: Network }>): ReactNode {
  const { address, account, title, note, info, fields, holdings, assets } = report;
  return (
    <ChainContext value={{ network: network.id, assets }}>
      <section className="card stack" aria-labelledby="answer-title">
        <div>
          <h2 id="answer-title">{title}</h2>
          <p>
            <AddressText address={address} full /> <span className="muted">on {network.name}</span>
          </p>
        </div>
        {note && (
          <Callout tone={note.tone}>
            <PhraseText phrase={note.words} />
          </Callout>
        )}
        {account ? (
          <LineList label="Account" lines={info} />
        ) : (
          <p>
            <MakeRule
              from="its absence"
              seed={{ kind: 'info', draft: { account: address, field: 'dataLength', value: '0' } }}
            />
          </p>
        )}
      </section>
      {fields.length > 0 && (
        <div className="card stack">
          <h3>What it holds</h3>
          <LineList label="What it holds" lines={fields} />
        </div>
      )}
      {holdings && <HoldingsView holdings={holdings} wallet={address} />}
      {account && account.size > 0 && fields.length === 0 && (
        <div className="card stack">
          <h3>Data</h3>
          <HexView account={account} />
        </div>
      )}
      {account && account.size > 0 && fields.length > 0 && (
        <div className="card folds">
          <Fold title="Raw data">
            <HexView account={account} />
          </Fold>
        </div>
      )}
    </ChainContext>
  );
}
