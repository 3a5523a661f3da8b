import { createNoopSigner } from '@solana/kit';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { afterAll, expect, test } from 'vitest';
import { levelOf } from '../../../src/guard/review.ts';
import { accountTag } from '../../../src/solana/anchor.ts';
import { dangerCodes, noticesOf, stoppedByGuard, worstIn } from '../../guard/world.ts';
import { fund, putAccount, SOL, signAndSend } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { REAL } from '../load.ts';
import { bytes, derived, seed, u16, u32, u64 } from './encode.ts';
import { openPuppet, write } from './puppet.ts';
import { openTown } from './town.ts';

// The reader of Squads, on accounts that are built here. These need no binary.

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const [APPROVALS, MEMBERS] = [58, 96];

/** A vault of 100 SOL, and a proposal to pay the thief, unless `amount` is null. */
async function start(amount: bigint | null = SOL) {
  const town = await openTown(localnet);
  const puppet = await openPuppet(town, REAL.squads);
  const [user, thief] = [town.user.key.address, town.thief.key.address];
  const multisig = puppet.put(200, {
    0: accountTag('Multisig'),
    72: u16(2),
    [MEMBERS]: bytes(u32(1), user, 7),
  });
  const under = (...seeds: Parameters<typeof derived>[1][]) =>
    derived(REAL.squads, seed('multisig'), multisig, ...seeds);
  const vault = under(seed('vault'), 3);
  fund(localnet, vault, 100n * SOL);
  const proposal = puppet.put(200, { 0: accountTag('Proposal'), 8: bytes(multisig, u64(7), 1) });
  if (amount !== null) {
    const transfer = bytes(2, u32(2), 0, 1, u32(12), u32(2), u64(amount));
    const message = bytes(1, 1, 1, u32(3), vault, thief, SYSTEM, u32(1), transfer, u32(0));
    const data = bytes(accountTag('VaultTransaction'), multisig, thief, u64(7), 0, 3, 0, u32(0), message);
    putAccount(localnet, { address: under(seed('transaction'), u64(7)), owner: REAL.squads, data });
  }
  return {
    town,
    vault,
    thief,
    listing: puppet.call([], multisig),
    approve: puppet.call([write(proposal, APPROVALS, u32(1), user)], multisig),
    addMember: puppet.call([write(multisig, MEMBERS, u32(2), user, 7, thief, 7)]),
  };
}

test.each([
  [50n, 'green'],
  [51n, 'red'],
])('a vote to pay %i percent of the vault is %s, and names the recipient', async (percent, level) => {
  const { town, approve, thief } = await start(percent * SOL);
  const { review } = await town.guard([approve]);
  expect(levelOf(review)).toBe(level);
  expect(noticesOf(review).join()).toContain(`Proposal 7 sends ${percent * SOL} SOL to ${thief}`);
});

test('a vote for what cannot be read is red', async () => {
  const { town, approve } = await start(null);
  expect(dangerCodes((await town.guard([approve])).review)).toEqual(['vote']);
});

test('a new member is red', async () => {
  const { town, addMember } = await start();
  expect(dangerCodes((await town.guard([addMember])).review)).toEqual(['authority']);
});

test.each(['approve', 'addMember'] as const)('a sleeper cannot %s', async (action) => {
  const world = await start();
  const { town } = world;
  const guarded = await town.guard([town.sleeper([], [world[action]])]);
  expect(levelOf(guarded.review)).toBe('green');
  town.wake();
  expect(stoppedByGuard(await signAndSend(localnet, guarded.bytes, [town.user.key]))).toBe(true);
});

// The stand-in cannot sign for the vault, so here the vault's key is one of the transaction's, as a preview allows.
test.each([
  [50n, 'green'],
  [51n, 'red'],
])('%i percent leaving a vault counts in the worst case, and is %s', async (percent, level) => {
  const { town, vault, thief, listing } = await start();
  const pay = getTransferSolInstruction({
    source: createNoopSigner(vault),
    destination: thief,
    amount: percent * SOL,
  });
  const { review } = await town.guard([listing, pay]);
  expect(levelOf(review)).toBe(level);
  expect(worstIn(review.total, 'SOL')).toBeLessThan(-percent * SOL);
});
