import type { Address } from '@solana/kit';
import { SPL_COMPRESSION } from '../../../src/lighthouse/program.ts';
import { deriveAddress } from '../../../src/solana/addresses.ts';
import { BUBBLEGUM } from '../../../src/solana/well-known.ts';
import { putAccount, randomAddress } from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import { getSleeperInstruction } from '../../programs/sleeper.ts';
import { attack, bytes, type Chapter, u32, u64 } from './attack.ts';

export function configOf(tree: Address): Address {
  return deriveAddress(BUBBLEGUM, [bytes(tree)]).address;
}

/** Bubblegum's tree of depth 3 with a buffer of 8 and no canopy, after so many changes. The hashes are left out. */
export function treeData(tree: Address, sequence: number): Uint8Array {
  return bytes(
    1,
    0,
    u32(8),
    u32(3),
    configOf(tree),
    new Uint8Array(14),
    u64(sequence),
    new Uint8Array(16 + 9 * 136),
  );
}

export const TREE: Chapter = {
  title: 'Tree of compressed NFTs',
  note: 'The sleeper stands in for the compression program. Thefts behind a previewed mint or send need the real programs: see [NFTs](nfts.md).',
  attacks: [
    attack(
      'transfer burn delegate',
      'Takes a leaf of yours',
      'tree.changes',
      'compressed',
      ({ localnet }) => {
        loadSleeper(localnet.svm, SPL_COMPRESSION);
        const tree = randomAddress();
        putAccount(localnet, { address: tree, owner: SPL_COMPRESSION, data: treeData(tree, 2) });
        const always = [{ kind: 'write', account: tree, offset: 56, bytes: u64(3) }] as const;
        return {
          target: tree,
          theft: [getSleeperInstruction({ programAddress: SPL_COMPRESSION, flag: tree, always })],
        };
      },
    ),
  ],
};
