import type { Chain } from '../../chain/chain.ts';
import { openChain } from '../../chain/open-chain.ts';
import { networksOf } from '../../settings/networks.ts';
import type { Settings } from '../../settings/settings.ts';
import { InputFault } from './fault.ts';
import type { Option } from './fields.tsx';

/** `chosen` is listed even if it no longer exists, so that a menu never shows another network than its value. */
export function networkOptions(settings: Settings, chosen: string): Option[] {
  const options = networksOf(settings).map(({ id, name }): Option => [id, name]);
  return options.some(([id]) => id === chosen) ? options : [[chosen, 'Unknown network'], ...options];
}

export function networkName(settings: Settings, id: string): string {
  return networksOf(settings).find((network) => network.id === id)?.name ?? 'an unknown network';
}

export function chainOf(settings: Settings, id: string): Chain {
  const network = networksOf(settings).find((candidate) => candidate.id === id);
  if (!network) throw new InputFault('network', 'There is no such network in your settings. Choose another.');
  if (network.endpoints.length === 0) {
    throw new InputFault('network', `${network.name} has no endpoint. Add one in the settings.`);
  }
  return openChain(network);
}
