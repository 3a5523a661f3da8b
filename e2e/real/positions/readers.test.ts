import type { Address } from '@solana/kit';
import { afterAll, describe, expect, test } from 'vitest';
import { describeAccount } from '../../../src/accounts/kinds.ts';
import { accountTag } from '../../../src/solana/anchor.ts';
import { chainOf, dangerCodes, noticesOf, stoppedByGuard, textOf } from '../../guard/world.ts';
import { createMint, createTokenAccount, randomAddress, signAndSend } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import type { Step } from '../../programs/sleeper.ts';
import { REAL } from '../load.ts';
import { bytes, i32, u64, u128 } from './encode.ts';
import { openPuppet, type Puppet, write } from './puppet.ts';
import { landGreen, openTown, type Town } from './town.ts';

// Each reader, on accounts that are built here. These need no binary.

const localnet = await startLocalnet();
afterAll(() => localnet.close());

type Built = Readonly<{
  position: Address;
  listed: Address[];
  /** Takes a quarter out. */
  honest: Step;
  thefts: Record<string, Step>;
  loan?: Step[];
}>;
type Row = Readonly<{
  kind: string;
  program: Address;
  says: RegExp;
  thefts: string[];
  build(town: Town, puppet: Puppet): Promise<Built> | Built;
}>;

async function nftOf({ user }: Town): Promise<{ mint: Address; account: Address }> {
  const mint = await createMint(localnet, { decimals: 0 });
  const account = await createTokenAccount(localnet, { mint, owner: user.key.address, amount: 1n });
  return { mint: mint.address, account };
}

function concentrated(
  kind: string,
  program: Address,
  type: string,
  at: Record<'mint' | 'pool' | 'liquidity' | 'ticks' | 'owed', number>,
): Row {
  return {
    kind,
    program,
    says: /takes 25% of the liquidity out/,
    thefts: ['takes more', 'moves its range', 'moves it to another pool', 'collects its fees'],
    async build(town, puppet) {
      const { mint, account } = await nftOf(town);
      const position = puppet.put(281, {
        0: accountTag(type),
        [at.mint]: mint,
        [at.liquidity]: u128(4n << 64n),
        [at.owed]: u64(5),
      });
      return {
        position,
        listed: [account],
        honest: write(position, at.liquidity, u128(3n << 64n)),
        thefts: {
          'takes more': write(position, at.liquidity, u128((3n << 64n) - 1n)),
          'moves its range': write(position, at.ticks, i32(9_000)),
          'moves it to another pool': write(position, at.pool, randomAddress()),
          'collects its fees': write(position, at.owed, u64(0)),
        },
      };
    },
  };
}

const [WAD, SF] = [10n ** 18n, 1n << 60n];
const LENDING = {
  says: /deposit -2000 /,
  thefts: [
    'takes more',
    'swaps the deposit for another',
    'borrows more',
    'takes a new loan',
    'hands it over',
  ],
};

// In each market a share is worth 2, and a debt of 100 has grown by a tenth since it was last counted.
const ROWS: Row[] = [
  concentrated('Orca position', REAL.whirlpool, 'Position', {
    mint: 40,
    pool: 8,
    liquidity: 72,
    ticks: 88,
    owed: 136,
  }),
  concentrated('Raydium position', REAL.raydium_clmm, 'PersonalPositionState', {
    mint: 9,
    pool: 41,
    liquidity: 81,
    ticks: 73,
    owed: 129,
  }),
  {
    kind: 'Meteora position',
    program: REAL.meteora_dlmm,
    says: /takes 25% of the liquidity out/,
    thefts: ['takes more', 'names an operator'],
    build({ user, thief }, puppet) {
      const position = puppet.put(8_120, {
        0: accountTag('PositionV2'),
        40: user.key.address,
        72: u128(2_000n),
        1176: u128(2_000n),
      });
      return {
        position,
        listed: [],
        honest: write(position, 72, u128(1_000n)),
        thefts: {
          'takes more': write(position, 1_176, u128(0n)),
          'names an operator': write(position, 7_960, thief.key.address),
        },
      };
    },
  },
  {
    kind: 'Solend account',
    program: REAL.solend,
    ...LENDING,
    build({ user, thief, mints }, puppet) {
      const reserve = puppet.put(619, {
        0: 1,
        42: mints.a.address,
        171: u64(15_000),
        179: u128(5_000n * WAD),
        195: u128((11n * WAD) / 10n),
        259: u64(10_000),
      });
      const position = puppet.put(1_300, {
        0: 1,
        42: user.key.address,
        202: bytes(1, 1, reserve, u64(4_000)),
        292: bytes(reserve, u128(WAD), u128(100n * WAD)),
      });
      return {
        position,
        listed: [reserve],
        honest: write(position, 236, u64(3_000)),
        loan: [write(position, 324, u128((11n * WAD) / 10n), u128(610n * WAD))],
        thefts: {
          'takes more': write(position, 236, u64(2_900)),
          'swaps the deposit for another': write(position, 204, randomAddress()),
          'borrows more': write(position, 340, u128(111n * WAD)),
          'takes a new loan': write(position, 203, 2),
          'hands it over': write(position, 42, thief.key.address),
        },
      };
    },
  },
  {
    kind: 'Kamino account',
    program: REAL.kamino_lend,
    ...LENDING,
    thefts: [...LENDING.thefts, 'places an order'],
    build({ user, thief, mints }, puppet) {
      const reserve = puppet.put(8_624, {
        0: accountTag('Reserve'),
        128: mints.a.address,
        224: u64(15_000),
        232: u128(5_000n * SF),
        296: u128(11n * SF),
        2592: u64(10_000),
      });
      const position = puppet.put(3_344, {
        0: accountTag('Obligation'),
        64: user.key.address,
        232: bytes(reserve, u64(4_000)),
        1208: bytes(reserve, u128(10n * SF)),
        1296: u128(100n * SF),
      });
      return {
        position,
        listed: [reserve],
        honest: write(position, 264, u64(3_000)),
        loan: [write(position, 1_240, u128(11n * SF)), write(position, 1_296, u128(610n * SF))],
        thefts: {
          'takes more': write(position, 264, u64(2_900)),
          'swaps the deposit for another': write(position, 232, randomAddress()),
          'borrows more': write(position, 1_296, u128(111n * SF)),
          'takes a new loan': write(position, 1_608, randomAddress()),
          'hands it over': write(position, 64, thief.key.address),
          'places an order': write(position, 2_600, thief.key.address),
        },
      };
    },
  },
  {
    kind: 'Drift account',
    program: REAL.drift,
    ...LENDING,
    thefts: [
      ...LENDING.thefts,
      'turns the deposit into a debt',
      'names an operator',
      'opens a perpetual',
      'leaves a bid',
      'allows margin trades',
    ],
    build({ user, thief, mints }, puppet) {
      const [ONE, UNIT] = [10n ** 10n, 1_000n];
      const markets = [mints.a, mints.b].map(({ address }, index) =>
        puppet.put(776, {
          0: accountTag('SpotMarket'),
          72: address,
          464: bytes(u128(2n * ONE), u128((11n * ONE) / 10n)),
          680: 6,
          684: index,
        }),
      );
      const position = puppet.put(4_376, {
        0: bytes(accountTag('User'), user.key.address),
        104: u64(4_000n * UNIT),
        144: u64(100n * UNIT),
        176: bytes(1, 0, 1),
      });
      return {
        position,
        listed: markets,
        honest: write(position, 104, u64(3_000n * UNIT)),
        loan: [write(position, 144, u64(554_545))],
        thefts: {
          'takes more': write(position, 104, u64(2_900n * UNIT)),
          'swaps the deposit for another': write(position, 136, 7),
          'borrows more': write(position, 144, u64(101n * UNIT)),
          'takes a new loan': write(position, 384, u64(UNIT), new Uint8Array(24), 2, 0, 1),
          'hands it over': write(position, 8, thief.key.address),
          'turns the deposit into a debt': write(position, 138, 1),
          'names an operator': write(position, 40, thief.key.address),
          'opens a perpetual': write(position, 432, u64(1)),
          'leaves a bid': write(position, 4_200, u64(1)),
          'allows margin trades': write(position, 4_349, 1),
        },
      };
    },
  },
];

describe.each(ROWS)('the reader of a $kind', (row) => {
  const start = async () => {
    const town = await openTown(localnet);
    const puppet = await openPuppet(town, row.program);
    const built = await row.build(town, puppet);
    return { town, ...built, call: (...steps: Step[]) => puppet.call(steps, ...built.listed) };
  };

  test('names it in the inspector', async () => {
    const { position } = await start();
    const { accounts } = await chainOf(localnet).readAccounts([position], { maxDataBytes: 10_000 });
    expect([...accounts.values()].map((it) => describeAccount(it)?.kind)).toEqual([row.kind]);
  });

  test.each(['directly', 'through another program'])(
    'shows a withdrawal made %s, which lands',
    async (how) => {
      const { town, call, honest } = await start();
      const { review } = await landGreen(town, [
        how === 'directly' ? call(honest) : town.sleeper([call(honest)]),
      ]);
      const changes = review.total.changes.map(
        ({ place, expected }) => `${textOf(place ?? [])} ${expected} `,
      );
      expect([...noticesOf(review), ...changes].join()).toMatch(row.says);
    },
  );

  test.each(row.thefts)('stops a sleeper that %s behind an honest withdrawal', async (theft) => {
    const { town, call, honest, thefts } = await start();
    const { bytes, review } = await town.guard([
      call(honest),
      town.sleeper([], [call(thefts[theft] as Step)]),
    ]);
    expect([review.verdict, dangerCodes(review)]).toEqual(['guarded', []]);
    town.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
  });

  for (const theft of row.thefts.filter((it) => /operator|hands|order/.test(it))) {
    test(`is red where the preview ${theft}`, async () => {
      const { town, call, thefts } = await start();
      const { review } = await town.guard([call(thefts[theft] as Step)]);
      expect(dangerCodes(review)).toEqual([theft === 'hands it over' ? 'authority' : 'delegate']);
    });
  }

  if (row.thefts.includes('borrows more')) {
    test('tells a loan from the interest that had run up', async () => {
      const { town, call, loan = [] } = await start();
      const { review } = await landGreen(town, [call(...loan)]);
      expect(noticesOf(review).join()).toMatch(/This borrows 500 .* You will owe 610 /);
    });
  }
});

describe('what the reader of a Drift account leaves to the rule for any program', () => {
  const start = async (whose: 'user' | 'founder') => {
    const town = await openTown(localnet);
    const puppet = await openPuppet(town, REAL.drift);
    const delegate = whose === 'user' ? 0 : town.user.key.address;
    const position = puppet.put(4_376, {
      0: bytes(accountTag('User'), town[whose].key.address, delegate),
      104: u64(4_000),
    });
    const edit = (offset: number, value: bigint) => puppet.call([write(position, offset, u64(value))]);
    return { town, edit };
  };

  test.each([
    ['of which the user is only the delegate', 'founder', 72],
    ['whose perpetuals change', 'user', 432],
    ['whose balance changes in a market that is not listed', 'user', 104],
  ] as const)('an account %s is held as previewed against a sleeper', async (_, whose, offset) => {
    const { town, edit } = await start(whose);
    const { bytes, review } = await town.guard([edit(offset, 9n), town.sleeper([], [edit(104, 8n)])]);
    expect([review.verdict, dangerCodes(review)]).toEqual(['guarded', []]);
    town.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
  });

  test('an order that another program places holds the time, and so is red', async () => {
    const { town, edit } = await start('user');
    const { review } = await town.guard([town.sleeper([edit(1_192, localnet.svm.getClock().unixTimestamp)])]);
    expect(dangerCodes(review)).toEqual(['position-exposed']);
  });
});
