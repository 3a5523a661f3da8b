import type { ReactNode } from 'react';
import type { Notice } from '../../accounts/reading.ts';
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
            {parts.length > 0 && (
              <p className="muted small">
                {parts.length === 1 ? 'Transaction' : 'Transactions'} {ranges(parts)}
              </p>
            )}
          </Callout>
        </li>
      ))}
    </ul>
  );
}

/** 1, 2, 3, 7 as "1–3, 7". */
function ranges(numbers: readonly number[]): string {
  return numbers
    .map((number, index) => {
      if (numbers[index - 1] !== number - 1) return index === 0 ? `${number}` : `, ${number}`;
      return numbers[index + 1] === number + 1 ? '' : `–${number}`;
    })
    .join('');
}
