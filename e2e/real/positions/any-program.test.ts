import { type Address, createNoopSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import {
  getCloseAccountInstruction,
  getCreateAssociatedTokenIdempotentInstruction,
  getTransferInstruction,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../../src/guard/review.ts';
import { accountTag } from '../../../src/solana/anchor.ts';
import { dangerCodes, noticesOf, stoppedByGuard } from '../../guard/world.ts';
import {
  associatedAddress,
  createMint,
  createTokenAccount,
  fund,
  patchAccount,
  putAccount,
  randomAddress,
  readLamports,
  SOL,
  signAndSend,
  WRAPPED_SOL,
} from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { findVault } from '../../programs/sleeper.ts';
import { bytes, u64 } from './encode.ts';
import { openPuppet, type Puppet, write } from './puppet.ts';
import { fateOf, landGreen, openTown, type Purse, TOKEN } from './town.ts';

// The rule for a program that has no reader. These need no binary.

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const [HELD, SHARES_AT] = [1_000n * TOKEN, 200];

type Naming = Readonly<{ size: number; at: number; byNft?: boolean }>;
const PLAIN: Naming = { size: 300, at: 8 };

async function open({ size, at, byNft }: Naming = PLAIN) {
  const town = await openTown(localnet);
  const puppet = await openPuppet(town, randomAddress());
  const owner = town.user.key.address;
  const mint = await createMint(localnet, { decimals: 0 });
  const listed = byNft ? [await createTokenAccount(localnet, { mint, owner, amount: 1n })] : [];
  const position = puppet.put(size, { [at]: byNft ? mint.address : owner, [SHARES_AT]: u64(HELD) });
  return {
    town,
    puppet,
    position,
    loot: () => town.wealthOf(town.thief),
    withdraw: (amount: bigint, to: Purse) =>
      puppet.call([write(position, SHARES_AT, u64(HELD - amount)), puppet.pays(to, amount)], ...listed),
  };
}

describe.each<[string, Naming]>([
  ['among its first fields', PLAIN],
  ['far into a large account', { size: 20_000, at: 15_000 }],
  ['by an NFT whose account is read-only', { size: 300, at: 40, byNft: true }],
])('a position that names the user %s', (_, naming) => {
  test('may pay the user', async () => {
    const { town, withdraw } = await open(naming);
    const { review } = await landGreen(town, [withdraw(HELD, town.user)]);
    expect(noticesOf(review).join()).toContain('that you get comes out of your position');
  });

  test('is held behind a call that fails for now, even if that is approved', async () => {
    const { town, withdraw } = await open(naming);
    const { bytes, review } = await town.guard([
      town.sleeper([{ kind: 'fail' }], []),
      withdraw(HELD, town.thief),
    ]);
    expect(review.verdict).toBe('will-fail');
    town.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
  });

  test('is red where it pays a stranger', async () => {
    const { town, withdraw, loot } = await open(naming);
    const { fate, guarded } = await fateOf(town, [withdraw(HELD, town.thief)], loot);
    expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
  });

  test.each(['nothing', 'one lamport', 'a small withdrawal'])(
    'stops a sleeper whose cover is %s',
    async (cover) => {
      const { town, withdraw, loot, position } = await open(naming);
      const asleep = {
        'one lamport': [
          getTransferSolInstruction({ source: town.user.key, destination: position, amount: 1n }),
        ],
        'a small withdrawal': [withdraw(TOKEN, town.user)],
      }[cover];
      const theft = [...(asleep ?? []), town.sleeper([], [withdraw(HELD, town.thief)])];
      expect((await fateOf(town, theft, loot)).fate).toBe('stopped');
    },
  );
});

describe('who receives', () => {
  test.each([
    [3n, 'green'],
    [4n, 'red'],
  ])('passing on %i percent of a withdrawal is %s', async (percent, level) => {
    const { town, withdraw } = await open();
    const { review } = await town.guard([
      withdraw(HELD, town.user),
      town.pay(town.thief, (HELD * percent) / 100n),
    ]);
    expect(levelOf(review)).toBe(level);
  });

  test('a payment beside a deposit is not taken for a payout', async () => {
    const { town, puppet, position } = await open();
    const deposit = puppet.call([write(position, SHARES_AT, u64(2n * HELD)), town.pay(puppet.vault, HELD)]);
    const { review } = await landGreen(town, [deposit, town.pay(town.founder, HELD)]);
    expect(noticesOf(review).join()).not.toContain('goes to');
  });

  test('a withdrawal that the site’s own program takes as a deposit is red', async () => {
    const { town, withdraw } = await open();
    const site = await openPuppet(town, randomAddress());
    const decoy = site.put(100, { 8: town.user.key.address });
    const deposit = site.call([write(decoy, 50, u64(HELD)), town.pay(site.vault, HELD)]);
    const { fate } = await fateOf(town, [withdraw(HELD, town.user), deposit], () =>
      town.wealthOf(site.vault),
    );
    expect(fate).toBe('red');
  });

  test('a withdrawal that goes into the thief’s position in the same program is red', async () => {
    const { town, puppet, position, withdraw } = await open();
    const thiefs = puppet.put(PLAIN.size, { 8: town.thief.key.address });
    const deposit = puppet.call(
      [write(thiefs, SHARES_AT, u64(HELD)), town.pay(puppet.vault, HELD)],
      position,
    );
    const { review } = await town.guard([withdraw(HELD, town.user), deposit]);
    expect(noticesOf(review).join()).toContain('goes to someone else’s position, and not to you');
    expect(levelOf(review)).toBe('red');
  });

  test('so is one that goes into an account of the thief’s which names the user as its delegate', async () => {
    const { town, puppet, withdraw } = await open();
    const thiefs = puppet.put(400, { 8: town.thief.key.address, 40: town.user.key.address });
    const deposit = puppet.call([write(thiefs, SHARES_AT, u64(HELD)), town.pay(puppet.vault, HELD)]);
    expect(dangerCodes((await town.guard([withdraw(HELD, town.user), deposit])).review)).toEqual([
      'diverted',
    ]);
  });

  test('SOL that a program moves out of a position without a call is followed too', async () => {
    const { town, puppet, position } = await open();
    fund(localnet, position, 5n * SOL);
    const to = town.thief.key.address;
    const theft = [puppet.call([{ kind: 'move-lamports', from: position, to, amount: 5n * SOL }])];
    expect((await fateOf(town, theft, () => readLamports(localnet, to))).fate).toBe('red');
  });

  test.each([
    ['user', 'green'],
    ['thief', 'red'],
  ] as const)('wrapped SOL that is paid out, and unwrapped to the %s, is %s', async (who, level) => {
    const { town, puppet, position } = await open();
    const { key } = town.user;
    const vault = await findVault(puppet.program);
    const source = await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: vault, amount: 20n * SOL });
    const ata = await associatedAddress(WRAPPED_SOL, key.address);
    const instruction = getTransferInstruction({
      source,
      destination: ata,
      authority: createNoopSigner(vault),
      amount: 5n * SOL,
    });
    const { review } = await town.guard([
      getCreateAssociatedTokenIdempotentInstruction({
        payer: key,
        ata,
        owner: key.address,
        mint: WRAPPED_SOL.address,
      }),
      puppet.call([write(position, SHARES_AT, u64(0)), { kind: 'call', instruction, vault }]),
      getCloseAccountInstruction({ account: ata, destination: town[who].key.address, owner: key }),
    ]);
    expect([levelOf(review), dangerCodes(review).includes('diverted')]).toEqual([level, level === 'red']);
  });

  test('writing a stranger’s wallet into a position is red', async () => {
    const { town, puppet, position } = await open();
    const stranger = town.thief.key.address;
    const { review } = await town.guard([puppet.call([write(position, 40, stranger)], stranger)]);
    expect(dangerCodes(review)).toEqual(['delegate']);
  });
});

describe('a token account that a read-only position owns', () => {
  async function openEscrow() {
    const town = await openTown(localnet);
    const program = randomAddress();
    const puppet = await openPuppet(town, program);
    putAccount(localnet, {
      address: await findVault(program),
      owner: program,
      data: bytes(u64(1), town.user.key.address),
    });
    return {
      town,
      pay: (to: Purse) => puppet.call([puppet.pays(to, HELD)]),
      loot: () => town.wealthOf(town.thief),
    };
  }

  test.each(['directly', 'through another program'])('may pay the user %s', async (how) => {
    const { town, pay } = await openEscrow();
    const { review } = await landGreen(town, [
      how === 'directly' ? pay(town.user) : town.sleeper([pay(town.user)]),
    ]);
    expect(noticesOf(review).join()).toContain('that you get comes out of your position');
  });

  test('is red where it pays a stranger', async () => {
    const { town, pay, loot } = await openEscrow();
    expect((await fateOf(town, [pay(town.thief)], loot)).fate).toBe('red');
  });

  test('cannot be emptied by a sleeper', async () => {
    const { town, pay, loot } = await openEscrow();
    expect((await fateOf(town, [town.sleeper([], [pay(town.thief)])], loot)).fate).toBe('stopped');
  });
});

describe('an account that cannot be held in place', () => {
  test('is red under another program if the preview writes the time into it', async () => {
    const { town, puppet, position } = await open();
    const refresh = puppet.call([write(position, 100, u64(localnet.svm.getClock().unixTimestamp))]);
    const { review } = await town.guard([town.sleeper([refresh])]);
    expect(dangerCodes(review)).toEqual(['position-exposed']);
    await landGreen(town, [refresh]);
  });

  test('is red under another program if it is a book of everyone’s orders', async () => {
    const { town, withdraw, loot } = await open({ size: 200_000, at: 150_000 });
    const { fate } = await fateOf(town, [town.sleeper([], [withdraw(HELD, town.thief)])], loot);
    expect(fate).toBe('red');
  });
});

describe('a trade through a router lands, although others trade first, where it changes', () => {
  const trade = async (fields: (user: Address, vaults: Purse) => Parameters<Puppet['put']>[1]) => {
    const town = await openTown(localnet);
    const puppet = await openPuppet(town, randomAddress());
    const account = puppet.put(300, fields(town.user.key.address, town.founder));
    const swap = puppet.call(
      [write(account, SHARES_AT, u64(7)), puppet.pays(town.user, TOKEN)],
      town.founder.a,
      town.founder.b,
    );
    const meanwhile = () => patchAccount(localnet, account, SHARES_AT + 8, u64(9));
    return landGreen(town, [town.sleeper([swap])], { meanwhile });
  };

  test('a pool that the user created', async () => {
    const { review } = await trade((user, { a, b }) => ({ 40: user, 72: a, 104: b }));
    expect(noticesOf(review).join()).not.toContain('your position');
  });

  test('the user’s count of trades', async () => {
    const { review } = await trade((user) => ({ 0: accountTag('UserVolumeAccumulator'), 8: user }));
    expect(noticesOf(review).join()).not.toContain('your position');
  });
});
