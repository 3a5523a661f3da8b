import { bare, each, field, isArray, type List, list, map, push, toArray } from '../built-ins.ts';
import { base58 } from '../bytes.ts';
import { describeError, unreadable } from '../errors.ts';
import type { Sent, TransactionCall } from '../sign-transactions.ts';
import type { Signer } from '../signer.ts';
import { type Carrier, type Packed, readCarrier, readSignature } from './carrier.ts';

export type Provider = Readonly<{
  signer: Signer;
  publicKey(): unknown;
  /** The account that it signs with. Throws if it is not connected. */
  address(): string;
  /** The other accounts of the wallet that it belongs to. */
  siblings(): ArrayLike<string>;
}>;

export type Method = Readonly<{ action: 'sign' | 'send'; many: boolean }>;

export const METHODS: Readonly<Record<string, Method>> = bare({
  signTransaction: { action: 'sign', many: false },
  signAllTransactions: { action: 'sign', many: true },
  signAndSendTransaction: { action: 'send', many: false },
  signAndSendAllTransactions: { action: 'send', many: true },
});

/** The answer for each transaction. Providers give a batch's as a list, or as a list inside an object. */
function answersIn(result: unknown, many: boolean): ArrayLike<unknown> {
  if (!many) return [result];
  const answers = isArray(result)
    ? result
    : (field(result, 'signedTransactions') ?? field(result, 'transactions') ?? field(result, 'signatures'));
  return isArray(answers) ? answers : [];
}

function sentIn(answer: unknown): Sent {
  const value = field(answer, 'value') ?? answer;
  const signature = readSignature(field(value, 'signature') ?? value);
  return bare(
    signature ? { signature } : { error: describeError(field(answer, 'reason') ?? 'It was not sent.') },
  );
}

/** `given` is the transaction or the list of them, and `run` calls the provider with ours in its place. */
export function readProviderCall(
  provider: Provider,
  { action, many }: Method,
  given: unknown,
  run: (replacement: unknown) => unknown,
): TransactionCall {
  const values = many ? (isArray(given) ? given : unreadable('A list was expected.')) : [given];
  const carriers = map(values, readCarrier);
  const account = provider.address();
  const accounts = list<string>();
  push(accounts, account);
  each(provider.siblings(), (address) => address === account || push(accounts, address));

  const valuesOf = (packed: List<Packed>): unknown[] => toArray(map(packed, ({ value }) => value));
  const signedIn = (packed: List<Packed>, result: unknown, batch: boolean): List<string> =>
    map(answersIn(result, batch), (answer, index) => packed[index]?.signed(answer, account) ?? '');
  const signAll = provider.signer.originals.signAllTransactions;
  const first = carriers[0] as Carrier;

  return {
    action,
    inputs: map(carriers, ({ transaction }) => bare({ transaction, account, chain: null })),
    accounts,
    supportsV1: false,
    deliver(transactions) {
      const packed = map(carriers, (carrier, index) => carrier.pack(transactions[index] as string));
      return {
        run: () => run(many ? valuesOf(packed) : packed[0]?.value),
        signed: (result) => signedIn(packed, result, many),
        sent: (result) => map(packed, (_, index) => sentIn(field(answersIn(result, many), index))),
        finish(result) {
          const answers = answersIn(result, many);
          const finished = map(packed, ({ finish }, index) => finish(field(answers, index)));
          if (!many) return finished[0];
          return isArray(result) ? toArray(finished) : result;
        },
      };
    },
    // `signAllTransactions` takes objects, and there is no class to make them with where the dapp gave text.
    bundle:
      signAll && typeof values[0] !== 'string'
        ? (transactions) => {
            const packed = map(transactions, (bytes) => first.pack(bytes));
            return {
              run: () => signAll([valuesOf(packed)]),
              signed: (result) => signedIn(packed, result, true),
              landed(bytes) {
                const signature = base58.encode(bytes);
                const publicKey = provider.publicKey();
                return many ? { signatures: [signature], publicKey } : { signature, publicKey };
              },
            };
          }
        : null,
  };
}
