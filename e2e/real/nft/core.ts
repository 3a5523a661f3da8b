import {
  type Address,
  createNoopSigner,
  generateKeyPairSigner,
  type Instruction,
  type TransactionSigner,
} from '@solana/kit';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { addressAt } from '../../../src/solana/addresses.ts';
import { bytes, text, u32, writable } from '../../guard/attacks/attack.ts';
import { readData, runInstructions } from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { REAL } from '../load.ts';
import { callTo, derived, list, paying } from './encode.ts';

const call = callTo(REAL.core);

/** Each plugin's type, and its data. */
export const PLUGINS = {
  freeze: bytes(1, 0),
  burn: bytes(2),
  transfer: bytes(3),
  permanentFreeze: bytes(5, 0),
  permanentTransfer: bytes(7),
  permanentBurn: bytes(8),
  freezeExecute: bytes(16, 0),
  permanentFreezeExecute: bytes(17, 0),
};

export function level(value: string): Uint8Array {
  return bytes(6, u32(1), text('level'), text(value));
}

/** Without a holder a plugin gets its usual authority: the owner, or the update authority. */
export function held(plugin: Uint8Array, holder?: Address): Uint8Array {
  return bytes(plugin, holder ? bytes(1, 3, holder) : 0);
}

/** An adapter that asks the account at `judge` whether the asset may be transferred. */
export function oracle(judge: Address): Uint8Array {
  return bytes(1, judge, 0, u32(1), 1, u32(4), 0, 0);
}

export type Minting = Readonly<{
  asset: TransactionSigner;
  payer: TransactionSigner;
  owner: Address;
  /** The update authority, or else a collection of the payer's. */
  issuer?: Address;
  collection?: Address;
  name?: string;
  link?: string;
  plugins?: readonly Uint8Array[];
  adapters?: readonly Uint8Array[];
}>;

export function create(minting: Minting): Instruction {
  const { asset, payer, owner, issuer = null, collection, plugins = [], adapters = [] } = minting;
  const { name = 'Lamp #9', link = 'https://example.invalid/9.json' } = minting;
  const slots = [paying(asset), collection ? writable(collection) : null, null, paying(payer), owner, issuer];
  const optional = (items: readonly Uint8Array[]): Uint8Array =>
    items.length ? bytes(1, list(items)) : bytes(0);
  return call([...slots, SYSTEM, null], 20, 0, text(name), text(link), optional(plugins), optional(adapters));
}

export async function mintAsset(localnet: Localnet, minting: Omit<Minting, 'asset'>): Promise<Address> {
  const asset = await generateKeyPairSigner();
  await runInstructions(localnet, minting.payer, [create({ ...minting, asset })]);
  return asset.address;
}

export function createCollection(
  collection: TransactionSigner,
  authority: TransactionSigner,
  plugins: readonly Uint8Array[] = [],
): Instruction {
  const slots = [paying(collection), null, paying(authority), SYSTEM];
  return call(slots, 1, text('Lamps'), text('https://example.invalid'), 1, list(plugins));
}

export function transfer(asset: Address, authority: TransactionSigner, to: Address): Instruction {
  return call([writable(asset), null, paying(authority), null, to, null, null], 14, 0);
}

function edit(asset: Address, authority: TransactionSigner, tag: number, data: Uint8Array): Instruction {
  return call([writable(asset), null, paying(authority), null, SYSTEM, null], tag, data);
}

export function addPlugin(asset: Address, authority: TransactionSigner, plugin: Uint8Array): Instruction {
  return edit(asset, authority, 2, plugin);
}

export function updatePlugin(asset: Address, authority: TransactionSigner, plugin: Uint8Array): Instruction {
  return edit(asset, authority, 6, plugin);
}

export function burn(asset: Address, authority: TransactionSigner): Instruction {
  return edit(asset, authority, 12, bytes(0));
}

export function walletOf(asset: Address): Address {
  return derived(REAL.core, Buffer.from('mpl-core-execute'), asset);
}

/** Pays from the asset's own wallet. */
export function spend(asset: Address, owner: TransactionSigner, to: Address, amount: bigint): Instruction {
  const wallet = walletOf(asset);
  const { data } = getTransferSolInstruction({ source: createNoopSigner(wallet), destination: to, amount });
  const slots = [writable(asset), null, wallet, paying(owner), null, SYSTEM, SYSTEM];
  return call([...slots, writable(wallet), writable(to)], 31, u32(data.length), data);
}

export function ownerOf(localnet: Localnet, asset: Address): Address {
  return addressAt(readData(localnet, asset), 1);
}
