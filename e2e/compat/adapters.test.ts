import { AlphaWalletAdapter } from '@solana/wallet-adapter-alpha';
import { AvanaWalletAdapter } from '@solana/wallet-adapter-avana';
import { BitgetWalletAdapter } from '@solana/wallet-adapter-bitkeep';
import { BitpieWalletAdapter } from '@solana/wallet-adapter-bitpie';
import { CloverWalletAdapter } from '@solana/wallet-adapter-clover';
import { Coin98WalletAdapter } from '@solana/wallet-adapter-coin98';
import { CoinbaseWalletAdapter } from '@solana/wallet-adapter-coinbase';
import { CoinhubWalletAdapter } from '@solana/wallet-adapter-coinhub';
import { HuobiWalletAdapter } from '@solana/wallet-adapter-huobi';
import { HyperPayWalletAdapter } from '@solana/wallet-adapter-hyperpay';
import { KrystalWalletAdapter } from '@solana/wallet-adapter-krystal';
import { MathWalletAdapter } from '@solana/wallet-adapter-mathwallet';
import { NekoWalletAdapter } from '@solana/wallet-adapter-neko';
import { NightlyWalletAdapter } from '@solana/wallet-adapter-nightly';
import { NufiWalletAdapter } from '@solana/wallet-adapter-nufi';
import { OntoWalletAdapter } from '@solana/wallet-adapter-onto';
import { PhantomWalletAdapter } from '@solana/wallet-adapter-phantom';
import { SafePalWalletAdapter } from '@solana/wallet-adapter-safepal';
import { SaifuWalletAdapter } from '@solana/wallet-adapter-saifu';
import { SkyWalletAdapter } from '@solana/wallet-adapter-sky';
import { SolongWalletAdapter } from '@solana/wallet-adapter-solong';
import { SpotWalletAdapter } from '@solana/wallet-adapter-spot';
import { TokenaryWalletAdapter } from '@solana/wallet-adapter-tokenary';
import { TokenPocketWalletAdapter } from '@solana/wallet-adapter-tokenpocket';
import { TrustWalletAdapter } from '@solana/wallet-adapter-trust';
import { XDEFIWalletAdapter } from '@solana/wallet-adapter-xdefi';
import { PublicKey, Transaction } from '@solana/web3.js';
import { beforeEach, expect, test, vi } from 'vitest';
import { base58, readBytes, toUint8Array } from '../../src/wallets/bytes.ts';
import { scanGlobals } from '../../src/wallets/providers/discover.ts';
import { ASKED, GUARDED, stage, USER } from '../../src/wallets/providers/stage.test-support.ts';
import { walletGuard } from '../../src/wallets/standard/guard-wallet.ts';
import { splitTransaction } from '../../src/wallets/wire-shape.ts';

const ADAPTERS = [
  ['Alpha', 'alpha', AlphaWalletAdapter],
  ['Avana', 'avana.solana', AvanaWalletAdapter],
  ['Bitget', 'bitkeep.solana', BitgetWalletAdapter],
  ['Bitpie', 'bitpie', BitpieWalletAdapter],
  ['Clover', 'clover_solana', CloverWalletAdapter],
  ['Coin98', 'coin98.sol', Coin98WalletAdapter],
  ['Coinbase', 'coinbaseSolana', CoinbaseWalletAdapter],
  ['Coinhub', 'coinhub', CoinhubWalletAdapter],
  ['Huobi', 'huobiWallet', HuobiWalletAdapter],
  ['HyperPay', 'hyperPay.solana', HyperPayWalletAdapter],
  ['Krystal', 'krystal.solana', KrystalWalletAdapter],
  ['Math', 'solana', MathWalletAdapter],
  ['Neko', 'neko', NekoWalletAdapter],
  ['Nightly', 'nightly.solana', NightlyWalletAdapter],
  ['Nufi', 'nufiSolana', NufiWalletAdapter],
  ['Onto', 'onto.solana', OntoWalletAdapter],
  ['Phantom', 'phantom.solana', PhantomWalletAdapter],
  ['SafePal', 'safepal', SafePalWalletAdapter],
  ['Saifu', 'saifu', SaifuWalletAdapter],
  ['Sky', 'skySolana', SkyWalletAdapter],
  ['Solong', 'solong', SolongWalletAdapter],
  ['Spot', 'spotSolWallet', SpotWalletAdapter],
  ['Tokenary', 'tokenarySolana', TokenaryWalletAdapter],
  ['TokenPocket', 'solana', TokenPocketWalletAdapter],
  ['Trust', 'trustwallet.solana', TrustWalletAdapter],
  ['XDEFI', 'xfi.solana', XDEFIWalletAdapter],
];
/** These adapters ask for the account, and their providers need have no `publicKey`. */
const KEYLESS = [
  'Bitget',
  'Bitpie',
  'Clover',
  'Coin98',
  'Coinhub',
  'Krystal',
  'Math',
  'Onto',
  'SafePal',
  'Solong',
];
const SIGNATURE = new Uint8Array(64).fill(5);
const GUARDED_MESSAGE = splitTransaction(GUARDED).message;

/** Has every `is…` flag, and all that any adapter asks of a provider. */
function providerFor(name, signed) {
  const sign = (transaction) => {
    signed.push(readBytes(transaction.serializeMessage()));
    return base58.encode(readBytes(SIGNATURE));
  };
  const signInPlace = (transaction) => {
    sign(transaction);
    transaction.addSignature(new PublicKey(USER), Buffer.from(SIGNATURE));
    return transaction;
  };
  const provider = {
    publicKey: KEYLESS.includes(name) ? undefined : new PublicKey(USER),
    on() {},
    connect: async () => [USER],
    getAccount: async () => USER,
    selectAccount: async () => USER,
    signTransaction: async (transaction) => signInPlace(transaction),
    signAllTransactions: async (transactions) => transactions.map(signInPlace),
    request: async ({ method, params: [given] }) =>
      method === 'sol_sign'
        ? { publicKey: USER, signature: sign(given) }
        : { publicKey: USER, signatures: given.map(sign) },
  };
  return new Proxy(provider, { get: (target, key) => /^is[A-Z]/.test(String(key)) || target[key] });
}

function install(path, provider) {
  const [outer, inner] = path.split('.');
  vi.stubGlobal(outer, inner ? { [inner]: provider } : provider);
}

beforeEach(() => {
  const page = { window: globalThis, document: { readyState: 'complete' }, isPhantomInstalled: true };
  for (const [key, value] of Object.entries({ ...page, addEventListener() {} })) vi.stubGlobal(key, value);
  return () => vi.unstubAllGlobals();
});

test.each(ADAPTERS)(
  "%s's adapter gets guarded bytes signed at %s, after one review each time",
  async (name, path, Adapter) => {
    const { guardProvider, reviews, heard } = stage();
    const signed = [];
    install(path, providerFor(name, signed));
    scanGlobals(guardProvider);
    const adapter = new Adapter();
    await adapter.connect();

    const asked = () => Transaction.from(toUint8Array(ASKED));
    const results = [
      await adapter.signTransaction(asked()),
      ...(await adapter.signAllTransactions([asked()])),
    ];
    expect([signed, reviews().length]).toEqual([[GUARDED_MESSAGE, GUARDED_MESSAGE], 2]);
    const whole = `\x01${readBytes(SIGNATURE)}${GUARDED_MESSAGE}`;
    expect(results.map((result) => readBytes(result.serialize({ verifySignatures: false })))).toEqual([
      whole,
      whole,
    ]);
    expect(heard.at(-1)).toMatchObject({ type: 'wallet-signed', transactions: [whole] });
  },
);

test.each([
  ['okxwallet.solana', 'OKX Wallet', {}],
  ['magicEden.solana', 'Magic Eden', {}],
  ['braveSolana', 'Brave Wallet', {}],
  ['exodus.solana', 'Exodus', {}],
  ['solana', 'Phantom', { isPhantom: true }],
  ['phantom.solana', 'OneKey', { isPhantom: true, isOneKey: true }],
])('the provider at %s is guarded, and listed as part of %s', async (path, name, flags) => {
  const { roster, guardProvider } = stage();
  const signTransaction = vi.fn();
  const provider = { publicKey: USER, signTransaction, ...flags };
  install(path, provider);
  scanGlobals(guardProvider);
  for (const each of ['Other', name])
    walletGuard(roster, guardProvider)({ name: each, chains: ['solana:mainnet'] });
  expect(Array.from(roster.list(), (entry) => entry.name).toSorted()).toEqual([name, 'Other'].toSorted());
  await provider.signTransaction(toUint8Array(ASKED));
  expect(signTransaction.mock.calls).toEqual([[toUint8Array(GUARDED)]]);
});

test('a proxy that takes no patch is not protected until the provider behind it is', () => {
  const { roster, guardProvider } = stage();
  const provider = { publicKey: USER, signTransaction() {}, isOneKey: true };
  const solana = new Proxy(provider, { defineProperty: () => true });
  vi.stubGlobal('phantom', Object.freeze({ solana }));
  scanGlobals(guardProvider);
  expect(Array.from(roster.list())).toEqual([{ name: 'Phantom', protection: 'none' }]);
  walletGuard(
    roster,
    guardProvider,
  )({ name: 'OneKey', chains: ['solana:mainnet'], features: { 'onekey:': { provider } } });
  scanGlobals(guardProvider);
  expect(Array.from(roster.list())).toEqual([{ name: 'OneKey', protection: 'sealed' }]);
});
