import type { Crossing } from '../protocol/page-channel.ts';
import type { UntrustedWalletList } from '../protocol/page-messages.ts';
import {
  attempt,
  bare,
  type Callable,
  each,
  field,
  find,
  type List,
  list,
  matches,
  matchOf,
  push,
  type Table,
  weakTable,
} from './built-ins.ts';
import type { Channel } from './channel.ts';

export type Protection = UntrustedWalletList[number]['protection'];

/** A Wallet Standard wallet or an injected provider. */
export type Signer = {
  name: string;
  protection: Protection;
  /** Found before any script of the page's ran, so the page neither made it nor saw it first. */
  readonly early: boolean;
  /** A provider that was found at a global, and under no wallet's feature. */
  provider: object | null;
  readonly channel: Channel;
  /** The wrapper for each of its functions, so that reading one twice gives the same. */
  readonly wrappers: Table<Callable>;
  /** Its own signing functions by name, as first seen. The bundle guard signs through these. */
  readonly originals: Record<string, Invoke>;
};

/** Calls a wallet's own function. */
export type Invoke = (args: ArrayLike<unknown>) => unknown;

export type Roster = Readonly<{
  add(name: string): Signer;
  list(): Crossing<UntrustedWalletList>;
}>;

const STRENGTH = { none: 0, unsealed: 1, sealed: 2 } as const;

export function weaken(signer: Pick<Signer, 'protection'>, protection: Protection): void {
  if (STRENGTH[protection] < STRENGTH[signer.protection]) signer.protection = protection;
}

/** Other wallets set these wallets' flags, and take their globals, to work with old dapps. */
const IMITATED = /^(?:Phantom|Solflare|MetaMask|window)/;

/** The name of the registered wallet that a provider at a global belongs to, by its own word or by its place. */
function listedName({ name, provider }: Signer, signers: List<Signer>): string {
  if (!provider) return name;
  const brandOf = (text: string): string | undefined => matchOf(/[A-Z\d]+[a-zA-Z\d]*/, text);
  const walletThat = (test: (other: string) => unknown): string | undefined =>
    find(signers, (other) => !other.provider && attempt(() => test(other.name)))?.name;
  const claims = (other: string): boolean =>
    field(provider, `is${brandOf(other)}`) === true || field(provider, 'name') === other;
  const brand = brandOf(name);
  return (
    (matches(IMITATED, name)
      ? walletThat((other) => !matches(IMITATED, other) && claims(other))
      : undefined) ??
    walletThat((other) => (brand ? brandOf(other) === brand : claims(other))) ??
    name
  );
}

export function createRoster(channel: Channel, isEarly: () => boolean): Roster {
  const signers = list<Signer>();
  return {
    add(name) {
      const early = isEarly();
      const protection = early ? 'sealed' : 'unsealed';
      const signer: Signer = {
        name,
        protection,
        early,
        provider: null,
        channel,
        wrappers: weakTable(),
        originals: bare({}),
      };
      push(signers, signer);
      return signer;
    },
    // A wallet and its provider are one entry, as strong as the weaker of them.
    list() {
      const entries: List<Pick<Signer, 'name' | 'protection'>> = list();
      each(signers, (signer) => {
        const { protection } = signer;
        const name = listedName(signer, signers);
        const entry = find(entries, (other) => other.name === name);
        if (entry) weaken(entry, protection);
        else push(entries, bare({ name, protection }));
      });
      return entries;
    },
  };
}
