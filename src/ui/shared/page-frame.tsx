import type { ReactNode } from 'react';
import { Brand } from './brand.tsx';
import { PAGES } from './pages.ts';

/** The frame of every page that opens in a tab. */
export function PageFrame({ title, children }: Readonly<{ title: string; children: ReactNode }>): ReactNode {
  return (
    <div className="page">
      <header className="spread">
        <Brand size={28} />
        <nav className="row page-links" aria-label="Lightkeeper">
          {PAGES.map(([path, name]) => (
            <a key={path} href={path} aria-current={location.pathname === path ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main className="stack">
        <h1>{title}</h1>
        {children}
      </main>
    </div>
  );
}
