import type { ReactNode } from 'react';
import * as v from 'valibot';
import { useActivity } from '../activity/use-activity.ts';
import { formatAge } from '../format/text.ts';
import { Callout } from '../shared/callout.tsx';
import { useTabAnswer } from './ask-tab.ts';
import { unseenWallets } from './unseen-wallets.ts';

const clueSchema = v.object({
  frames: v.array(v.string()),
  stored: v.array(v.string()),
  chosen: v.nullable(v.string()),
  vendors: v.array(v.number()),
});

const NAMES = new Intl.ListFormat('en', { type: 'disjunction' });

/** A protected wallet need not be the one that the site uses. */
export function UnseenWallets({
  tab,
  listed,
}: Readonly<{ tab: number; listed: readonly string[] }>): ReactNode {
  const clues = useTabAnswer(tab, 'wallet-clues', clueSchema);
  const names = clues && clues !== 'unreachable' ? unseenWallets(clues, listed) : [];
  if (names.length === 0) return null;
  return (
    <Callout tone="warning">
      This site may use {NAMES.format(names)}. Lightkeeper cannot see or guard what you sign that way.
    </Callout>
  );
}

export function LastRequest({ origin }: Readonly<{ origin: string }>): ReactNode {
  const entries = useActivity();
  if (!entries) return null;
  const last = entries.find((entry) => entry.origin === origin);
  return (
    <p className="muted small">
      {last
        ? `A request from this site passed through Lightkeeper ${formatAge(Date.now() - last.at)}.`
        : 'No request from this site has passed through Lightkeeper yet.'}
    </p>
  );
}
