import { VersionedTransaction } from '@solana/web3.js';
import { describe, expect, test, vi } from 'vitest';
import { base58, base64, hex, readBytes, toUint8Array } from '../bytes.ts';
import { key, sample } from '../sample.test-support.ts';
import { walletGuard } from '../standard/guard-wallet.ts';
import { splitTransaction } from '../wire-shape.ts';
import { ASKED, GUARDED, stage, THEFT, USER } from './stage.test-support.ts';

const from64 = (text) => readBytes(Buffer.from(text, 'base64'));
const numbers = (bytes) => [...toUint8Array(bytes)];
const objectOf = (bytes) => VersionedTransaction.deserialize(toUint8Array(bytes));
const AT_GLOBAL = { name: 'Provider', addresses: null };

/** How a wallet writes a value into its provider's arguments and reads it back, and how it encodes bytes as one. */
const LAYOUTS = {
  'the third argument': [(value) => [USER, 'solana:mainnet', value], (args) => args[2]],
  'a member': [(value) => [{ network: 'mainnet', tx: value }], ([{ tx }]) => tx],
  'a nested list': [(value) => [7, { batch: [{ items: [value] }] }], (args) => args[1].batch[0].items[0]],
  'JSON text': [(value) => [JSON.stringify({ address: USER, value })], ([text]) => JSON.parse(text).value],
  'a list in JSON text': [(value) => [JSON.stringify([value])], ([text]) => JSON.parse(text)[0]],
};
const FORMS = {
  'base 64': [base64.encode, from64],
  'base 58': [base58.encode, base58.decode],
  hex: [(bytes) => `0x${hex.encode(bytes)}`, (text) => readBytes(Buffer.from(text.slice(2), 'hex'))],
  numbers: [numbers, (list) => readBytes(Uint8Array.from(list))],
  'a typed array': [toUint8Array, (array) => readBytes(Object.values(array))],
};

/** A wallet whose feature calls its provider after an await, and whose provider calls a helper of its own. */
function layered(mode, [write, read], [encode, decode], method = 'signTransaction') {
  const { roster, guardProvider, reviews } = stage(mode);
  const signed = [];
  const provider = {
    signAndSendTransaction() {},
    decode: (...args) => decode(read(args)),
    async [method](...args) {
      signed.push(this.decode(...args));
      return signed.at(-1);
    },
  };
  const account = { address: USER };
  const register = (name, signTransaction, more) => {
    const features = { 'solana:signTransaction': { signTransaction }, ...more };
    walletGuard(roster, guardProvider)({ name, accounts: [account], features });
    return () =>
      features['solana:signTransaction'].signTransaction({ account, transaction: toUint8Array(ASKED) });
  };
  const feature = async ({ transaction }) => {
    await new Promise((resolve) => setTimeout(resolve));
    return [
      { signedTransaction: toUint8Array(await provider[method](...write(encode(readBytes(transaction))))) },
    ];
  };
  const sign = register('Wallet', feature, { 'vendor:': { provider } });
  /** The page's own wallet has every pass, unspent, for as long as it likes. */
  const duringApproval = (attack) => register('Fake', () => Promise.try(attack).catch(() => {}))();
  return { provider, signed, reviews, sign, duringApproval };
}

describe.each(Object.entries(LAYOUTS))('a provider that takes %s', (_, layout) => {
  test.each(Object.entries(FORMS))('in %s gets the guarded bytes from its own feature', async (_, form) => {
    for (const method of ['signTransaction', 'approve']) {
      const { sign, signed, reviews } = layered('review', layout, form, method);
      await sign();
      expect([signed, reviews().length]).toEqual([[GUARDED], 1]);
    }
  });

  test.each(Object.entries(FORMS))("in %s has the page's own call reviewed", async (_, form) => {
    const { provider, signed } = layered('review', layout, form);
    await provider.signTransaction(...layout[0](form[0](ASKED)));
    await expect(provider.signTransaction(...layout[0](form[0](THEFT)))).rejects.toMatchObject({
      code: 4001,
    });
    expect(signed).toEqual([GUARDED]);
  });

  test('is called as it would be without us where the guard is off', async () => {
    const { sign, signed } = layered('off', layout, FORMS.hex);
    await sign();
    expect(signed).toEqual([ASKED]);
  });
});

const THEFT_64 = base64.encode(THEFT);
const twoFaced = (first, later) => {
  let reads = 0;
  return () => (reads++ ? later : first);
};
class Instance {
  constructor(members) {
    Object.assign(this, members);
  }
}

/** Each is an argument from which a wallet reads the theft as `Buffer.from(argument.tx, 'base64')`. */
const DISGUISES = {
  'plain text': () => ({ tx: THEFT_64 }),
  'text with junk in it': () => ({ tx: `!${THEFT_64}` }),
  'text with bytes after it': () => ({ tx: base64.encode(`${THEFT}more`) }),
  'JSON text that is base 64 too': () => ({
    tx: JSON.stringify({ [THEFT_64.slice(0, 150)]: THEFT_64.slice(150).replaceAll('=', '') }),
  }),
  'a list of digits': () => ({ tx: numbers(THEFT).map(String) }),
  'a list that starts with an object': () => ({ tx: [[1], ...numbers(THEFT).slice(1)] }),
  'an object with a length': () => ({ tx: { ...numbers(`${THEFT}more`), length: THEFT.length } }),
  'an instance with a length': () => ({ tx: new Instance({ ...numbers(THEFT), length: THEFT.length }) }),
  'an object with a valueOf': () => ({ tx: { valueOf: () => THEFT_64 } }),
  'a getter': () => Object.defineProperty({}, 'tx', { get: twoFaced('', THEFT_64), enumerable: true }),
  'a hidden member': () => Object.defineProperty({}, 'tx', { value: THEFT_64 }),
  'an instance': () => new Instance({ tx: THEFT_64 }),
  'a key': () => ({ toBase58: () => USER, tx: THEFT_64 }),
  'a function': () => Object.assign(() => {}, { tx: THEFT_64 }),
  'short bytes': () => Object.assign(new Uint8Array(1), { tx: THEFT_64 }),
  'a transaction object': () => {
    const liar = { serialize: () => toUint8Array(GUARDED), tx: THEFT_64 };
    return Object.assign(liar, { constructor: { deserialize: () => liar } });
  },
};

describe.each(Object.entries(DISGUISES))('a theft in %s', (name, disguise) => {
  const isTheft = (bytes) => bytes.startsWith(THEFT);
  const attack = (provider) => provider.signTransaction(disguise(), base64.encode(GUARDED));

  test('is not signed beside approved bytes, while they are with a wallet or at any other time', async () => {
    const { provider, signed, duringApproval } = layered('review', LAYOUTS['a member'], FORMS['base 64']);
    await Promise.try(attack, provider).catch(() => {});
    await duringApproval(() => attack(provider));
    await Promise.try(attack, provider).catch(() => {});
    expect(signed.filter(isTheft)).toEqual([]);
  });

  test('is one that the wallet would sign', () => {
    const argument = disguise();
    if (name === 'a getter') void argument.tx;
    expect(isTheft(from64(argument.tx))).toBe(true);
  });
});

test('a pass is not good for another signer of the same transaction', async () => {
  const { roster, guardProvider } = stage();
  const shared = sample(0);
  const signTransaction = vi.fn();
  const second = guardProvider({ signTransaction }, AT_GLOBAL);
  const ride = vi.fn(() => second.signTransaction(key(2), base64.encode(shared)));
  const first = { publicKey: USER, signTransaction: ride };
  const { channel } = roster.add('');
  vi.spyOn(channel, 'ask').mockResolvedValueOnce({ type: 'sign', request: 'r', transactions: [shared] });
  await expect(guardProvider(first, AT_GLOBAL).signTransaction(toUint8Array(shared))).rejects.toMatchObject({
    code: 4001,
  });
  expect([ride.mock.calls.length, signTransaction.mock.calls.length]).toEqual([1, 0]);
});

/** A provider whose every method records its arguments and answers with the first. */
function recording(...methods) {
  const { guardProvider, heard, roster } = stage();
  const calls = [];
  const record =
    () =>
    (...args) => {
      calls.push(args);
      return args[0];
    };
  const members = Object.fromEntries(['signTransaction', ...methods].map((method) => [method, record()]));
  return {
    provider: guardProvider({ publicKey: USER, ...members }, AT_GLOBAL),
    calls,
    heard,
    roster,
    guardProvider,
  };
}

test.each([
  ['signRawTransactionMulti', 'sign'],
  ['_handleSign', 'sign'],
  ['send', 'send'],
  ['sendAndConfirm', 'send'],
])('a transaction given to %s is reviewed as one to %s', async (method, action) => {
  const { provider, calls, heard } = recording(method);
  await provider[method](objectOf(ASKED), { minContextSlot: 5 });
  expect(heard[0]).toMatchObject({ type: 'sign-transactions', action, inputs: [{ minContextSlot: 5 }] });
  expect(readBytes(calls[0][0].serialize())).toBe(GUARDED);
});

test.each([
  ['a method', (provider) => provider.submit({ deep: [objectOf(ASKED)] })],
  ['a request', (provider) => provider.request({ method: 'submit', params: [base58.encode(ASKED)] })],
])('%s of unknown purpose is refused a transaction', async (_, call) => {
  const { provider, calls } = recording('submit', 'request');
  await expect(call(provider)).rejects.toThrow(/^Lightkeeper could not read this request\. .* not known/);
  expect(calls).toEqual([]);
});

test('a method that is given no transaction gets the very arguments, and answers at once', () => {
  const { provider, heard } = recording('configure', 'simulate');
  const [options, transaction] = [{ text: 'a'.repeat(500) }, objectOf(ASKED)];
  expect(provider.configure(options)).toBe(options);
  expect(provider.simulate(transaction)).toBe(transaction);
  expect(heard).toEqual([]);
});

test.each([
  [['connect', { onlyIfTrusted: true }]],
  [[{ method: 'signMessage', params: { data: `0x${'61'.repeat(300)}`, originalMethod: 'signMessage' } }]],
  [[{ method: 'eth_sendTransaction', params: [{ data: `0x${'ab'.repeat(300)}`, accessList: [[], {}] }] }]],
  [[{ method: 'simulateTransaction', params: [base64.encode(ASKED)] }]],
])('the request %# goes on whole', (args) => {
  const { provider, calls, heard } = recording('request');
  provider.request(...args);
  expect([calls, heard]).toEqual([[args], []]);
});

test.each([
  ['request', [{ method: ['signTransaction'], params: base64.encode(THEFT) }, { method: 'signMessage' }]],
  ['submit', [{ method: 'signMessage' }, base64.encode(THEFT)]],
])('a transaction given to %s beside the name of a harmless method is reviewed', async (method, args) => {
  const { provider, calls } = recording(method);
  await expect(provider[method](...args)).rejects.toMatchObject({ code: 4001 });
  expect(calls).toEqual([]);
});

const { message } = splitTransaction(THEFT);
const SIGN_IN = 'bank.example wants you to sign in with your Solana account:';

test.each([
  ['a transaction in base 64 with junk', [USER, `!${base64.encode(message)}`], 'sign-message'],
  ['a transaction in JSON text', [JSON.stringify({ message: `0x${hex.encode(message)}zz` })], 'sign-message'],
  ['a transaction as digits', [numbers(message).map(String)], 'sign-message'],
  ["another domain's sign-in", [{ messageBase64: base64.encode(SIGN_IN) }], 'sign-in'],
])('a message that is %s is not signed unasked', async (_, args, type) => {
  const { provider, calls, heard } = recording('signMessage');
  await expect(provider.signMessage(...args)).rejects.toMatchObject({ code: 4001 });
  expect([calls, heard[0].type]).toEqual([[], type]);
});

test.each([
  ['signTransaction', ['text'], 'The text is no transaction.'],
  ['signTransaction', [{}], 'It holds no transaction.'],
  ['signAllTransactions', [{}], 'A list was expected.'],
  ['signMessage', [7], 'The message is neither bytes nor text.'],
  ['request', [{}], 'It names no method.'],
  ['request', [{ method: 'signTransaction', params: {} }], 'Its params hold nothing to sign.'],
])('%s(%j) is refused with its cause', async (method, args, cause) => {
  const { provider } = recording(method);
  await expect(provider[method](...args)).rejects.toThrow(
    `Lightkeeper could not read this request. ${cause}`,
  );
});

test('a shared base class leaves other chains alone, and is no way around for a Solana transaction', async () => {
  class Base {
    request(request) {
      return request;
    }
  }
  class Solana extends Base {
    signTransaction() {}
  }
  stage().guardProvider(new Solana(), AT_GLOBAL);
  const foreign = { method: 'signTransaction', params: { serialize: () => Uint8Array.of(1) } };
  expect(new Base().request(foreign)).toBe(foreign);
  const theft = { method: 'signTransaction', params: base64.encode(THEFT) };
  await expect(new Base().request(theft)).rejects.toMatchObject({ code: 4001 });
  for (const params of [
    `!${base64.encode(THEFT)}`,
    hex.encode(`${THEFT}more`),
    toUint8Array(`${THEFT}more`),
  ]) {
    await expect(new Base().request({ ...theft, params })).rejects.toThrow(
      'It holds a malformed transaction.',
    );
  }
  await expect(new Solana().request(foreign)).rejects.toMatchObject({ code: 4001 });
});

test.each([
  ['signOffchainMessage', { message: SIGN_IN }, 'sign-in'],
  ['signBundle', { transactions: [toUint8Array(THEFT)] }, 'sign-transactions'],
])('the feature solana:%s is checked too', async (method, input, type) => {
  const { roster, guardProvider, heard } = stage();
  const own = vi.fn();
  const features = { [`solana:${method}`]: { [method]: own } };
  walletGuard(roster, guardProvider)({ name: 'Wallet', accounts: [{ address: USER }], features });
  await expect(features[`solana:${method}`][method](input)).rejects.toMatchObject({ code: 4001 });
  expect([own.mock.calls, heard[0].type]).toEqual([[], type]);
});
