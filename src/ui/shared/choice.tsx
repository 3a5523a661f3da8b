import { type ReactNode, useId } from 'react';

type Props<Value> = Readonly<{
  className: string;
  label: string;
  hint: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}>;

/** Keeps no value of its own, so that it cannot differ from what is stored, or from the guarded bytes. */
export function Choice<Value>({ className, label, hint, value, options, onChange }: Props<Value>): ReactNode {
  const id = useId();
  return (
    <div className={`spread ${className}`}>
      <div>
        <label htmlFor={id}>{label}</label>
        <p id={`${id}-hint`} className="muted small">
          {hint}
        </p>
      </div>
      <select
        id={id}
        aria-describedby={`${id}-hint`}
        value={String(value)}
        onChange={({ target }) => {
          const chosen = options[target.selectedIndex];
          if (chosen) onChange(chosen[0]);
        }}
      >
        {options.map(([option, name]) => (
          <option key={name} value={String(option)}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
