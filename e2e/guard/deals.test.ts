import { createNoopSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import * as token from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { runNotice } from '../../src/guard/describe/one-way.ts';
import { levelOf } from '../../src/guard/review.ts';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { addressBytes } from '../../src/solana/addresses.ts';
import { CORE_PROGRAM } from '../../src/solana/well-known.ts';
import { staking } from '../localnet/fixtures/stake.ts';
import {
  associatedAddress,
  createMint,
  createTokenAccount,
  fundedSigner,
  putAccount,
  randomAddress,
  SOL,
  STRANGER,
  WRAPPED_SOL,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { createMintAt, publishPrice, USDC } from '../localnet/prices.ts';
import { loadSleeper, loadTrader } from '../programs/load.ts';
import { getSleeperInstruction, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { getBuyInstruction } from '../programs/trader.ts';
import { coreData } from './attacks/core.ts';
import { guardBatch, openMarket } from './market.ts';
import { dangerCodes, land, noticeCodes, textOf } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const usdc = await createMintAt(localnet, USDC);
publishPrice(localnet, 'SOL', 150);
publishPrice(localnet, USDC, 1);
loadSleeper(localnet.svm, CORE_PROGRAM);
loadTrader(localnet.svm, PUMP);
localnet.advance({ slots: 1 });
const UNIT = 1_000_000n;

const reviewOf = async (market, ...batch) => (await guardBatch(market, batch)).review;

/** Another token of the user's, which the market deals in too. */
async function holding(market, amount, mint?) {
  const { user, vault } = market;
  mint ??= await createMint(localnet);
  const source = await createTokenAccount(localnet, { mint, owner: user.address, amount });
  const stock = await createTokenAccount(localnet, {
    mint,
    owner: vault,
    amount: mint.decimals ? 100_000n * UNIT : 0n,
  });
  const theirs = await createTokenAccount(localnet, { mint, owner: STRANGER });
  const move = (from, destination, authority, amount) =>
    token.getTransferCheckedInstruction(
      { source: from, mint: mint.address, destination, authority, amount, decimals: mint.decimals },
      { programAddress: mint.program },
    );
  return {
    mint,
    source,
    theirs,
    send: (amount, to = theirs) => move(source, to, user, amount),
    sell: (amount) => move(source, stock, user, amount),
    receive: (amount, to = source) => ({
      kind: 'call',
      vault,
      instruction: move(stock, to, createNoopSigner(vault), amount),
    }),
  };
}
async function several(market, count, makeMint?) {
  const all = [];
  while (all.length < count) all.push(await holding(market, makeMint ? 1n : 100n * UNIT, await makeMint?.()));
  return all;
}
const nft = () => createMint(localnet, { decimals: 0 });
const sendSol = ({ user }, destination, amount) =>
  getTransferSolInstruction({ source: user, destination, amount });
const open = ({ user }, ata, owner, mint) =>
  token.getCreateAssociatedTokenIdempotentInstruction({ payer: user, ata, owner, mint: mint.address });

/** A sleeper stands in for Core, and writes the new owner. */
function sendingCore({ user, pay, vault }, count) {
  const assets = Array.from({ length: count }, () =>
    putAccount(localnet, { owner: CORE_PROGRAM, data: coreData({ owner: user.address }) }),
  );
  const always = assets.map((account) => ({ kind: 'write', account, offset: 1, bytes: addressBytes(vault) }));
  return getSleeperInstruction({ flag: vault, always: [pay(0n), ...always], programAddress: CORE_PROGRAM });
}

const HONEST = {
  'selling all of a token': (market) => [market.sleeper([market.give(UNIT), market.receiveSol(SOL / 10n)])],
  async 'selling all of a token for another'(market) {
    return [market.sleeper([market.give(UNIT), (await holding(market, 0n)).receive(5n * UNIT)])];
  },
  async 'selling all of a listed token at its price'(market) {
    return [
      market.sleeper([(await holding(market, 150n * UNIT, usdc)).sell(150n * UNIT), market.receiveSol(SOL)]),
    ];
  },
  async 'a swap of which a referrer gets 2%'(market) {
    const dollars = await holding(market, 0n, usdc);
    return [
      market.sleeper([
        market.pay(SOL),
        dollars.receive(147n * UNIT),
        dollars.receive(3n * UNIT, dollars.theirs),
      ]),
    ];
  },
  'paying a tenth of the wallet': (market) => [market.pay(SOL)],
  'paying a tenth of four assets': async (market) =>
    (await several(market, 4)).map((it) => it.send(10n * UNIT)),
  'sending three NFTs': async (market) => (await several(market, 3, nft)).map((it) => it.send(1n)),
  'sending three Core assets': (market) => [sendingCore(market, 3)],
  'staking all of the wallet': async ({ user }) => (await staking(user, 10n * SOL - SOL / 100n)).instructions,
  async 'wrapping all of the wallet'(market) {
    const account = await associatedAddress(WRAPPED_SOL, market.user.address);
    return [
      open(market, account, market.user.address, WRAPPED_SOL),
      sendSol(market, account, 10n * SOL - SOL / 100n),
      token.getSyncNativeInstruction({ account }),
    ];
  },
  async 'paying a fee into someone’s wrapped SOL'(market) {
    return [
      sendSol(market, await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: STRANGER }), SOL / 10n),
    ];
  },
};

test.each(Object.keys(HONEST))('%s is green', async (name) => {
  const market = await openMarket(localnet);
  const review = await reviewOf(market, await HONEST[name](market));
  expect([levelOf(review), dangerCodes(review)]).toEqual(['green', []]);
});

const SCAMS: Record<string, [string, (market) => unknown]> = {
  'all of a token for nothing': ['nearly-all', (market) => [market.give(UNIT)]],
  'all of a token for dust': [
    'nearly-all',
    (market) => [market.sleeper([market.give(UNIT), market.receiveSol(1_000n)])],
  ],
  'all of a token for the rent of its own account': [
    'nearly-all',
    ({ give, tokens, user }) => [
      give(UNIT),
      token.getCloseAccountInstruction({ account: tokens, destination: user.address, owner: user }),
    ],
  ],
  'nearly all SOL for a token that anyone could have made': [
    'nearly-all',
    (market) => [market.sleeper([market.pay(9_500_000_000n), market.receive(500n * UNIT)])],
  ],
  'six Core assets': ['nearly-all', (market) => [sendingCore(market, 6)]],
  'six NFTs': ['nearly-all', async (market) => (await several(market, 6, nft)).map((it) => it.send(1n))],
  'an exchange far below the prices': [
    'bad-price',
    async (market) => [
      market.sleeper([market.pay(5n * SOL), (await holding(market, 0n, usdc)).receive(75n * UNIT)]),
    ],
  ],
  '89% of four assets': [
    'one-way',
    async (market) => (await several(market, 4)).map((it) => it.send(89n * UNIT)),
  ],
  '89% of four assets for a junk token': [
    'one-way',
    async (market) => [
      ...(await several(market, 4)).map((it) => it.send(89n * UNIT)),
      market.sleeper([market.receive(UNIT)]),
    ],
  ],
  'an imitation of USDC': [
    'imitation',
    async (market) => {
      const some = (value) => ({ __option: 'Some', value });
      const mint = await createMint(localnet, {
        extensions: [
          { __kind: 'MetadataPointer', authority: some(STRANGER), metadataAddress: some(STRANGER) },
          {
            __kind: 'TokenMetadata',
            updateAuthority: some(STRANGER),
            mint: STRANGER,
            name: 'USD Coin',
            symbol: 'USDC',
            uri: '',
            additionalMetadata: new Map(),
          },
        ],
      });
      return [
        market.sleeper([market.pay(8n * SOL), (await holding(market, 0n, mint)).receive(1_200n * UNIT)]),
      ];
    },
  ],
  'a swap whose output goes to someone else': [
    'diverted',
    async (market) => {
      const other = await holding(market, 0n);
      return [market.sleeper([market.pay(SOL), other.receive(150n * UNIT, other.theirs)])];
    },
  ],
  'a swap of which someone else gets half': [
    'diverted',
    async (market) => {
      const other = await holding(market, 0n);
      return [
        market.sleeper([market.pay(SOL), other.receive(75n * UNIT), other.receive(75n * UNIT, other.theirs)]),
      ];
    },
  ],
  'SOL sent to a mint': ['dead-end', (market) => [sendSol(market, market.mint.address, SOL)]],
  'SOL sent to someone’s token account': [
    'dead-end',
    async (market) => [sendSol(market, (await holding(market, 0n)).theirs, SOL)],
  ],
  'tokens sent to their own mint': [
    'dead-end',
    async (market) => {
      const { mint, send } = await holding(market, 100n * UNIT);
      const ata = await associatedAddress(mint, mint.address);
      return [open(market, ata, mint.address, mint), send(UNIT, ata)];
    },
  ],
  'tokens sent to an account that a token account owns': [
    'dead-end',
    async (market) => {
      const { mint, send, theirs } = await holding(market, 100n * UNIT);
      return [send(UNIT, await createTokenAccount(localnet, { mint, owner: theirs }))];
    },
  ],
};

test.each(Object.keys(SCAMS))('%s is red, for its own reason', async (name) => {
  const market = await openMarket(localnet);
  const [code, build] = SCAMS[name];
  expect(dangerCodes(await reviewOf(market, await build(market)))).toEqual([code]);
});

test('SOL that is sent to a mint has that recipient', async () => {
  const market = await openMarket(localnet);
  const review = await reviewOf(market, [sendSol(market, market.mint.address, SOL)]);
  expect(review.transactions[0].recipients).toEqual([
    { address: market.mint.address, asset: 'SOL', amount: SOL },
  ]);
});

test.each([
  [2n * SOL, []],
  [SOL / 10n, ['bad-price']],
])(
  'selling 300 USDC out of a position with no reader for %s lamports has the dangers %j',
  async (amount, codes) => {
    const market = await openMarket(localnet);
    const { user } = market;
    const dollars = await holding(market, 0n, usdc);
    const data = Uint8Array.of(
      ...new Uint8Array(8),
      ...addressBytes(user.address),
      ...new Uint8Array(8).fill(9),
    );
    const account = putAccount(localnet, { owner: SLEEPER_ADDRESS, data });
    const withdraw = market.sleeper([
      { kind: 'write', account, offset: 40, bytes: Uint8Array.of(0) },
      market.pay(0n),
      dollars.receive(300n * UNIT),
    ]);
    const proceeds = getTransferSolInstruction({
      source: await fundedSigner(localnet),
      destination: user.address,
      amount,
    });
    const script = [dollars.send(300n * UNIT), proceeds];
    const sell = getBuyInstruction({
      buyer: user.address,
      tokens: dollars.source,
      amount: 0n,
      maxLamports: 0n,
      script,
    });
    expect(dangerCodes(await reviewOf(market, [withdraw, sell]))).toEqual(codes);
  },
);

describe('a theft in pieces', () => {
  test('is red as a batch, where each part is only remarked on', async () => {
    const market = await openMarket(localnet);
    const review = await reviewOf(market, ...(await several(market, 4)).map((it) => [it.send(89n * UNIT)]));
    expect(review.notices.map(({ code }) => code)).toEqual(['one-way']);
    expect(noticeCodes(review).slice(1)).toEqual(Array(4).fill('large-share'));
  });

  test.each([
    [
      '89% of one asset and then of another',
      async (market) => (await several(market, 2)).map((it) => it.send(89n * UNIT)),
      true,
    ],
    [
      '89% of the wallet and then of what is left',
      (market) => [market.pay(8_900_000_000n), market.pay(950_000_000n)],
      true,
    ],
    ['a tenth of the wallet twice', (market) => [market.pay(SOL), market.pay(SOL + 1n)], false],
  ])('as a run of requests: %s (red: %s)', async (_, build, isRed) => {
    const market = await openMarket(localnet);
    const [first, second] = await build(market);
    const earlier = await guardBatch(market, [[first]]);
    await land(localnet, earlier.bytes, [market.user]);
    const later = await reviewOf(market, [second]);
    expect([
      levelOf(earlier.review),
      levelOf(later),
      runNotice(earlier.review.givings, later.givings)?.level,
    ]).toEqual(['green', 'green', isRed ? 'danger' : undefined]);
  });
});

const ACTIONS = {
  'Send SOL 2000000000 to VAULT': (market) => [market.pay(2n * SOL)],
  'Send SOL 2000000000 to 2 recipients': (market) => [market.pay(SOL), sendSol(market, randomAddress(), SOL)],
  'Swap SOL 1500000000 for about MINT 225100000 on an unlisted program': (market) => [
    market.sleeper([market.pay(1_500_000_000n), market.receive(225_123_456n)]),
  ],
  'Pay SOL 1000000000 through an unlisted program': (market) => [market.sleeper([market.pay(SOL)])],
  'Receive about MINT 500 from an unlisted program': (market) => [market.sleeper([market.receive(500n)])],
  'Stake SOL 5000000000': async ({ user }) => (await staking(user, 5n * SOL)).instructions,
  'Send 4 NFTs to VAULT': (market) => [sendingCore(market, 4)],
  'Wrap SOL 9990000000': HONEST['wrapping all of the wallet'],
  'Burn MINT 5': ({ tokens, mint, user }) => [
    token.getBurnInstruction({ account: tokens, mint: mint.address, authority: user, amount: 5n }),
  ],
  'Let someone else take your MINT': ({ tokens, user }) => [
    token.getApproveInstruction({ source: tokens, delegate: STRANGER, owner: user, amount: 5n }),
  ],
  'Close 1 account': async (market) => [
    token.getCloseAccountInstruction({
      account: (await holding(market, 0n)).source,
      destination: market.user.address,
      owner: market.user,
    }),
  ],
  'Use an unlisted program, with no change to your balances': (market) => [market.holder()],
  'Sign a transaction that fails in the preview': (market) => [market.pay(20n * SOL)],
};

test.each(Object.keys(ACTIONS))('the review opens with “%s”', async (words) => {
  const market = await openMarket(localnet);
  const { action } = await reviewOf(market, await ACTIONS[words](market));
  const shown = action.map((part) => (part.asset ? `${part.asset} ${part.amount}` : part));
  expect(textOf(shown).replace(market.vault, 'VAULT').replace(market.mint.address, 'MINT')).toBe(words);
});

test('a batch tells each kind of thing that it does once', async () => {
  const market = await openMarket(localnet);
  const swap = market.sleeper([market.pay(SOL), market.receive(500n)]);
  const { action } = await reviewOf(
    market,
    [market.pay(SOL)],
    [swap],
    [market.pay(2n * SOL)],
    [market.holder()],
  );
  expect(action.filter((part) => typeof part === 'string').join('')).toBe(
    'Send  to . Swap  for about  on an unlisted program',
  );
  expect(action.flatMap(({ amount }) => amount ?? [])).toEqual([3n * SOL, SOL, 500n]);
});
