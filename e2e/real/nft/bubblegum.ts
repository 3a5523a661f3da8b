import {
  type Address,
  generateKeyPairSigner,
  type Instruction,
  type KeyPairSigner,
  type TransactionSigner,
} from '@solana/kit';
import { getSetComputeUnitLimitInstruction } from '@solana-program/compute-budget';
import { getCreateAccountInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { keccak256 } from '../../../src/lighthouse/hash.ts';
import { addressAt } from '../../../src/solana/addresses.ts';
import { anchorTag } from '../../../src/solana/anchor.ts';
import { bytes, text, u32, u64, writable } from '../../guard/attacks/attack.ts';
import { fundedSigner, readData, runInstructions, SOL } from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { REAL } from '../load.ts';
import { callTo, derived, paying, type Slot } from './encode.ts';

const call = callTo(REAL.bubblegum);
const ZERO = new Uint8Array(32);
const hash = (...parts: Parameters<typeof bytes>): Uint8Array => keccak256(bytes(...parts));

/** Null once it is burnt. */
export type Leaf = Readonly<{ owner: Address; delegate?: Address }> | null;
export type Shape = Readonly<{ version: 1 | 2; depth?: number; buffer?: number; canopy?: number }>;

/** A public tree. `leaves` does an indexer's work: proofs are made from it, so a test notes there what has landed. */
export type Tree = Readonly<{
  address: Address;
  creator: KeyPairSigner;
  leaves: Leaf[];
  idOf(index: number): Address;
  mint(payer: TransactionSigner, to: Address): Instruction;
  /** Mints at once, and gives the leaf's index. */
  give(to: Address): Promise<number>;
  transfer(index: number, authority: TransactionSigner, to: Address): Instruction;
  delegate(index: number, owner: TransactionSigner, to: Address): Instruction;
  burn(index: number, owner: TransactionSigner): Instruction;
  /** V2 only. */
  stake(index: number, owner: TransactionSigner, to: Address): Instruction;
  /** Whether the root on the chain is that of these leaves. */
  holds(leaves: readonly Leaf[]): boolean;
}>;

/** From the leaves up. Each level ends with the node of an empty subtree. */
function levelsOf(nodes: Uint8Array[], depth: number): Uint8Array[][] {
  const empty = nodes.at(-1) ?? ZERO;
  if (depth === 0) return [nodes];
  const parents = Array.from({ length: Math.floor(nodes.length / 2) + 1 }, (_, index) =>
    hash(nodes[2 * index] ?? empty, nodes[2 * index + 1] ?? empty),
  );
  return [nodes, ...levelsOf(parents, depth - 1)];
}

export async function plantTree(localnet: Localnet, shape: Shape): Promise<Tree> {
  const { version, depth = 14, buffer = 64, canopy = 9 } = shape;
  const v2 = version === 2;
  const [creator, key] = await Promise.all([fundedSigner(localnet, 1_000n * SOL), generateKeyPairSigner()]);
  const { address } = key;
  const [tree, config] = [writable(address), derived(REAL.bubblegum, address)];
  const [noop, compression] = v2
    ? [REAL.mpl_noop, REAL.mpl_compression]
    : [REAL.spl_noop, REAL.spl_compression];
  const programs = [noop, compression, SYSTEM];
  const tag = (name: string): Uint8Array => anchorTag(v2 ? `${name}_v2` : name);

  // A header, three counters, the log of changes, the last leaf's path, and the canopy.
  const changeBytes = 40 + 32 * depth;
  const space = BigInt(56 + 24 + (buffer + 1) * changeBytes + 32 * (2 ** (canopy + 1) - 2));
  const lamports = localnet.svm.minimumBalanceForRentExemption(space);
  await runInstructions(localnet, creator, [
    getSetComputeUnitLimitInstruction({ units: 1_000_000 }),
    getCreateAccountInstruction({
      payer: creator,
      newAccount: key,
      space,
      lamports,
      programAddress: compression,
    }),
    call(
      [writable(config), tree, paying(creator), creator, ...programs],
      tag('create_tree'),
      u32(depth),
      u32(buffer),
      1,
      1,
    ),
  ]);

  // No royalty, not sold, open to changes, an NFT, and no collection or creators.
  const texts = bytes(...['Drop', 'DRP', 'https://example.invalid/1'].map(text), 0, 0, 0, 1);
  const metadata = v2 ? bytes(texts, 1, 0, u32(0), 0) : bytes(texts, 0, 1, 0, 0, 0, 0, u32(0));
  const hashes = bytes(hash(hash(metadata), 0, 0), hash());
  const idOf = (index: number): Address => derived(REAL.bubblegum, Buffer.from('asset'), address, u64(index));
  const nodeOf = (leaf: Leaf, index: number): Uint8Array => {
    if (!leaf) return ZERO;
    const rest = v2 ? bytes(hash(ZERO), hash(), 0) : bytes();
    return hash(version, idOf(index), leaf.owner, leaf.delegate ?? leaf.owner, u64(index), hashes, rest);
  };
  const levels = (of: readonly Leaf[]): Uint8Array[][] => levelsOf([...of.map(nodeOf), ZERO], depth);

  const leaves: Leaf[] = [];
  /** `unset` is how many optional fields of V2 come before the nonce. */
  const change = (name: string, index: number, slots: Slot[], unset: number): Instruction => {
    const all = levels(leaves);
    const proof = all
      .slice(0, depth - canopy)
      .map((nodes, level) => addressAt(nodes[(index >> level) ^ 1] ?? nodes.at(-1) ?? ZERO, 0));
    const data = [all[depth]?.[0] ?? ZERO, hashes, new Uint8Array(v2 ? unset : 0), u64(index), u32(index)];
    return call([...slots, ...proof], tag(name), ...data);
  };
  /** The owner and the delegate, of whom one signs in V1. */
  const holders = (index: number, signer?: TransactionSigner): Slot[] => {
    const { owner = SYSTEM, delegate = owner } = leaves[index] ?? {};
    return [owner, delegate].map((it) => (it === signer?.address ? signer : it));
  };
  const head = (signer: TransactionSigner): Slot[] => (v2 ? [writable(config), paying(signer)] : [config]);
  const delegation = (name: string) => (index: number, owner: TransactionSigner, to: Address) =>
    change(name, index, [...head(owner), ...holders(index, owner), to, tree, ...programs], 3);
  const mint: Tree['mint'] = (payer, to) =>
    v2
      ? call(
          [...head(payer), null, null, to, null, tree, null, null, noop, compression, REAL.core, SYSTEM],
          tag('mint'),
          metadata,
          0,
          0,
        )
      : call([writable(config), to, to, tree, payer, payer, ...programs], anchorTag('mint_v1'), metadata);
  return {
    address,
    creator,
    leaves,
    idOf,
    mint,
    async give(owner) {
      // The limit differs each time, or the same bytes would be taken for a transaction that has landed.
      const limit = getSetComputeUnitLimitInstruction({ units: 400_000 + leaves.length });
      await runInstructions(localnet, creator, [limit, mint(creator, owner)]);
      return leaves.push({ owner }) - 1;
    },
    transfer(index, authority, to) {
      const slots = v2 ? [null, ...holders(index), to, tree, null] : [...holders(index, authority), to, tree];
      return change('transfer', index, [...head(authority), ...slots, ...programs], 2);
    },
    delegate: delegation('delegate'),
    stake: delegation('delegate_and_freeze'),
    burn(index, owner) {
      const slots = v2
        ? [null, ...holders(index), tree, null, null, noop, compression, REAL.core, SYSTEM]
        : [...holders(index, owner), tree, ...programs];
      return change('burn', index, [...head(owner), ...slots], 2);
    },
    holds(expected) {
      const data = Buffer.from(readData(localnet, address));
      const at = 80 + Number(data.readBigUInt64LE(64)) * changeBytes;
      return data.subarray(at, at + 32).equals(levels(expected)[depth]?.[0] ?? ZERO);
    },
  };
}
