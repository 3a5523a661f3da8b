import type { ReactNode } from 'react';
import { MODES, type Mode } from '../../settings/settings.ts';
import { MODE_WORDS } from '../shared/modes.ts';

export function ModePicker({
  mode,
  onChange,
}: Readonly<{ mode: Mode; onChange(mode: Mode): void }>): ReactNode {
  return (
    <fieldset className="card modes">
      <legend className="visually-hidden">Mode on this site</legend>
      {MODES.map((each) => (
        <label key={each} data-tone={MODE_WORDS[each].tone}>
          <input
            type="radio"
            name="mode"
            checked={each === mode}
            aria-labelledby={`mode-${each}`}
            aria-describedby={`meaning-${each}`}
            onChange={() => onChange(each)}
          />
          <strong id={`mode-${each}`}>{MODE_WORDS[each].name}</strong>
          <span id={`meaning-${each}`} className="muted small">
            {MODE_WORDS[each].meaning}
          </span>
        </label>
      ))}
    </fieldset>
  );
}
