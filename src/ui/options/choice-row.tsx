import { type ReactNode, useId } from 'react';
import type { Option } from '../forms/fields.tsx';

type Props<Value extends string> = Readonly<{
  label: string;
  hint: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
}>;

/** A setting that is saved as soon as it is chosen. */
export function ChoiceRow<Value extends string>({
  label,
  hint,
  value,
  options,
  onChange,
}: Props<Value>): ReactNode {
  const id = useId();
  return (
    <div className="spread choice-row">
      <div>
        <label htmlFor={id}>{label}</label>
        <p id={`${id}-hint`} className="muted small">
          {hint}
        </p>
      </div>
      <select
        id={id}
        value={value}
        aria-describedby={`${id}-hint`}
        onChange={({ target }) => onChange(target.value as Value)}
      >
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
