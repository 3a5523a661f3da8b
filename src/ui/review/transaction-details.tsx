import type { ReactNode } from 'react';
import type { TransactionReview } from '../../guard/review.ts';
import { PROGRAM_NAMES } from '../../programs/names.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { Fold } from '../shared/fold.tsx';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';
import { WholeMemos } from './memos.tsx';

const WHAT_IS_NOT_COVERED =
  'The guard bounds your accounts, not what a token is worth. Positions inside other programs are only partly covered, and the RPC node is trusted for the preview.';

type Props = Readonly<{ transaction: TransactionReview }>;

export function TransactionDetails({ transaction }: Props): ReactNode {
  const { guarantees, signers, recipients, programs, logs, assertions, memos, heldBy } = transaction;
  return (
    <div className="card folds">
      <ListFold title="Limits, and what stays unchanged" items={guarantees} note={WHAT_IS_NOT_COVERED}>
        {({ words }) => (
          <p className="sentence">
            <PhraseText phrase={words} />
          </p>
        )}
      </ListFold>
      <ListFold
        title="Everyone who gains"
        items={recipients}
        note={heldBy === 'instructions' ? 'As previewed.' : 'As previewed. Who receives is not enforced.'}
      >
        {({ address, asset, amount }) => (
          <>
            <AmountText amount={amount} asset={asset} rounding="up" /> to
            <br />
            <AddressText address={address} full />
          </>
        )}
      </ListFold>
      <ListFold title="Your accounts that sign" items={signers}>
        {(signer) => <AddressText address={signer} full />}
      </ListFold>
      <ListFold title="Programs" items={programs}>
        {(program) => (
          <div className="spread">
            {PROGRAM_NAMES.get(program)?.name ?? 'Unlisted program'} <AddressText address={program} />
          </div>
        )}
      </ListFold>
      {memos.length > 0 && (
        <Fold title="Memos in full" aside={memos.length.toLocaleString()}>
          <WholeMemos memos={memos} />
        </Fold>
      )}
      {logs.length > 0 && (
        <Fold title="Logs" aside={logs.length.toLocaleString()}>
          <p className="muted">Written by the programs, which can say anything.</p>
          <pre className="logs">{logs.join('\n')}</pre>
        </Fold>
      )}
      <ListFold title="Exact assertions" items={assertions} note="The instructions that Lightkeeper adds.">
        {({ instruction, name, accounts, detail }) => (
          <>
            <strong>
              #{instruction} {name}
            </strong>
            {keyed(accounts).map(([key, account]) => (
              <span key={key}>
                {' '}
                <AddressText address={account} />
              </span>
            ))}
            <p className="mono muted">{detail}</p>
          </>
        )}
      </ListFold>
    </div>
  );
}

type ListFoldProps<Item> = Readonly<{
  title: string;
  note?: string;
  items: readonly Item[];
  children(item: Item): ReactNode;
}>;

function ListFold<Item>({ title, note, items, children }: ListFoldProps<Item>): ReactNode {
  if (items.length === 0) return null;
  return (
    <Fold title={title} aside={items.length.toLocaleString()}>
      {note && <p className="muted">{note}</p>}
      <ul className="plain stack" aria-label={title}>
        {keyed(items).map(([key, item]) => (
          <li key={key}>{children(item)}</li>
        ))}
      </ul>
    </Fold>
  );
}
