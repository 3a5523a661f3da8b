import { type ReactNode, useState } from 'react';
import { Icon } from './icon.tsx';

type Props = Readonly<{ title: ReactNode; aside?: ReactNode; children: ReactNode }>;

/** Renders its content only once opened: a batch has thousands of log lines that few will read. */
export function Fold({ title, aside, children }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        <span className="fold-title">{title}</span>
        <span className="muted small fold-aside">{aside}</span>
      </summary>
      {open && <div className="stack fold-content">{children}</div>}
    </details>
  );
}
