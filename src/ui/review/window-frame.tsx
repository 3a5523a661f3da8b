import type { ReactNode } from 'react';
import { Brand } from '../shared/brand.tsx';
import './review-window.css';

type Props = Readonly<{ tags?: ReactNode; footer?: ReactNode; children: ReactNode }>;

export function WindowFrame({ tags, footer, children }: Props): ReactNode {
  return (
    <div className="window">
      <header className="spread">
        <Brand size={20} />
        <div className="row">{tags}</div>
      </header>
      <main className="stack">{children}</main>
      {footer && <footer className="stack">{footer}</footer>}
    </div>
  );
}
