import {
  AccountRole,
  appendTransactionMessageInstructions,
  compileTransaction,
  compressTransactionMessageUsingAddressLookupTables,
  createNoopSigner,
  createTransactionMessage,
  getTransactionEncoder,
  setTransactionMessageConfig,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import * as budget from '@solana-program/compute-budget';
import { getAdvanceNonceAccountInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assess } from '../../src/guard/assess/assessment.ts';
import { guard } from '../../src/guard/fit/guard.ts';
import { addressOf } from '../../src/lighthouse/lab.test-support.ts';
import { LIGHTHOUSE } from '../../src/lighthouse/program.ts';
import { emptyAccount } from '../../src/solana/account.ts';
import { InvalidTransaction } from '../../src/transaction/message.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { writeUnsigned } from '../../src/transaction/write-message.ts';
import { expectOnlyAdded } from '../mainnet/only-appended.ts';
import { mainnetRent } from '../mainnet/rebuild.ts';

// Messages are made by kit and read back by kit, so our own codec never judges itself.

const [USER, NONCE, ...PROGRAMS] = [1, 2, 3, 4, 5].map(addressOf);
const POOL = [
  ...Array.from({ length: 70 }, (_, index) => addressOf(20 + index)),
  LIGHTHOUSE,
  SYSTEM_PROGRAM_ADDRESS,
];
const TABLES = { [addressOf(6)]: POOL.slice(0, 40), [addressOf(7)]: POOL.slice(30) };
const { READONLY, WRITABLE, READONLY_SIGNER, WRITABLE_SIGNER } = AccountRole;

const meta = fc
  .record({
    address: fc.constantFrom(...POOL),
    role: fc.constantFrom(...Array(10).fill([READONLY, WRITABLE]).flat(), READONLY_SIGNER, WRITABLE_SIGNER),
  })
  .map((it) => ([LIGHTHOUSE, SYSTEM_PROGRAM_ADDRESS].includes(it.address) ? { ...it, role: READONLY } : it));
const call = fc.record({
  programAddress: fc.constantFrom(...PROGRAMS),
  accounts: fc.array(meta, { maxLength: 24, size: 'max' }),
  data: fc.uint8Array({ maxLength: 200, size: 'max' }),
});
const plan = fc.record({
  version: fc.constantFrom('legacy', 0, 1),
  calls: fc.array(call, { maxLength: 5 }),
  budgets: fc.shuffledSubarray([
    budget.getSetComputeUnitLimitInstruction({ units: 1_390_000 }),
    budget.getSetComputeUnitPriceInstruction({ microLamports: 7n }),
    budget.getSetLoadedAccountsDataSizeLimitInstruction({ accountDataSizeLimit: 9_000 }),
    budget.getRequestHeapFrameInstruction({ bytes: 65_536 }),
  ]),
  durable: fc.boolean(),
});

function wireOf({ version, calls, budgets, durable }) {
  const advance = getAdvanceNonceAccountInstruction({
    nonceAccount: NONCE,
    nonceAuthority: createNoopSigner(USER),
  });
  const empty = setTransactionMessageFeePayer(USER, createTransactionMessage({ version }));
  const lifetime = { blockhash: addressOf(8), lastValidBlockHeight: 0n };
  const message = appendTransactionMessageInstructions(
    [...(durable ? [advance] : []), ...(version === 1 ? [] : budgets), ...calls],
    setTransactionMessageLifetimeUsingBlockhash(lifetime, empty),
  );
  const config = { computeUnitLimit: 50_000, loadedAccountsDataSizeLimit: 9_000, priorityFeeLamports: 3n };
  const final =
    version === 0
      ? compressTransactionMessageUsingAddressLookupTables(message, TABLES)
      : version === 1
        ? setTransactionMessageConfig(config, message)
        : message;
  try {
    const bytes = Uint8Array.from(getTransactionEncoder().encode(compileTransaction(final)));
    return bytes.length <= (version === 1 ? 4_096 : 1_232) ? bytes : null;
  } catch {
    return null;
  }
}

const wire = plan.map(wireOf).filter((bytes) => bytes !== null);
const read = (bytes) => readMessage(decodeWire(bytes), new Map(Object.entries(TABLES)));

function guardOf(message, amongOthers) {
  const accounts = new Map([[USER, { ...emptyAccount(USER), lamports: 10n ** 10n }]]);
  const simulation = {
    slot: 1n,
    failure: null,
    logs: [],
    unitsConsumed: 0,
    after: accounts,
    innerInstructions: [],
  };
  const clock = { slot: 1n, epoch: 0n, unixTimestamp: 1n };
  const scene = {
    message,
    signers: [USER],
    now: accounts,
    before: accounts,
    simulation,
    clock,
    rent: mainnetRent,
  };
  const options = { amongOthers, slack: new Map(), nonceSeconds: 600, mayUseV1: false, rules: [] };
  return guard(assess(scene, { bps: 100, capBps: 1_000 }), options);
}

test('any valid message keeps its instructions, roles and version, and stays within the limits', async () => {
  const seen = new Set();
  await fc.assert(
    fc.property(wire, fc.boolean(), (bytes, amongOthers) => {
      const message = read(bytes);
      expect(writeUnsigned(message)).toEqual(bytes);
      const made = guardOf(message, amongOthers);
      seen.add(`${message.version} ${made.holds && made.dropped.length === 0 ? 'whole' : 'short'}`);
      if (!made.holds) return void expect(made.message).toBe(message);
      const edited = expectOnlyAdded(bytes, writeUnsigned(made.message), TABLES, [...made.assertions.keys()]);
      expect(edited.version).toBe(message.version);
    }),
    { seed: 3, numRuns: 400 },
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(['0 short', '0 whole', '1 whole', 'legacy short', 'legacy whole']),
  );
});

test('a transaction that is cut short or has bytes added is refused', async () => {
  await fc.assert(
    fc.property(wire, fc.nat(), fc.uint8Array({ minLength: 1, maxLength: 5_000 }), (bytes, cut, tail) => {
      expect(() => read(bytes.slice(0, cut % bytes.length))).toThrow(InvalidTransaction);
      expect(() => read(Uint8Array.from([...bytes, ...tail]))).toThrow(InvalidTransaction);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('a damaged transaction is refused with a reason, or read as exactly what it says', async () => {
  const damage = fc.array(fc.tuple(fc.oneof(fc.nat(), fc.nat(140)), fc.nat(255)), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.property(wire, damage, (whole, changes) => {
      const bytes = whole.slice();
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      try {
        const { messageBytes } = decodeWire(writeUnsigned(read(bytes)));
        expect(messageBytes).toEqual(decodeWire(bytes).messageBytes);
      } catch (error) {
        if (!(error instanceof InvalidTransaction)) throw error;
      }
    }),
    { seed: 3, numRuns: 1_000 },
  );
});
