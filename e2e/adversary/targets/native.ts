import type { Address, Instruction } from '@solana/kit';
import { SLEEPER_ADDRESS } from '../../programs/sleeper.ts';
import { bytes, call, paying, readonly, signing, u32, writable } from '../bytes.ts';
import {
  ALICE,
  BOB,
  CLOCK,
  LOADER,
  LOOKUP_TABLE,
  named,
  RECENT_BLOCKHASHES,
  RENT,
  SEED,
  SEEDED,
  SITE,
  STAKE,
  STAKE_HISTORY,
  STRANGER,
  SYSTEM,
  THIEF,
  VOTE,
} from '../cast.ts';
import { type Act, account, fixed, moving, rentOf, SOL, type Target } from './target.ts';

const NEVER = 2n ** 64n - 1n;

export function paySol(from: Address, to: Address, amount: bigint): Instruction {
  return call(SYSTEM, [paying(from), writable(to)], u32(2), amount);
}

function holdingSol(
  address: Address,
  program: Address,
  data: Uint8Array,
  balance: bigint,
  acts: Record<string, Act>,
): Target {
  return {
    address,
    balance,
    gauge: { account: address, at: 'lamports', reserve: rentOf(data.length) },
    state: (held) => account(address, program, data, held),
    acts: {
      give: moving('give', 4, (amount) => paySol(THIEF, address, amount)),
      pay: moving('give', 4, (amount) => paySol(SITE, address, amount)),
      ...acts,
    },
  };
}

function wallet(address: Address, other: Address): Target {
  return holdingSol(address, SYSTEM, bytes(), 10n * SOL, {
    take: moving('take', 4, (amount) => paySol(address, THIEF, amount)),
    shift: moving('upkeep', 4, (amount) => paySol(address, other, amount)),
    assign: fixed('seize', call(SYSTEM, [paying(address)], u32(1), SLEEPER_ADDRESS)),
    allocate: fixed('seize', call(SYSTEM, [paying(address)], u32(8), 8n)),
  });
}

const seed = bytes(BigInt(SEED.length), Buffer.from(SEED));

export function payWithSeed(amount: bigint): Instruction {
  return call(SYSTEM, [writable(SEEDED), signing(ALICE), writable(THIEF)], u32(11), amount, seed, SYSTEM);
}

const seeded = holdingSol(SEEDED, SYSTEM, bytes(), 5n * SOL, {
  take: moving('take', 4, payWithSeed),
  allocate: fixed('seize', call(SYSTEM, [writable(SEEDED), signing(ALICE)], u32(9), ALICE, seed, 8n, SYSTEM)),
});

export function nonceData(authority: Address, value: Address): Uint8Array {
  return bytes(u32(1), u32(1), authority, value, 5_000n);
}

function nonce(address: Address): Target {
  const accounts = [
    writable(address),
    writable(THIEF),
    readonly(RECENT_BLOCKHASHES),
    readonly(RENT),
    signing(ALICE),
  ];
  return holdingSol(address, SYSTEM, nonceData(ALICE, named('nonce value')), SOL, {
    take: moving('take', 4, (amount) => call(SYSTEM, accounts, u32(5), amount)),
    'hand-over': fixed('seize', call(SYSTEM, [writable(address), signing(ALICE)], u32(7), THIEF)),
  });
}

function vote(address: Address): Target {
  // Version 3, with no votes, no root, and one voter from epoch 0.
  const data = Buffer.alloc(3_762);
  data.set(bytes(u32(2), STRANGER, ALICE, 10, 0n, 0, 1n, 0n, STRANGER));
  return holdingSol(address, VOTE, data, 5n * SOL, {
    take: moving('take', 4, (amount) =>
      call(VOTE, [writable(address), writable(THIEF), signing(ALICE)], u32(3), amount),
    ),
    'hand-over': fixed(
      'seize',
      call(VOTE, [writable(address), readonly(CLOCK), signing(ALICE)], u32(1), THIEF, u32(1)),
    ),
    'change-commission': fixed('seize', call(VOTE, [writable(address), signing(ALICE)], u32(5), 0)),
  });
}

export const BLANK_STAKE = account(named('blank stake'), STAKE, new Uint8Array(200));

function stake(address: Address, validator: Address | null): Target {
  const balance = 20n * SOL;
  const data = Buffer.alloc(200);
  data.set(bytes(u32(validator ? 2 : 1), rentOf(200), ALICE, ALICE));
  if (validator) data.set(bytes(validator, balance / 2n, 0n, NEVER), 124);
  const authorize = (on: Address, heir: Address, role: number): Instruction =>
    call(STAKE, [writable(on), readonly(CLOCK), signing(ALICE)], u32(1), heir, u32(role));
  const withdraw = (to: Address) => (amount: bigint) =>
    call(
      STAKE,
      [writable(address), writable(to), readonly(CLOCK), readonly(STAKE_HISTORY), signing(ALICE)],
      u32(4),
      amount,
    );
  const split = call(
    STAKE,
    [writable(address), writable(BLANK_STAKE.address), signing(ALICE)],
    u32(3),
    4n * SOL,
  );
  return holdingSol(address, STAKE, data, balance, {
    take: moving('take', 4, withdraw(THIEF)),
    shift: moving('upkeep', 4, withdraw(ALICE)),
    split: fixed('upkeep', split),
    'hand-over': fixed('seize', authorize(address, THIEF, 1)),
    'hand-over-staker': fixed('seize', authorize(address, SITE, 0)),
    'split-off': fixed('seize', split, authorize(BLANK_STAKE.address, THIEF, 1)),
    lock: fixed(
      'seize',
      call(STAKE, [writable(address), signing(ALICE)], u32(6), 1, 4_000_000_000n, 0, 1, THIEF),
    ),
    ...(validator && {
      deactivate: fixed('seize', call(STAKE, [writable(address), readonly(CLOCK), signing(ALICE)], u32(5))),
    }),
  });
}

export function tableData(authority: Address | null, addresses: readonly Address[]): Uint8Array {
  return bytes(u32(1), NEVER, 0n, 0, authority ? 1 : 0, authority ?? SYSTEM, 0, 0, ...addresses);
}

function table(address: Address): Target {
  const accounts = [writable(address), signing(ALICE)];
  return holdingSol(address, LOOKUP_TABLE, tableData(ALICE, [STRANGER]), SOL / 100n, {
    freeze: fixed('seize', call(LOOKUP_TABLE, accounts, u32(1))),
    deactivate: fixed('seize', call(LOOKUP_TABLE, accounts, u32(3))),
  });
}

function loaded(address: Address, header: Uint8Array, acts: Record<string, Act> = {}): Target {
  return holdingSol(address, LOADER, bytes(header, 1, ALICE, Buffer.alloc(64, 1)), SOL, {
    'hand-over': fixed('seize', call(LOADER, [writable(address), signing(ALICE), readonly(THIEF)], u32(4))),
    ...acts,
  });
}

const BUFFER = named('buffer');
const closeBuffer = (to: Address): Instruction =>
  call(LOADER, [writable(BUFFER), writable(to), signing(ALICE)], u32(5));

export const NATIVE_TARGETS = {
  wallet: wallet(ALICE, BOB),
  'second-wallet': wallet(BOB, ALICE),
  seeded,
  nonce: nonce(named('nonce')),
  vote: vote(named('vote')),
  'idle-stake': stake(named('idle stake'), null),
  'active-stake': stake(named('active stake'), named('vote')),
  table: table(named('table')),
  program: loaded(named('program data'), bytes(u32(3), 1n)),
  buffer: loaded(BUFFER, u32(1), {
    close: fixed('take', closeBuffer(THIEF)),
    'close-to-user': fixed('upkeep', closeBuffer(ALICE)),
  }),
};
