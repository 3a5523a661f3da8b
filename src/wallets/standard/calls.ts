import { bare, field, freeze, isArray, type List, map, toArray } from '../built-ins.ts';
import { type Bytes, readBytes, toUint8Array } from '../bytes.ts';
import { describeError, rejection, unreadable } from '../errors.ts';
import { slotIn } from '../min-slot.ts';
import type { Handler } from '../patch.ts';
import { messageHandler } from '../sign-messages.ts';
import { type Sent, signTransactions, type TransactionCall } from '../sign-transactions.ts';
import type { Invoke, Signer } from '../signer.ts';
import { type Connected, ownAccount } from './accounts.ts';

export type StandardWallet = Readonly<{
  signer: Signer;
  accounts(): List<Connected>;
  supportsV1(method: string): boolean;
}>;

type Entry = Readonly<{ own: Connected; transaction: Bytes; chain: string | null; options: unknown }>;

/** How a method lays out its arguments and its result. */
type Form = Readonly<{
  action: 'sign' | 'send';
  inputs(args: ArrayLike<unknown>): ArrayLike<unknown>;
  args(inputs: List<object>, given: ArrayLike<unknown>): ArrayLike<unknown>;
  settled: boolean;
}>;

const ACCOUNT_CHANGED = 'Lightkeeper rejected the request: the account changed after the review.';

const variadic = (action: Form['action']): Form => ({
  action,
  inputs: (args) => args,
  args: (inputs) => inputs,
  settled: false,
});

const SEND_ALL: Form = {
  action: 'send',
  inputs: (args) => listOf(args[0]),
  args: (inputs, given) => (given.length > 1 ? [toArray(inputs), given[1]] : [toArray(inputs)]),
  settled: true,
};

function listOf(value: unknown): unknown[] {
  return isArray(value) ? value : unreadable('A list was expected.');
}

function readEntry(input: unknown, connected: List<Connected>): Entry {
  const transaction = readBytes(field(input, 'transaction')) ?? unreadable('The transaction is not bytes.');
  const own = ownAccount(connected, field(input, 'account')) ?? unreadable('The account is not connected.');
  const chain = field(input, 'chain');
  return {
    own,
    transaction,
    chain: typeof chain === 'string' ? chain : null,
    options: field(input, 'options'),
  };
}

/** Only the standard's fields are passed on: a wallet might prefer some other field to `transaction`. */
function walletInput({ own, chain, options }: Entry, transaction: Bytes): object {
  if (field(own.account, 'address') !== own.address) throw rejection(ACCOUNT_CHANGED);
  const input: Record<string, unknown> = bare({
    account: own.account,
    transaction: toUint8Array(transaction),
  });
  if (chain !== null) input.chain = chain;
  if (options !== undefined) input.options = options;
  return freeze(input);
}

function signedIn(outputs: unknown): List<Bytes> {
  return map(
    isArray(outputs) ? outputs : [],
    (output) => readBytes(field(output, 'signedTransaction')) ?? '',
  );
}

function sentIn(output: unknown, settled: boolean): Sent {
  if (settled && field(output, 'status') === 'rejected')
    return bare({ error: describeError(field(output, 'reason')) });
  const signature = readBytes(field(settled ? field(output, 'value') : output, 'signature'));
  return bare(signature ? { signature } : { error: 'The wallet gave no signature.' });
}

function readCall(
  wallet: StandardWallet,
  method: string,
  form: Form,
  invoke: Invoke,
  args: ArrayLike<unknown>,
): TransactionCall {
  const connected = wallet.accounts();
  const entries = map(form.inputs(args), (input) => readEntry(input, connected));
  const signOnly = wallet.signer.originals.signTransaction;
  return {
    action: form.action,
    refusal: null,
    inputs: map(entries, ({ own, transaction, chain, options }) =>
      bare({ account: own.address, transaction, chain, minContextSlot: slotIn(options) }),
    ),
    accounts: map(connected, ({ address }) => address),
    supportsV1: wallet.supportsV1(method),
    deliver(transactions) {
      const inputs = map(entries, (entry, index) => walletInput(entry, transactions[index] as Bytes));
      return {
        run: () => invoke(form.args(inputs, args)),
        signed: signedIn,
        sent: (outputs) => map(entries, (_, index) => sentIn(field(outputs, index), form.settled)),
        finish: (outputs) => outputs,
      };
    },
    bundle: signOnly
      ? (transactions) => ({
          run: () => signOnly(map(transactions, (bytes) => walletInput(entries[0] as Entry, bytes))),
          signed: signedIn,
          landed(signature) {
            const value = { signature: toUint8Array(signature) };
            return [form.settled ? { status: 'fulfilled', value } : value];
          },
        })
      : null,
  };
}

/** The handler for each method, which is named as its feature is. */
export function standardHandlers(wallet: StandardWallet): Readonly<Record<string, Handler>> {
  const { signer } = wallet;
  const transactions =
    (method: string, form: Form): Handler =>
    (invoke, args) =>
      signTransactions(signer, invoke, args, () => readCall(wallet, method, form, invoke, args));
  const messages = messageHandler(signer, (args, inspect) =>
    map(args, (input) => {
      const copy: Record<string, unknown> = bare({ ...(input as object) });
      copy.account ??= field(input, 'account');
      copy.message = inspect.message(copy.message ?? field(input, 'message'));
      return freeze(copy);
    }),
  );
  return bare({
    signTransaction: transactions('signTransaction', variadic('sign')),
    // Not in the standard, but some wallets offer it.
    signAllTransactions: transactions('signAllTransactions', variadic('sign')),
    signAndSendTransaction: transactions('signAndSendTransaction', variadic('send')),
    signAndSendAllTransactions: transactions('signAndSendAllTransactions', SEND_ALL),
    signMessage: messages,
    signOffchainMessage: messages,
    signIn: messageHandler(signer, (args, inspect) => map(args, inspect.signIn)),
  });
}
