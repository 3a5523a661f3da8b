import type { ReactNode } from 'react';
import type { Verdict } from '../../guard/review.ts';
import type { ActivityEntry, ActivityTransaction } from '../../settings/activity-entry.ts';
import type { Settings } from '../../settings/settings.ts';
import { describeSite } from '../format/site.ts';
import { count, formatTime } from '../format/text.ts';
import { networkName } from '../forms/network-choice.ts';
import { ChangeList } from '../review/change-list.tsx';
import { type Claim, claimOf, heldLine } from '../review/claims.ts';
import { Gist } from '../review/gist.tsx';
import { WorstCase } from '../review/worst-case.tsx';
import { Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { CopyButton } from '../shared/copy-button.tsx';
import { Fold } from '../shared/fold.tsx';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';
import { OutcomeText } from './outcome-text.tsx';
import { OUTCOMES, outcomesOf, titleOf } from './outcomes.ts';
import '../review/review-body.css';

/** `settings` give the network's name, and are null until they are read. */
type Props = Readonly<{ entry: ActivityEntry; settings: Settings | null }>;

export function EntryCard({ entry, settings }: Props): ReactNode {
  const { at, origin, network, verdict, automatic, assets, transactions } = entry;
  const only = transactions.length === 1 ? transactions[0] : undefined;
  const facts = [
    formatTime(BigInt(Math.floor(at / 1000))),
    network && settings && networkName(settings, network),
    titleOf(entry),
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

/** Release 1.0 stored no standing, and held a transaction only by guarantees of its own. */
function claimFor({ standing, guarantees, verdict }: TermsProps): Claim {
  if (standing) return claimOf(standing.level, [standing]);
  const cover = guarantees.length === 0 ? 'none' : verdict === 'partly-guarded' ? 'part' : 'whole';
  return { cover, reliance: null };
}

function Terms(props: TermsProps): ReactNode {
  const { outlook, standing, guarantees, signature } = props;
  const claim = claimFor(props);
  const amber = claim.reliance !== null;
  return (
    <>
      {outlook && <ChangeList changes={outlook.changes} amber={amber} />}
      {outlook && (amber || claim.cover !== 'none') && <WorstCase outlook={outlook} claim={claim} />}
      {standing?.cover === 'whole' && standing.heldBy !== 'guard' && <p>{heldLine([standing])}</p>}
      {claim.cover === 'none' && (
        <p>{amber ? 'Lightkeeper guaranteed nothing.' : 'Nothing was guaranteed.'}</p>
      )}
      {guarantees.length > 0 && (
        <ul className="stack guarantees" aria-label="Guarantees">
          {keyed(guarantees).map(([key, words]) => (
            <li key={key} className="sentence">
              <PhraseText phrase={words} />
            </li>
          ))}
        </ul>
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
