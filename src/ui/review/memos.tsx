import type { ReactNode } from 'react';
import { keyed } from '../shared/keyed.ts';

/** A few lines of it, so that a long memo cannot push the dangers away. The fold below has all of it. */
export function MemoExcerpt({ memos }: Readonly<{ memos: readonly string[] }>): ReactNode {
  const text = memos.join('\n').replace(/\n\s*\n/g, '\n');
  if (text.trim() === '') return null;
  return (
    <figure className="memo">
      <figcaption className="muted small">
        {memos.length > 1 ? 'Memos' : 'Memo'}, in the site’s words
      </figcaption>
      <p className="mono">{text}</p>
    </figure>
  );
}

export function WholeMemos({ memos }: Readonly<{ memos: readonly string[] }>): ReactNode {
  return keyed(memos).map(([key, memo]) => (
    <pre key={key} className="logs">
      {memo}
    </pre>
  ));
}
