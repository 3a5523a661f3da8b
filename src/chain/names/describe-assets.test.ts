import { getAddressEncoder, isAddress } from '@solana/kit';
import { amountToUiAmountForInterestBearingMintWithoutSimulation } from '@solana-program/token-2022';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import {
  createMint,
  createTokenAccount,
  putAccount,
  randomAddress,
  readData,
  TOKEN_PROGRAM_ADDRESS,
} from '../../../e2e/localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../../../e2e/localnet/index.ts';
import { KNOWN_PROGRAMS } from '../../programs/list.ts';
import { CORE_PROGRAM, METADATA_PROGRAM } from '../../solana/well-known.ts';
import { BUILT_IN_NETWORKS } from '../networks.ts';
import { openChain } from '../open-chain.ts';
import { FEEDS } from '../prices/feeds.ts';
import { assetInfo } from './asset-info.ts';
import { metaplexAddressOf } from './labels.ts';
import { ALL_LISTED_MINTS } from './listed-mints.ts';
import { MAINNET_TOKENS } from './mainnet-tokens.ts';

const USDC = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const UNKNOWN = { decimals: null, symbol: null, name: null, multiplier: 1, standing: 'unknown' };
const YEAR = 365 * 86_400;
let localnet: Localnet;

beforeAll(async () => {
  localnet = await startLocalnet();
});
afterEach(() => {
  localnet.reset();
  vi.useRealTimers();
});
afterAll(() => localnet.close());

const describe = (addresses) =>
  openChain({ id: 'test', name: 'Test', genesisHash: null, endpoints: [localnet.url] }).describeAssets(
    addresses,
  );
const infoOf = async (address) => (await describe([address])).info[address];
const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
const extended = async (extension) => (await createMint(localnet, { extensions: [extension] })).address;

function borsh(text) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(Buffer.byteLength(text));
  return Buffer.concat([length, Buffer.from(text)]);
}

async function metaplexMint(name, symbol, owner = METADATA_PROGRAM) {
  const { address } = await createMint(localnet);
  const head = [4, ...new Uint8Array(32), ...getAddressEncoder().encode(address)];
  const data = Buffer.concat([
    Buffer.from(head),
    borsh(name.padEnd(32, '\0')),
    borsh(symbol.padEnd(10, '\0')),
  ]);
  putAccount(localnet, { address: await metaplexAddressOf(address), owner, data });
  return address;
}

test('names of every kind come in one call, and then in none', async () => {
  const metaplex = await metaplexMint('Harbour Coin', 'HBR');
  const { address: embedded } = await createMint(localnet, {
    decimals: 2,
    extensions: [
      { __kind: 'MetadataPointer', authority: null, metadataAddress: metaplex },
      {
        __kind: 'TokenMetadata',
        updateAuthority: metaplex,
        mint: metaplex,
        name: 'Lamp \u202eOil',
        symbol: 'OIL',
        uri: '',
        additionalMetadata: new Map(),
      },
    ],
  });
  const asset = (authority) =>
    Buffer.concat([
      Buffer.from([1, ...new Uint8Array(32), ...authority]),
      borsh('Gull #7'),
      borsh('link'),
      Buffer.of(0),
    ]);
  const cores = [[0], [2, ...new Uint8Array(32)]].map((authority) =>
    putAccount(localnet, { owner: CORE_PROGRAM, data: asset(authority) }),
  );
  const { info, mints } = await describe([metaplex, embedded, ...cores]);
  expect(Object.values(info)).toEqual([
    { ...UNKNOWN, decimals: 6, name: 'Harbour Coin', symbol: 'HBR' },
    { ...UNKNOWN, decimals: 2, name: 'Lamp Oil', symbol: 'OIL' },
    { ...UNKNOWN, decimals: 0, name: 'Gull #7', item: true },
    { ...UNKNOWN, decimals: 0, name: 'Gull #7', item: true },
  ]);
  expect([...mints.keys()]).toEqual([metaplex, embedded]);
  expect(await describe([metaplex, embedded, ...cores])).toEqual({ info, mints });
  expect(localnet.calls).toHaveLength(1);
});

test("the address of USDC's metadata is the one on mainnet", async () => {
  expect(await metaplexAddressOf(USDC)).toBe('5x38Kp4hvdomTCnCrAny4UtMUt5rQBdB6px2K1Ui45Wq');
});

test('a mint account is read again after a while; if that fails its name is kept and its account is not', async () => {
  const mint = await metaplexMint('Buoy', 'BUOY');
  await describe([mint]);
  later(11);
  expect((await describe([mint])).mints.size).toBe(1);
  expect(localnet.calls.map(({ params }) => params[0].length)).toEqual([3, 2]);
  later(11);
  localnet.injectFault({ kind: 'forbidden' });
  const stranger = randomAddress();
  const { info, mints } = await describe([mint, stranger]);
  expect([info[mint].symbol, info[stranger], mints.size]).toEqual(['BUOY', UNKNOWN, 0]);
});

test('a missing mint is not remembered as missing', async () => {
  const address = randomAddress();
  expect(await infoOf(address)).toEqual(UNKNOWN);
  const data = readData(localnet, (await createMint(localnet, { decimals: 3 })).address);
  putAccount(localnet, { address, owner: TOKEN_PROGRAM_ADDRESS, data });
  expect((await infoOf(address)).decimals).toBe(3);
});

test('only a real mint has decimals, and only real metadata gives a name', async () => {
  const mint = await createMint(localnet);
  expect(
    await infoOf(putAccount(localnet, { owner: randomAddress(), data: readData(localnet, mint.address) })),
  ).toEqual(UNKNOWN);
  expect(await infoOf(await createTokenAccount(localnet, { mint, owner: randomAddress() }))).toEqual(UNKNOWN);
  expect((await infoOf(await metaplexMint('Forged', 'F', randomAddress()))).name).toBeNull();
});

test("a scaled amount takes its new multiplier when the chain's clock says so", async () => {
  const mint = await extended({
    __kind: 'ScaledUiAmountConfig',
    authority: randomAddress(),
    multiplier: 2.5,
    newMultiplierEffectiveTimestamp: 0n,
    newMultiplier: 2.5,
  });
  const account = localnet.chain.account(mint);
  const data = Buffer.from(account.data);
  data.writeBigInt64LE(localnet.svm.getClock().unixTimestamp + 100n, 170 + 40);
  data.writeDoubleLE(10, 170 + 48);
  localnet.svm.setAccount({ ...account, data });
  expect((await infoOf(mint)).multiplier).toBe(2.5);
  localnet.advance({ seconds: 100 });
  later(11);
  expect((await infoOf(mint)).multiplier).toBe(10);
});

test("interest accrues as in Token-2022's own client", async () => {
  const mint = await extended({
    __kind: 'InterestBearingConfig',
    rateAuthority: randomAddress(),
    initializationTimestamp: 0n,
    preUpdateAverageRate: 0,
    lastUpdateTimestamp: 0n,
    currentRate: 500,
  });
  localnet.advance({ seconds: YEAR });
  const expected = amountToUiAmountForInterestBearingMintWithoutSimulation(
    10n ** 9n,
    9,
    YEAR,
    0,
    0,
    500,
    500,
  );
  expect((await infoOf(mint)).multiplier).toBeCloseTo(Number(expected), 8);
});

test('a token that copies a listed symbol or name is flagged', async () => {
  expect((await infoOf(await metaplexMint('Dollar', 'US\u200bDС'))).standing).toBe('imitation');
  expect((await infoOf(await metaplexMint('USD Coin', 'X'))).standing).toBe('imitation');
});

test('a listed mint is known only on its own network, and wrapped SOL on all', () => {
  const [mainnet, devnet] = BUILT_IN_NETWORKS;
  expect(assetInfo(mainnet, USDC)).toMatchObject({ symbol: 'USDC', decimals: 6, standing: 'known' });
  expect(assetInfo(devnet, USDC)).toEqual(UNKNOWN);
  for (const network of BUILT_IN_NETWORKS) {
    expect(assetInfo(network, 'So11111111111111111111111111111111111111112').symbol).toBe('wSOL');
  }
});

test('every token with a price feed is listed, and no mint twice', () => {
  const addresses = ALL_LISTED_MINTS.map(({ address }) => address);
  expect(FEEDS.filter(({ asset }) => asset !== 'SOL' && !addresses.includes(asset))).toEqual([]);
  expect(addresses).toHaveLength(MAINNET_TOKENS.trim().split('\n').length + 3);
});

test('everything listed is an address', () => {
  const listed = [...ALL_LISTED_MINTS.map(({ address }) => address), ...KNOWN_PROGRAMS.keys()];
  expect(listed.filter((address) => !isAddress(address))).toEqual([]);
});
