import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { FormContext } from './form.tsx';

export type Option<Value extends string = string> = readonly [value: Value, label: string];

type Common<Value> = Readonly<{
  name: string;
  label: string;
  hint?: string;
  /** Takes a whole row of its form. */
  wide?: boolean;
  value: Value;
  onChange(value: Value): void;
}>;

type Wiring = Pick<ComponentProps<'input'>, 'id' | 'name' | 'aria-invalid' | 'aria-describedby'>;
type FieldProps = Omit<Common<never>, 'value' | 'onChange'> &
  Readonly<{ control(wiring: Wiring): ReactNode }>;

export function Field({ name, label, hint, wide, control }: FieldProps): ReactNode {
  const id = useId();
  const { fault } = use(FormContext);
  const reason = fault?.input === name ? fault.words : null;
  const note = reason ?? hint;
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {control({ id, name, 'aria-invalid': reason !== null, 'aria-describedby': note && `${id}-note` })}
      {note && (
        <p
          id={`${id}-note`}
          className={reason ? 'error small' : 'muted small'}
          role={reason ? 'alert' : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}

type TextProps = Common<string> &
  Pick<ComponentProps<'input'>, 'type' | 'placeholder' | 'className' | 'list'>;

export function TextField({ name, label, hint, wide, onChange, ...input }: TextProps): ReactNode {
  return (
    <Field
      {...{ name, label, hint, wide }}
      control={(wiring) => (
        // Browsers may send what they spell-check or remember to a server, and this may be an API key.
        <input
          {...wiring}
          {...input}
          autoComplete="off"
          spellCheck={false}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    />
  );
}

type SelectProps<Value extends string> = Common<Value> & Readonly<{ options: readonly Option<Value>[] }>;

export function SelectField<Value extends string>({
  value,
  options,
  onChange,
  ...field
}: SelectProps<Value>): ReactNode {
  return (
    <Field
      {...field}
      control={(wiring) => (
        <select {...wiring} value={value} onChange={({ target }) => onChange(target.value as Value)}>
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

/** Never disabled while busy, as that would throw a keyboard user's place away. */
export function SubmitButton({
  primary,
  children,
}: Readonly<{ primary?: boolean; children: string }>): ReactNode {
  const { busy } = use(FormContext);
  return (
    <button type="submit" className={primary ? 'primary' : undefined} aria-disabled={busy}>
      {busy ? 'Checking…' : children}
    </button>
  );
}
