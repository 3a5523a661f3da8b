import { type ReactNode, useId, useState } from 'react';
import type { Typed } from '../../settings/typed-number.ts';

type Props<Value> = Readonly<{
  label: string;
  hint: string;
  unit: string;
  saved: string;
  parse(text: string): Typed<Value>;
  /** Undefined, for an emptied field, follows the default again. */
  onSave(value: Value | undefined): void;
}>;

/** Saves on Enter and on leaving the field, never halfway through typing, when "10" may be on its way to "1.0". */
export function NumberField<Value>({ label, hint, unit, saved, parse, onSave }: Props<Value>): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);

  function save(): void {
    if (draft === null) return;
    const typed = draft.trim() === '' ? null : parse(draft);
    setFault(typed?.ok === false ? typed.reason : null);
    if (typed?.ok === false) return;
    onSave(typed?.value);
    setDraft(null);
  }

  return (
    <div className="spread number-field">
      <div>
        <label htmlFor={id}>{label}</label>
        <p id={`${id}-hint`} className={fault ? 'error small' : 'muted small'} aria-live="polite">
          {fault ?? (draft === null ? hint : 'Press Enter to save')}
        </p>
      </div>
      <span className="row">
        <input
          id={id}
          inputMode="decimal"
          autoComplete="off"
          value={draft ?? saved}
          aria-invalid={fault !== null}
          aria-describedby={`${id}-unit ${id}-hint`}
          onChange={({ target }) => setDraft(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && save()}
          onBlur={save}
        />
        <span id={`${id}-unit`} className="muted small unit">
          {unit}
        </span>
      </span>
    </div>
  );
}
