import type { Network } from '../chain/chain.ts';
import { BUILT_IN_NETWORKS } from '../chain/networks.ts';
import { type Choices, type CustomNetwork, DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { withSite } from './sites.ts';

/** Every network, each with the user's endpoints before the built-in ones. A custom one may have none. */
export function networksOf(settings: Choices): Network[] {
  const custom = settings.customNetworks.map((network): Network => ({ ...network, endpoints: [] }));
  return [...BUILT_IN_NETWORKS, ...custom].map((network) => {
    const own = settings.endpoints[network.id] ?? [];
    // Without a genesis hash to agree on, another endpoint is another chain, and no fallback for this one.
    const fallback = network.genesisHash === null && own.length > 0 ? [] : network.endpoints;
    return { ...network, endpoints: [...new Set([...own, ...fallback])] };
  });
}

export function withEndpoints(
  settings: Settings,
  network: string,
  change: (urls: readonly string[]) => readonly string[],
): Settings {
  const { [network]: before = [], ...others } = settings.endpoints;
  const urls = [...new Set(change(before))];
  return { ...settings, endpoints: urls.length > 0 ? { ...others, [network]: urls } : others };
}

/** Removes a custom network with all that belongs to it: its endpoints, its rules, a bundle guard on it. */
export function withoutNetwork(settings: Settings, id: string): Settings {
  let rest = withEndpoints(settings, id, () => []);
  for (const [origin, { network }] of Object.entries(settings.sites)) {
    if (network === id) rest = withSite(rest, origin, { network: undefined });
  }
  return {
    ...rest,
    customNetworks: settings.customNetworks.filter((network) => network.id !== id),
    rules: settings.rules.filter(({ network }) => network !== id),
    bundleGuard: settings.bundleGuard.network === id ? DEFAULT_SETTINGS.bundleGuard : settings.bundleGuard,
  };
}

export function withNetwork(settings: Settings, network: CustomNetwork, endpoint: string): Settings {
  const customNetworks = [...settings.customNetworks.filter(({ id }) => id !== network.id), network];
  return withEndpoints({ ...settings, customNetworks }, network.id, () => [endpoint]);
}
