import { useEffect, useState } from 'react';
import type { Settings, Site } from '../../settings/settings.ts';
import { withSite } from '../../settings/sites.ts';
import { readSettings, updateSettings, watchSettings } from '../../settings/store.ts';

type SiteState = Readonly<{ settings: Settings | null; fault: string | null; change(change: Site): void }>;

/** A change shows at once, and is taken back if it cannot be saved. */
export function useSite(origin: string): SiteState {
  const [stored, setStored] = useState<Settings | null>(null);
  const [saving, setSaving] = useState<readonly Site[]>([]);
  const [fault, setFault] = useState<string | null>(null);

  useEffect(() => {
    readSettings().then(setStored, (error) => setFault(`The settings could not be read. ${reasonOf(error)}`));
    return watchSettings(setStored);
  }, []);

  function change(site: Site): void {
    setFault(null);
    setSaving((others) => [...others, site]);
    updateSettings((settings) => withSite(settings, origin, site))
      .then(setStored, (error) => setFault(`That was not saved. ${reasonOf(error)}`))
      .finally(() => setSaving((all) => all.filter((other) => other !== site)));
  }

  const settings = stored && saving.reduce((before, site) => withSite(before, origin, site), stored);
  return { settings, fault, change };
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
