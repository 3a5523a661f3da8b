import { type ReactNode, useState } from 'react';
import type { Mode } from '../../settings/settings.ts';
import { withSite } from '../../settings/sites.ts';
import { parseOrigin } from '../../settings/typed-text.ts';
import { demand } from '../forms/fault.ts';
import { SelectField, SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { useSettings } from '../forms/settings-provider.tsx';
import { MODE_OPTIONS } from './modes.ts';
import { Section } from './section.tsx';
import { SiteEntry } from './site-entry.tsx';

/** More than fit on a screen. */
const MANY_SITES = 10;

export function SitesSection(): ReactNode {
  const { settings } = useSettings();
  const [search, setSearch] = useState('');
  const origins = Object.keys(settings.sites).sort((a, b) => new URL(a).host.localeCompare(new URL(b).host));
  const shown = origins.filter((origin) => origin.includes(search.trim().toLowerCase()));
  return (
    <Section id="sites" about="A site is its exact origin: another subdomain or port is another site.">
      {(origins.length > MANY_SITES || search) && (
        <TextField name="search" type="search" label="Find a site" value={search} onChange={setSearch} />
      )}
      {shown.length > 0 && (
        <div className="card folds">
          {shown.map((origin) => (
            <SiteEntry key={origin} origin={origin} />
          ))}
        </div>
      )}
      <div className="card stack">
        {shown.length === 0 && (
          <p className="muted">
            {search ? 'No site matches.' : 'Sites appear here once you use or add them.'}
          </p>
        )}
        <AddSite />
      </div>
    </Section>
  );
}

function AddSite(): ReactNode {
  const { save } = useSettings();
  const [site, setSite] = useState('');
  const [mode, setMode] = useState<Mode>('review');

  async function add(): Promise<void> {
    const origin = demand('site', parseOrigin(site));
    if (await save((settings) => withSite(settings, origin, { mode }), `Saved ${origin}`)) setSite('');
  }

  return (
    <Form label="Add a site" onSubmit={add}>
      <TextField
        name="site"
        label="Site"
        wide
        placeholder="https://app.example"
        value={site}
        onChange={setSite}
      />
      <SelectField<Mode>
        name="mode"
        label="Its mode"
        value={mode}
        options={MODE_OPTIONS}
        onChange={setMode}
      />
      <SubmitButton>Add site</SubmitButton>
    </Form>
  );
}
