import type { ReactNode } from 'react';
import { SelectField, TextField } from '../forms/fields.tsx';
import { KINDS, type Seed, withText } from './kinds.ts';
import { textOf } from './rule-kind.ts';

export function ConditionInputs({
  seed,
  onChange,
}: Readonly<{ seed: Seed; onChange(seed: Seed): void }>): ReactNode {
  return KINDS[seed.kind].inputs(seed.draft).map((input) => {
    const { name, label, hint, options, look } = input;
    const field = {
      name,
      label,
      hint,
      value: textOf(seed.draft, input),
      onChange: (text: string): void => onChange(withText(seed, name, text)),
    };
    if (options) return <SelectField key={name} {...field} options={options} />;
    if (look === 'code') return <TextField key={name} {...field} wide className="mono" />;
    return <TextField key={name} {...field} type={look === 'time' ? 'datetime-local' : 'text'} />;
  });
}
