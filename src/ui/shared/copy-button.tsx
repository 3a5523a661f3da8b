import { type ReactNode, useEffect, useState } from 'react';
import { Icon } from './icon.tsx';

const SHOWN_FOR_MS = 1500;

export function CopyButton({ text, what }: Readonly<{ text: string; what: string }>): ReactNode {
  const [result, setResult] = useState<'check' | 'cross' | null>(null);
  useEffect(() => {
    if (!result) return;
    const timer = setTimeout(() => setResult(null), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [result]);

  const label = result ? { check: 'Copied', cross: 'The browser refused to copy' }[result] : `Copy ${what}`;
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => setResult('check'),
      () => setResult('cross'),
    );
  return (
    <button type="button" className="copy" aria-label={label} title={label} onClick={copy}>
      <Icon name={result ?? 'copy'} />
    </button>
  );
}
