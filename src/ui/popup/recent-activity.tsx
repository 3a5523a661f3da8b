import type { ReactNode } from 'react';
import { OutcomeText } from '../activity/outcome-text.tsx';
import { outcomesOf, titleOf } from '../activity/outcomes.ts';
import { useActivity } from '../activity/use-activity.ts';
import { describeSite } from '../format/site.ts';
import { formatAge } from '../format/text.ts';
import { Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import '../activity/activity.css';

const SHOWN = 3;

/** The newest request's trip is spelt out here, as it is what someone who just saw an error has come for. */
export function RecentActivity(): ReactNode {
  const entries = useActivity()?.slice(0, SHOWN);
  if (!entries?.length) return null;
  return (
    <ul className="plain card stack recent" aria-label="Recent activity">
      {entries.map((entry, index) => {
        const [label] = outcomesOf(entry);
        const trip = index === 0 && entry.transactions.find(({ outcome }) => outcome.state === 'stopped');
        return (
          <li key={entry.id} className="stack">
            <div className="spread">
              <span>
                {describeSite(entry.origin).name}{' '}
                <span className="muted small">
                  {[titleOf(entry), formatAge(Date.now() - entry.at)].filter(Boolean).join(' · ')}
                </span>
              </span>
              {label && <Tag tone={label.tone}>{label.name}</Tag>}
            </div>
            {trip && (
              <ChainContext value={entry}>
                <OutcomeText outcome={trip.outcome} />
              </ChainContext>
            )}
          </li>
        );
      })}
    </ul>
  );
}
