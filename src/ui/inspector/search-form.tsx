import type { KeyboardEvent, ReactNode } from 'react';
import { Field, SelectField, SubmitButton } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { networkOptions } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';

export type Search = Readonly<{ network: string; text: string }>;

type Props = Readonly<{ search: Search; onChange(search: Search): void; onSubmit(): void }>;

function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

export function SearchForm({ search, onChange, onSubmit }: Props): ReactNode {
  const { settings } = useSettings();
  return (
    <Form label="Inspect" className="card inline-form search" onSubmit={onSubmit}>
      <Field
        name="text"
        label="Address, explorer link or transaction"
        hint="A transaction may be in base64 or base58"
        wide
        control={(wiring) => (
          <textarea
            {...wiring}
            className="mono"
            rows={1}
            autoComplete="off"
            spellCheck={false}
            value={search.text}
            onChange={({ target }) => onChange({ ...search, text: target.value })}
            onKeyDown={submitOnEnter}
          />
        )}
      />
      <SelectField
        name="network"
        label="Network"
        value={search.network}
        options={networkOptions(settings, search.network)}
        onChange={(network) => onChange({ ...search, network })}
      />
      <SubmitButton primary>Inspect</SubmitButton>
    </Form>
  );
}
