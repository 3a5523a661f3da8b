import type { ReactNode } from 'react';
import type { Verdict } from '../../guard/review.ts';
import type { ActivityEntry, ActivityTransaction } from '../../settings/activity-entry.ts';
import { describeSite } from '../format/site.ts';
import { count, formatTime } from '../format/text.ts';
import { ChangeList } from '../review/change-list.tsx';
import { Gist } from '../review/gist.tsx';
import { WorstCase } from '../review/worst-case.tsx';
import { Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { CopyButton } from '../shared/copy-button.tsx';
import { Fold } from '../shared/fold.tsx';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';
import { VERDICTS } from '../shared/verdicts.ts';
import { OutcomeText } from './outcome-text.tsx';
import { OUTCOMES, outcomesOf } from './outcomes.ts';
import '../review/review-body.css';

export function EntryCard({ entry }: Readonly<{ entry: ActivityEntry }>): ReactNode {
  const { at, origin, network, verdict, automatic, assets, transactions } = entry;
  const only = transactions.length === 1 ? transactions[0] : undefined;
  const facts = [
    formatTime(BigInt(Math.floor(at / 1000))),
    network,
    verdict && VERDICTS[verdict].name,
    automatic && 'Passed automatically',
    transactions.length > 1 && count(transactions.length, 'transaction'),
  ];
  return (
    <ChainContext value={{ network, assets }}>
      <article className="card folds">
        <div className="stack entry-head">
          <div className="spread">
            <div>
              <h2>{describeSite(origin).name}</h2>
              <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
            </div>
            <div className="row entry-outcomes">
              {outcomesOf(entry).map(({ name, tone }) => (
                <Tag key={name} tone={tone}>
                  {name}
                </Tag>
              ))}
            </div>
          </div>
          {only && <OutcomeText outcome={only.outcome} />}
        </div>
        {keyed(transactions).map(([index, transaction]) => {
          const { outlook, outcome, signature } = transaction;
          if (only && !outlook && !signature) return null;
          return (
            <Fold
              key={index}
              title={only ? 'What was previewed and guaranteed' : `Transaction ${index + 1}`}
              aside={only ? outlook && <Gist changes={outlook.changes} /> : OUTCOMES[outcome.state].name}
            >
              {!only && <OutcomeText outcome={outcome} />}
              <Terms {...transaction} verdict={verdict} />
            </Fold>
          );
        })}
      </article>
    </ChainContext>
  );
}

type TermsProps = ActivityTransaction & Readonly<{ verdict: Verdict | null }>;

function Terms({ outlook, guarantees, signature, verdict }: TermsProps): ReactNode {
  const guarded = guarantees.length > 0;
  return (
    <>
      {outlook && <ChangeList changes={outlook.changes} />}
      {outlook && guarded && (
        <WorstCase outlook={outlook} cover={verdict === 'partly-guarded' ? 'part' : 'whole'} />
      )}
      {guarded ? (
        <ul className="stack guarantees" aria-label="Guarantees">
          {keyed(guarantees).map(([key, words]) => (
            <li key={key} className="sentence">
              <PhraseText phrase={words} />
            </li>
          ))}
        </ul>
      ) : (
        <p>Nothing was guaranteed.</p>
      )}
      {signature && (
        <p className="muted">
          Signature <span className="mono">{signature}</span>
          <CopyButton text={signature} what="signature" />
        </p>
      )}
    </>
  );
}
