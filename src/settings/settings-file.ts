import * as v from 'valibot';
import { mayHoldKey, publicHost } from './api-keys.ts';
import { FORMAT } from './format.ts';
import type { Choices, Settings } from './settings.ts';
import { fields, identifier, integer, text } from './value-schemas.ts';

export const APPLICATION = 'Lightkeeper';

/** Where an endpoint was left out of a file. A null `network` stands for the bundle guard. */
export type Withheld = Readonly<{ network: string | null; position: number; host: string }>;

export const withheldSchema: v.GenericSchema<Withheld> = fields({
  network: v.nullable(identifier),
  position: integer(0, 1_000),
  host: text((host) => /^\S{1,300}$/.test(host), 'must be a host name'),
});

/** The text of an exported file. Damage stays behind with the keys: what was set aside may hold one. */
export function exportSettings({ damage: _damage, ...choices }: Settings): string {
  const withheld: Withheld[] = [];
  const withoutKeys = (network: string | null, urls: readonly string[]): string[] =>
    urls.filter((url, position) => {
      if (mayHoldKey(url)) withheld.push({ network, position, host: publicHost(url) });
      return !mayHoldKey(url);
    });

  const { endpoints, bundleGuard } = choices;
  const settings: Choices = {
    ...choices,
    endpoints: Object.fromEntries(Object.entries(endpoints).map(([id, urls]) => [id, withoutKeys(id, urls)])),
    bundleGuard: {
      ...bundleGuard,
      endpoint: withoutKeys(null, bundleGuard.endpoint ? [bundleGuard.endpoint] : [])[0] ?? null,
    },
  };
  return `${JSON.stringify({ application: APPLICATION, format: FORMAT.version, settings, withheld }, null, 2)}\n`;
}
