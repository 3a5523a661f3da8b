import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferCheckedInstruction, getTransferInstruction } from '@solana-program/token';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { BUILT_IN_NETWORKS } from '../../src/chain/networks.ts';
import { feedAccountsOf, feedsFor, pricesOf } from '../../src/chain/prices/dollars.ts';
import { FEEDS } from '../../src/chain/prices/feeds.ts';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { createMintAt, publishPrice, USDC } from '../localnet/prices.ts';
import { guardInstructions } from './world.ts';

const { SOL, patchAccount, putAccount, randomAddress, readData } = fixtures;
const JUPSOL = 'jupSoLaHXQiZZTSfEWMTRRgpnyFm8f6sZdosWBjx93v';
const localnet = await startLocalnet();
afterAll(() => localnet.close());
beforeEach(() => {
  for (const address of FEEDS.flatMap(feedAccountsOf)) putAccount(localnet, { address });
  localnet.reset();
});

async function pricesOfPayment() {
  const source = await fixtures.fundedSigner(localnet);
  const pay = getTransferSolInstruction({ source, destination: randomAddress(), amount: SOL });
  return (await guardInstructions(localnet, source, [pay])).review.prices;
}

async function pricesOfTransfer(mint, { associated = true, checked = false } = {}) {
  const authority = await fixtures.fundedSigner(localnet);
  const open = (owner) => fixtures.createTokenAccount(localnet, { mint, owner, amount: 900n, associated });
  const transfer = { source: await open(authority.address), destination: await open(randomAddress()) };
  const build = checked ? getTransferCheckedInstruction : getTransferInstruction;
  const send = build({ ...transfer, authority, amount: 5n, mint: mint.address, decimals: mint.decimals });
  return (await guardInstructions(localnet, authority, [send])).review.prices;
}

test.each([
  ['SOL', '7UVimffxr9ow1uXYxsr4LHAcV58mLzhmwaeKvJ1pjLiE', '7AviUf9nL62mcxNbQGKm4nKDQnPjswo6c5MX4D57HmyE'],
  [USDC, 'Dpw1EAVrSB1ibxiDQyTAW6Zip3J4Btk2x4SgApQCeFbX', '6HAuqASbHEh4w4REJEUUUCginTLfj1kwCh215ZLtMkrT'],
])("the feed of %s is looked for at mainnet's two accounts", (asset, ...accounts) => {
  expect(feedAccountsOf(FEEDS.find((feed) => feed.asset === asset))).toEqual(accounts);
});

test.each([0, 1])("a payment is priced by Pyth's deployment %i, within its two reads", async (deployment) => {
  publishPrice(localnet, 'SOL', 150, { deployment, age: 180 });
  expect(await pricesOfPayment()).toEqual({ SOL: 150 / 1e9 });
  const reads = localnet.calls.filter(({ method }) => method === 'getMultipleAccounts');
  expect(reads.map(({ params }) => params[0].length)).toEqual([2, 5]);
});

test.each([0, 1])('the newer of two prices counts, in deployment %i', async (deployment) => {
  publishPrice(localnet, 'SOL', 140, { deployment: 1 - deployment, age: 60 });
  publishPrice(localnet, 'SOL', 150, { deployment, age: 5 });
  expect(await pricesOfPayment()).toEqual({ SOL: 150 / 1e9 });
});

const published = (price = 150, options = {}) => publishPrice(localnet, 'SOL', price, options);

test.each([
  ['missing', () => {}],
  ['stale', () => published(150, { age: 181 })],
  ['from the future', () => published(150, { age: -181 })],
  ['zero', () => published(0)],
  ['negative', () => patchAccount(localnet, published(), 80, [0xff])],
  ['in wide doubt', () => patchAccount(localnet, published(), 85, [1])],
  ['of another feed', () => patchAccount(localnet, published(), 41, [0])],
  ['too large for a number', () => patchAccount(localnet, published(), 89, [0, 0, 0, 1])],
  [
    'partly verified',
    () => {
      const address = published();
      patchAccount(localnet, address, 40, [0, 5, ...readData(localnet, address).subarray(41, -1)]);
    },
  ],
  [
    'under another program',
    () => {
      const address = published();
      putAccount(localnet, { address, owner: randomAddress(), data: readData(localnet, address) });
    },
  ],
])('a price that is %s shows nothing', async (_, arrange) => {
  arrange();
  expect(await pricesOfPayment()).toEqual({});
});

test.each([
  ['the associated account', { associated: true, checked: false }],
  ['the mint', { associated: false, checked: true }],
])('a token is priced where the transaction names only %s', async (_, options) => {
  publishPrice(localnet, USDC, 0.9998);
  expect(await pricesOfTransfer(await createMintAt(localnet, USDC), options)).toEqual({
    [USDC]: 0.9998 / 1e6,
  });
});

test("a token quoted in SOL has a price only with SOL's", async () => {
  const mint = await createMintAt(localnet, JUPSOL, 9);
  publishPrice(localnet, JUPSOL, 1.25);
  expect(await pricesOfTransfer(mint)).toEqual({});
  published(100);
  expect(await pricesOfTransfer(mint)).toEqual({ SOL: 100 / 1e9, [JUPSOL]: 125 / 1e9 });
});

test("wrapped SOL has SOL's price, and an unlisted token has none", () => {
  const { address } = fixtures.WRAPPED_SOL;
  const info = { [address]: { decimals: 9 }, [randomAddress()]: { decimals: 9 } };
  expect(pricesOf(new Map([['SOL', 150]]), info)).toEqual({ SOL: 150 / 1e9, [address]: 150 / 1e9 });
});

test('test networks have no prices', () => {
  const priced = BUILT_IN_NETWORKS.filter((network) => feedsFor(network, new Set([USDC]), []).length > 0);
  expect(priced.map(({ id }) => id)).toEqual(['mainnet', 'localnet']);
});
