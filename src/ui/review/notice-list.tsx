import type { ReactNode } from 'react';
import type { Notice } from '../../accounts/reading.ts';
import { numbered } from '../format/text.ts';
import { Callout } from '../shared/callout.tsx';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';

type Props = Readonly<{
  label: string;
  notices: readonly (Notice & Readonly<{ parts?: readonly number[] }>)[];
}>;

export function NoticeList({ label, notices }: Props): ReactNode {
  if (notices.length === 0) return null;
  return (
    <ul className="plain stack notices" aria-label={label}>
      {keyed(notices).map(([key, { level, words, parts = [] }]) => (
        <li key={key}>
          <Callout tone={level}>
            {level === 'danger' && <strong className="error">Danger: </strong>}
            <PhraseText phrase={words} />
            {parts.length > 0 && <p className="muted small">{numbered('Transaction', parts)}</p>}
          </Callout>
        </li>
      ))}
    </ul>
  );
}
