import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import '../theme.css';

/** Renders into `#root` at once, so that the page's first frame is not an empty one. */
export function mount(page: ReactNode): void {
  const element = document.getElementById('root');
  if (!element) throw new Error('The page has no element with the id "root".');
  flushSync(() => createRoot(element).render(page));
}
