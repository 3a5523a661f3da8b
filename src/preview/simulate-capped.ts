import type { Address } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';
import { ChainError } from '../chain/chain-error.ts';
import type { Simulation } from '../guard/simulation.ts';
import type { Account } from '../solana/account.ts';
import { findAddress } from '../solana/addresses.ts';
import { type Message, writableOf } from '../transaction/message.ts';
import type { Draft } from './drafts.ts';
import { MAX_DATA_BYTES, type State } from './read-state.ts';

/** A simulation cannot return part of an account. A reply that grows past this is abandoned. */
const MAX_REPLY_BYTES = 3 * 1024 * 1024;
/** The data asked for in one call after that; a single account may be larger. */
const MAX_CALL_BYTES = 2 * 1024 * 1024;

function inGroups(addresses: readonly Address[], sizeOf: (address: Address) => number): Address[][] {
  const groups: Address[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const address of addresses.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    bytes += sizeOf(address);
    if (bytes > MAX_CALL_BYTES) {
      groups.push([]);
      bytes = sizeOf(address);
    }
    groups.at(-1)?.push(address);
  }
  return groups;
}

/** Takes more round trips, and skips each large account that does not name the user: nothing would be said of it. */
async function simulateInPieces(
  chain: Chain,
  { wire, signers }: Draft,
  message: Message,
  { accounts, slots }: State,
): Promise<Simulation> {
  const skipped = writableOf(message).flatMap((address): Account[] => {
    const account = accounts.get(address);
    const irrelevant =
      account &&
      account.size > MAX_DATA_BYTES &&
      signers.every((signer) => findAddress(account.data, signer).length === 0);
    return irrelevant ? [account] : [];
  });
  const wanted = writableOf(message).filter(
    (address) => !skipped.some((account) => account.address === address),
  );
  const [first = [], ...others] = inGroups(wanted, (address) => accounts.get(address)?.size ?? 0);
  const run = (group: readonly Address[]): Promise<Simulation> =>
    chain.simulate(wire.bytes, { accounts: group, maxDataBytes: MAX_DATA_BYTES, minSlot: slots[1] });

  const simulation = await run(first);
  const after = new Map([
    ...simulation.after,
    ...skipped.map((account) => [account.address, account] as const),
  ]);
  for (const group of simulation.failure ? [] : others) {
    const piece = await run(group);
    if (piece.failure) return piece;
    for (const [address, account] of piece.after) after.set(address, account);
  }
  return simulation.failure ? simulation : { ...simulation, after };
}

/** Simulates the dapp's own bytes, and returns every writable account. */
export async function simulateCapped(
  chain: Chain,
  draft: Draft,
  message: Message,
  state: Promise<State>,
  minSlot?: bigint,
): Promise<Simulation> {
  try {
    const options = {
      accounts: writableOf(message),
      maxDataBytes: MAX_DATA_BYTES,
      maxReplyBytes: MAX_REPLY_BYTES,
      minSlot,
    };
    return await chain.simulate(draft.wire.bytes, options);
  } catch (error) {
    if (!(error instanceof ChainError) || error.code !== 'too-large') throw error;
    return simulateInPieces(chain, draft, message, await state);
  }
}
