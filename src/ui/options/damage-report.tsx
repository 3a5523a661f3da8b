import type { ReactNode } from 'react';
import { publicHost } from '../../settings/api-keys.ts';
import { ALL_SITES } from '../../settings/damage-log.ts';
import type { Damage } from '../../settings/settings.ts';
import { clip } from '../format/text.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { useSettings } from '../forms/settings-provider.tsx';
import { Callout } from '../shared/callout.tsx';
import { keyed } from '../shared/keyed.ts';
import { downloadJson } from './download.ts';

const SHOWN_CHARACTERS = 600;

export function DamageReport(): ReactNode {
  const { settings, save } = useSettings();
  const { damage } = settings;
  if (damage.length === 0) return null;
  const shareable = damage.map((piece) => ({ ...piece, stored: withoutKeys(piece) }));
  // Only what is on screen: another window may have found more meanwhile.
  const unseen = (piece: Damage): boolean =>
    !damage.some(({ field, stored }) => field === piece.field && stored === piece.stored);

  return (
    <section className="card stack damage" aria-labelledby="damage-title">
      <h2 id="damage-title">Some settings were damaged</h2>
      <Callout tone="danger">
        What could not be read was set aside, and a damaged mode or limit was replaced by the strictest one.
        Set these again below, or import a file, then dismiss this report.
      </Callout>
      <ul className="plain lines">
        {keyed(shareable).map(([key, { field, problem, stored, blocks }]) => (
          <li key={key} className="stack">
            <p>
              <code>{field}</code> {problem}.{' '}
              {blocks && (
                <strong>
                  {blocks === ALL_SITES ? 'Every site' : blocks} is blocked until you dismiss this report.
                </strong>
              )}
            </p>
            <pre>{clip(stored, SHOWN_CHARACTERS)}</pre>
          </li>
        ))}
      </ul>
      <div className="row line-actions">
        <button
          type="button"
          onClick={() => downloadJson('lightkeeper-damage.json', JSON.stringify(shareable, null, 2))}
        >
          Save a copy
        </button>
        <ConfirmButton
          action="Dismiss"
          subject="the report"
          onConfirm={() => save((before) => ({ ...before, damage: before.damage.filter(unseen) }))}
        >
          What was set aside is deleted, and the sites that it blocked follow the settings on this page.
        </ConfirmButton>
      </div>
    </section>
  );
}

/** A key is hard to find in what is no longer a URL, so a damaged endpoint is not shown at all. */
function withoutKeys({ field, stored }: Damage): string {
  if (/^(endpoints|bundleGuard)/.test(field)) return 'Not shown, as it may hold an API key.';
  return stored.replace(/\w+:\/\/[^"\\]*/g, (url) => `${url.split(':')[0]}://${publicHost(url)}`);
}
