import { expect, test, vi } from 'vitest';
import { base58, readBytes, toUint8Array } from './bytes.ts';
import { providerGuard } from './providers/guard-provider.ts';
import { key, sample } from './sample.test-support.ts';
import { createRoster } from './signer.ts';
import { walletGuard } from './standard/guard-wallet.ts';

const [asked, guarded, tip] = [1, 2, 3].map((byte) => sample(0, Uint8Array.of(byte)));
const SIGNATURE = '\x05'.repeat(64);
const SIGN = { type: 'sign', request: 'r', transactions: [guarded] };
const BUNDLE = { type: 'sign-bundle', request: 'r', transactions: [asked, tip] };
const REJECT = { type: 'reject', message: 'It was rejected.' };

/** A wallet and a provider behind the guard, with a worker that gives these answers and then `pass`. */
function setUp(...answers) {
  const heard = [];
  const ask = async (message) => {
    heard.push(JSON.parse(JSON.stringify(message)));
    return answers.shift() ?? { type: 'pass' };
  };
  const roster = createRoster({ ask, returned() {}, mayBeListed: () => false }, () => true);
  const own = {
    signTransaction: vi.fn(async (...inputs) => inputs.map((it) => ({ signedTransaction: it.transaction }))),
    signAndSendTransaction: vi.fn(async () => [{ signature: toUint8Array(SIGNATURE) }]),
    signAndSendAllTransactions: vi.fn(),
  };
  const account = { address: key(1) };
  const features = Object.fromEntries(
    Object.entries(own).map(([name, it]) => [`solana:${name}`, { [name]: it }]),
  );
  walletGuard(roster, providerGuard(roster))({ name: 'Wallet', accounts: [account], features });
  const provider = {
    publicKey: key(1),
    signAllTransactions: async (all) => all,
    signAndSendTransaction: vi.fn(),
  };
  const providerSend = provider.signAndSendTransaction;
  providerGuard(roster)(provider, { name: 'Provider', addresses: null });
  const input = { account, transaction: toUint8Array(asked) };
  const call = (name, ...args) => features[`solana:${name}`][name](...args);
  return { own, heard, input, call, provider, providerSend };
}

test("the wallet gets the worker's bytes, its own account object and no stray field", async () => {
  const { own, input, call } = setUp(SIGN);
  const options = { minContextSlot: 5 };
  await call('signTransaction', { ...input, account: { address: key(1) }, options, transactions: [asked] });
  const [given] = own.signTransaction.mock.calls[0];
  expect({ ...given }).toEqual({ account: input.account, transaction: toUint8Array(guarded), options });
  expect(given.account).toBe(input.account);
});

test('the dapp does not get a result that the worker refuses', async () => {
  const { heard, input, call } = setUp(SIGN, REJECT);
  await expect(call('signTransaction', input)).rejects.toMatchObject({ code: 4001, message: REJECT.message });
  expect(heard[1]).toEqual({ type: 'wallet-signed', request: 'r', transactions: [guarded] });
});

test("a wallet's error reaches the dapp as the same object, and the worker with its logs", async () => {
  const { own, heard, input, call } = setUp(SIGN);
  const error = Object.assign(new Error('Preflight failed'), { logs: ['one', 'two'] });
  own.signAndSendTransaction.mockRejectedValue(error);
  await expect(call('signAndSendTransaction', input)).rejects.toBe(error);
  expect(heard[1]).toEqual({ type: 'wallet-failed', request: 'r', error: 'Preflight failed\none\ntwo' });
});

test('the dapp learns of a sent transaction even if the extension has gone', async () => {
  const { input, call } = setUp(SIGN, REJECT);
  expect(await call('signAndSendTransaction', input)).toEqual([{ signature: toUint8Array(SIGNATURE) }]);
});

test.each(['parallel', 'serial'])('a %s batch keeps its mode, and each outcome is reported', async (mode) => {
  const { own, heard, input, call } = setUp({ ...SIGN, transactions: [guarded, tip] });
  const outcomes = [
    { status: 'fulfilled', value: { signature: toUint8Array(SIGNATURE) } },
    { status: 'rejected', reason: new Error('Too late') },
  ];
  own.signAndSendAllTransactions.mockResolvedValue(outcomes);
  expect(await call('signAndSendAllTransactions', [input, input], { mode })).toBe(outcomes);
  const [inputs, options] = own.signAndSendAllTransactions.mock.calls[0];
  expect([inputs.map((it) => readBytes(it.transaction)), options]).toEqual([[guarded, tip], { mode }]);
  expect(heard[1].results).toEqual([{ signature: SIGNATURE }, { error: 'Too late' }]);
});

test('a bundle is signed and not sent, and the dapp gets the signature once it has landed', async () => {
  const { own, heard, input, call } = setUp(BUNDLE, { type: 'sent', signature: SIGNATURE });
  expect(await call('signAndSendTransaction', input)).toEqual([{ signature: toUint8Array(SIGNATURE) }]);
  expect(heard).toMatchObject([{ canSign: true }, { type: 'wallet-signed', transactions: [asked, tip] }]);
  expect(own.signAndSendTransaction).not.toHaveBeenCalled();
});

test.each([REJECT, { type: 'pass' }])(
  'a bundle answered with $type never falls back to sending',
  async (answer) => {
    const { own, input, call } = setUp(BUNDLE, answer);
    await expect(call('signAndSendTransaction', input)).rejects.toMatchObject({ code: 4001 });
    expect(own.signAndSendTransaction).not.toHaveBeenCalled();
  },
);

test("a provider's bundle is answered as the provider would answer", async () => {
  const { heard, provider, providerSend } = setUp(BUNDLE, { type: 'sent', signature: SIGNATURE });
  const result = await provider.signAndSendTransaction(toUint8Array(asked));
  expect(result).toEqual({ signature: base58.encode(SIGNATURE), publicKey: key(1) });
  expect(heard[1].transactions).toEqual([asked, tip]);
  expect(providerSend).not.toHaveBeenCalled();
});

test('while the wallet holds a bundle, the page cannot get its first half signed unreviewed', async () => {
  const { own, input, call, provider } = setUp(BUNDLE, REJECT);
  own.signTransaction.mockReturnValue(new Promise(() => {}));
  call('signAndSendTransaction', input);
  await vi.waitFor(() => expect(own.signTransaction).toHaveBeenCalled());
  await expect(provider.signAllTransactions([toUint8Array(asked)])).rejects.toMatchObject({ code: 4001 });
});

test.each([
  [{ transaction: 'text' }, 'The transaction is not bytes.'],
  [{ account: { address: key(7) } }, 'The account is not connected.'],
])('an unreadable call names its fault, and passes only where the guard is off', async (fault, cause) => {
  const { own, input, call } = setUp(REJECT);
  const faulty = { ...input, ...fault };
  await expect(call('signTransaction', faulty)).rejects.toThrow(cause);
  expect(own.signTransaction).not.toHaveBeenCalled();
  await call('signTransaction', faulty);
  expect(own.signTransaction.mock.calls[0][0]).toBe(faulty);
});

test('an account object that is given another address during the review never reaches the wallet', async () => {
  const { own, input, call } = setUp(SIGN);
  const signing = call('signTransaction', input);
  input.account.address = key(2);
  await expect(signing).rejects.toMatchObject({ code: 4001 });
  expect(own.signTransaction).not.toHaveBeenCalled();
});
