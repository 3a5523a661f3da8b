import type { ReactNode } from 'react';
import { MODES, type Mode } from '../../settings/settings.ts';
import type { Tone } from '../shared/callout.tsx';

const WORDS: Readonly<Record<Mode, Readonly<{ name: string; meaning: string; tone?: Tone }>>> = {
  review: { name: 'Review', meaning: 'Ask me every time' },
  automatic: { name: 'Automatic', meaning: 'Guard small ones without asking' },
  'preview-only': { name: 'Preview only', meaning: 'Show it, but add no guard', tone: 'warning' },
  off: { name: 'Off', meaning: 'No preview and no guard', tone: 'danger' },
  block: { name: 'Block', meaning: 'Refuse every request' },
};

export function ModePicker({
  mode,
  onChange,
}: Readonly<{ mode: Mode; onChange(mode: Mode): void }>): ReactNode {
  return (
    <fieldset className="card modes">
      <legend className="visually-hidden">Mode on this site</legend>
      {MODES.map((each) => (
        <label key={each} data-tone={WORDS[each].tone}>
          <input
            type="radio"
            name="mode"
            checked={each === mode}
            aria-labelledby={`mode-${each}`}
            aria-describedby={`meaning-${each}`}
            onChange={() => onChange(each)}
          />
          <strong id={`mode-${each}`}>{WORDS[each].name}</strong>
          <span id={`meaning-${each}`} className="muted small">
            {WORDS[each].meaning}
          </span>
        </label>
      ))}
    </fieldset>
  );
}
