import { mayHoldKey, publicHost } from './api-keys.ts';
import { withEndpoints } from './networks.ts';
import type { SettingsFile } from './read-settings-file.ts';
import type { Settings } from './settings.ts';
import type { Withheld } from './settings-file.ts';

export type Import = Readonly<{
  settings: Settings;
  /** Endpoints that the file left out and this browser does not have: the user enters them again. */
  missing: readonly Withheld[];
}>;

/**
 * Replaces the settings with a file's. No file holds the user's keyed endpoints, so those stay, each in the
 * place that the file kept for it. The damage report stays too, until the user dismisses it.
 */
export function importSettings(current: Settings, { choices, withheld }: SettingsFile): Import {
  const missing: Withheld[] = [];

  function merged(network: string | null, listed: readonly string[], own: readonly string[]): string[] {
    const urls = [...listed];
    const spare = own.filter(mayHoldKey);
    let gaps = 0;
    for (const place of withheld.filter((entry) => entry.network === network)) {
      const index = spare.findIndex((url) => publicHost(url) === place.host);
      if (index >= 0) urls.splice(place.position - gaps, 0, ...spare.splice(index, 1));
      else {
        missing.push(place);
        gaps++;
      }
    }
    return [...urls, ...spare];
  }

  const keptNetworks = current.customNetworks.filter(
    ({ id }) =>
      current.endpoints[id]?.some(mayHoldKey) && !choices.customNetworks.some((other) => other.id === id),
  );
  const { bundleGuard } = choices;
  const [jito = null] = merged(null, listOf(bundleGuard.endpoint), listOf(current.bundleGuard.endpoint));
  let settings: Settings = {
    ...choices,
    customNetworks: [...choices.customNetworks, ...keptNetworks],
    bundleGuard: { ...bundleGuard, endpoint: jito, enabled: bundleGuard.enabled && jito !== null },
    damage: current.damage,
  };
  for (const network of Object.keys({ ...choices.endpoints, ...current.endpoints })) {
    settings = withEndpoints(settings, network, (urls) =>
      merged(network, urls, current.endpoints[network] ?? []),
    );
  }
  return { settings, missing };
}

function listOf(url: string | null): string[] {
  return url === null ? [] : [url];
}
