import { AccountRole, createNoopSigner } from '@solana/kit';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { MalformedAccount } from '../../src/accounts/kind.ts';
import { describeAccount, readAccount } from '../../src/accounts/kinds.ts';
import { assertionsFor } from '../../src/lighthouse/assertions.ts';
import { preview } from '../../src/preview/preview.ts';
import {
  buildTransaction,
  createFlag,
  fund,
  fundedSigner,
  putAccount,
  SOL,
  TOKEN_PROGRAM_ADDRESS,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { mainnetRent } from '../mainnet/rebuild.ts';
import { findVault, getSleeperInstruction } from '../programs/sleeper.ts';
import { bytes } from './attacks/attack.ts';
import { CHAPTERS } from './attacks/chapters.ts';
import { requestFor } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const thief = createNoopSigner(await findVault());
fund(localnet, thief.address, SOL);

/** A well-formed account of every kind: each attack's target. */
const samples = [];
for (const { plan } of CHAPTERS.flatMap(({ attacks }) => attacks)) {
  const user = await fundedSigner(localnet);
  const {
    address,
    lamports,
    programAddress: program,
    data,
  } = localnet.chain.account((await plan({ localnet, user, thief })).target);
  if (data.length)
    samples.push({
      user: user.address,
      account: { address, lamports, program, executable: false, rentEpoch: 0n, size: data.length, data },
    });
}

const damage = fc.record({
  writes: fc.array(fc.tuple(fc.oneof(fc.nat(260), fc.nat()), fc.oneof(fc.nat(6), fc.constant(255))), {
    maxLength: 5,
  }),
  length: fc.option(fc.nat(400), { freq: 2 }),
  downloaded: fc.option(fc.nat(400), { freq: 2 }),
});

function damaged(account, { writes, length, downloaded }) {
  const data = new Uint8Array(length ?? account.size);
  data.set(account.data.slice(0, data.length));
  for (const [at, value] of writes) data[at % data.length] = value;
  return { ...account, size: data.length, data: data.slice(0, downloaded ?? undefined) };
}

function refusedOr(read) {
  try {
    read();
    return 'read';
  } catch (error) {
    if (error instanceof MalformedAccount) return 'refused';
    throw error;
  }
}

test('damaged data of any kind is read or refused by name, and never crashes', async () => {
  const ends = new Set();
  await fc.assert(
    fc.property(fc.constantFrom(...samples), damage, fc.nat(2), ({ user, account }, how, side) => {
      const broken = damaged(account, how);
      const [before, after] = [
        [broken, broken],
        [account, broken],
        [broken, account],
      ][side];
      const isUser = (address) => address === user;
      const accounts = new Map([[account.address, before]]);
      const context = {
        signer: user,
        alone: true,
        isUser,
        signsFor: isUser,
        accounts,
        rent: mainnetRent,
        after: new Map([[account.address, after]]),
        leftAs: (address) => (address === account.address ? after : undefined),
        failed: false,
        clock: { slot: 0n, unixTimestamp: 0n },
        holdersOver: () => [account.program],
        isKnown: () => false,
        instructions: [],
        calls: [],
      };
      ends.add(refusedOr(() => describeAccount(broken)));
      ends.add(
        refusedOr(() =>
          assertionsFor(
            readAccount(before, after, context)
              .flatMap((it) => it.guarantees)
              .filter(({ check }) => check.kind !== 'delta'),
            true,
          ),
        ),
      );
    }),
    { seed: 3, numRuns: 6_000 },
  );
  expect([...ends].sort()).toEqual(['read', 'refused']);
});

test('a malformed token account that names the user stops the preview, and is named', async () => {
  const user = await fundedSigner(localnet);
  const address = putAccount(localnet, {
    owner: TOKEN_PROGRAM_ADDRESS,
    data: bytes(thief.address, user.address, new Uint8Array(50)),
  });
  const sleeper = getSleeperInstruction({ flag: createFlag(localnet) });
  const instructions = [
    { ...sleeper, accounts: [...sleeper.accounts, { address, role: AccountRole.WRITABLE }] },
  ];
  const result = await preview(
    requestFor(localnet, user.address, [buildTransaction(localnet, { payer: user, instructions })]),
  );
  expect(result.problem).toMatchObject({
    code: 'malformed-account',
    cause: expect.stringContaining(address),
  });
});
