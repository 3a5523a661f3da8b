import { type ReactNode, useState } from 'react';
import { clearActivity, MAX_ENTRIES } from '../../settings/activity.ts';
import { readSettings, watchSettings } from '../../settings/store.ts';
import { useStored } from '../forms/use-stored.ts';
import { PageFrame } from '../shared/page-frame.tsx';
import { EntryCard } from './entry-card.tsx';
import { useActivity } from './use-activity.ts';
import './activity.css';

const SETTINGS = { read: readSettings, watch: watchSettings };

export function ActivityPage(): ReactNode {
  const entries = useActivity();
  const settings = useStored(SETTINGS);
  return (
    <PageFrame title="Activity">
      <div className="spread">
        <p className="muted">
          Your latest requests, {MAX_ENTRIES} at most. They are kept in this browser only.
        </p>
        {entries && entries.length > 0 && <ClearButton />}
      </div>
      {entries?.length === 0 && (
        <p className="card muted">Nothing yet. Requests appear here as sites make them.</p>
      )}
      {entries?.map((entry) => (
        <EntryCard key={entry.id} entry={entry} settings={settings} />
      ))}
    </PageFrame>
  );
}

/** Asks once more, as there is no way back. The same button confirms, so that the focus stays on it. */
function ClearButton(): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <button
      type="button"
      className={asking ? 'danger' : undefined}
      onClick={() => (asking ? clearActivity() : setAsking(true))}
      onBlur={() => setAsking(false)}
    >
      {asking ? 'Clear for good?' : 'Clear activity'}
    </button>
  );
}
