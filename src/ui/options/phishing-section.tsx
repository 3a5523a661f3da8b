import { type ReactNode, useState } from 'react';
import { browser } from 'wxt/browser';
import { LISTS_PORT } from '../../protocol/channels.ts';
import { phishingChoices, setChoice } from '../../settings/phishing.ts';
import type { Typed } from '../../settings/typed-number.ts';
import { parseEndpoint, parseOrigin } from '../../settings/typed-text.ts';
import { demand } from '../forms/fault.ts';
import { SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { useStored } from '../forms/use-stored.ts';
import { ABOUT_LISTS, PhishingLists } from '../shared/phishing-lists.tsx';
import { Section } from './section.tsx';

export function PhishingSection(): ReactNode {
  const { lists = [], overruled = [] } = useStored(phishingChoices) ?? {};
  const update = lists.length > 0 && (
    <button type="button" onClick={() => browser.runtime.connect({ name: LISTS_PORT })}>
      Update now
    </button>
  );
  return (
    <Section id="phishing" about={ABOUT_LISTS} action={update}>
      <div className="card lines">
        <PhishingLists on={lists} />
        <AddForm
          field="lists"
          label="URL of another list"
          placeholder="https://lists.example/phishing.json"
          action="Add list"
          parse={parseEndpoint}
        />
      </div>
      {lists.length + overruled.length > 0 && (
        <div className="card lines">
          {overruled.map((site) => (
            <div key={site} className="spread">
              <p>
                <span className="row-label">{site}</span>{' '}
                <span className="muted">is never treated as listed</span>
              </p>
              <button
                type="button"
                className="quiet"
                aria-label={`Warn again about ${site}`}
                onClick={() => setChoice('overruled', site, false)}
              >
                Warn again
              </button>
            </div>
          ))}
          <AddForm
            field="overruled"
            label="Listed by mistake"
            placeholder="https://app.example"
            action="Overrule"
            parse={parseOrigin}
          />
        </div>
      )}
    </Section>
  );
}

type AddProps = Readonly<{
  field: 'lists' | 'overruled';
  label: string;
  placeholder: string;
  action: string;
  parse(text: string): Typed<string>;
}>;

function AddForm({ field, label, placeholder, action, parse }: AddProps): ReactNode {
  const [typed, setTyped] = useState('');

  async function add(): Promise<void> {
    await setChoice(field, demand(field, parse(typed)), true);
    setTyped('');
  }

  return (
    <Form label={action} onSubmit={add}>
      <TextField
        name={field}
        label={label}
        wide
        placeholder={placeholder}
        value={typed}
        onChange={setTyped}
      />
      <SubmitButton>{action}</SubmitButton>
    </Form>
  );
}
