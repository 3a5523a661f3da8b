import { useEffect, useState } from 'react';

/** Longer than a double click, so that a click aimed at what was there before cannot land on what is there now. */
export const SETTLE_MS = 600;

/** False for a moment whenever `content` changes, and whenever the window comes to the front. */
export function useSettled(content: string): boolean {
  const [settled, setSettled] = useState<string | null>(null);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restart = (): void => {
      clearTimeout(timer);
      setSettled(null);
      timer = setTimeout(() => setSettled(content), SETTLE_MS);
    };
    restart();
    window.addEventListener('focus', restart);
    document.addEventListener('visibilitychange', restart);
    return () => {
      clearTimeout(timer);
      window.removeEventListener('focus', restart);
      document.removeEventListener('visibilitychange', restart);
    };
  }, [content]);
  return settled === content;
}
