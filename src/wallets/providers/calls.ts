import {
  bare,
  each,
  field,
  find,
  includes,
  isArray,
  isObject,
  keys,
  type List,
  list,
  map,
  push,
  toArray,
} from '../built-ins.ts';
import { base58 } from '../bytes.ts';
import { describeError } from '../errors.ts';
import type { Sent, TransactionCall } from '../sign-transactions.ts';
import type { Invoke, Signer } from '../signer.ts';
import { slotsOf } from '../wire-shape.ts';
import type { Arguments } from './arguments.ts';
import { type Packed, signatureIn } from './carrier.ts';
import type { Purpose } from './names.ts';

export type Provider = Readonly<{
  signer: Signer;
  /** The wallet's own object. */
  source: object;
  publicKey(): unknown;
  /** The account that it says it signs with. Empty if it is not connected, or does not tell. */
  address(): string;
  /** The accounts of the wallet that it belongs to. */
  siblings(): ArrayLike<string>;
}>;

/** The answer for each transaction. Providers give a batch's as a list, or as a list inside an object. */
function answersIn(result: unknown, many: boolean): ArrayLike<unknown> {
  if (!many) return [result];
  if (isArray(result)) return result;
  const members = map(isObject(result) ? keys(result) : [], (key) => field(result, key));
  const signed = field(result, 'signedTransactions') ?? field(result, 'transactions');
  return (find([signed, find(members, isArray)], isArray) as unknown[] | undefined) ?? [];
}

function sentIn(answer: unknown): Sent {
  const signature = signatureIn(field(answer, 'value') ?? answer);
  return bare(
    signature ? { signature } : { error: describeError(field(answer, 'reason') ?? 'It was not sent.') },
  );
}

/**
 * Whom a call may sign for: the provider's accounts, and any signer that the arguments name. With no account of
 * its own to go by, a name may be a decoy. The account is then empty, and every signer is guarded as the user.
 */
function accountsOf(
  provider: Provider,
  { transactions, texts, slots }: Arguments,
): Readonly<{ inputs: TransactionCall['inputs']; accounts: List<string> }> {
  const own = provider.address();
  const accounts = list<string>();
  const add = (address: string | undefined): unknown =>
    !address || includes(accounts, address) || push(accounts, address);
  add(own);
  each(provider.siblings(), add);
  const isKnown = accounts.length > 0;
  const inputs = map(transactions, (transaction) => {
    const signers = map(slotsOf(transaction), ({ signer }) => signer);
    const among = (addresses: ArrayLike<string>): string | undefined =>
      find(addresses, (it) => includes(signers, it));
    each(signers, (signer) => includes(texts, signer) && add(signer));
    const account = isKnown ? (among(texts) ?? (own || among(accounts))) : '';
    return bare({ transaction, account: account ?? '', chain: null, minContextSlot: slots[0] });
  });
  return { inputs, accounts };
}

export function providerCall(
  provider: Provider,
  purpose: Purpose,
  given: Arguments,
  invoke: Invoke,
): TransactionCall {
  const { places } = given;
  const { inputs, accounts } = accountsOf(provider, given);
  const many = purpose.many || inputs.length > 1;
  const signedIn = (packed: ArrayLike<Packed>, answers: ArrayLike<unknown>): List<string> =>
    map(
      answers,
      (answer, index) => packed[index]?.signed(answer, (inputs[index] ?? inputs[0])?.account ?? '') ?? '',
    );
  const valuesOf = (packed: List<Packed>): unknown[] => toArray(map(packed, ({ value }) => value));
  const signAll = provider.signer.originals.signAllTransactions;
  const first = places[0]?.carrier;

  return {
    action: purpose.broadcasts ? 'send' : 'sign',
    refusal:
      purpose.signs || purpose.broadcasts ? null : 'It gives a transaction to a method that is not known.',
    inputs,
    accounts,
    supportsV1: false,
    deliver(transactions) {
      const all = map(places, ({ carrier, input }) => carrier.pack(transactions[input] as string));
      const packed = map(inputs, (_, index) => find(all, (_, at) => places[at]?.input === index) as Packed);
      return {
        run: () => invoke(given.around(valuesOf(all))),
        signed: (result) => signedIn(packed, answersIn(result, many)),
        sent: (result) => map(packed, (_, index) => sentIn(field(answersIn(result, many), index))),
        finish(result) {
          const answers = answersIn(result, many);
          const finished = map(packed, ({ finish }, index) => finish(field(answers, index)));
          if (!many) return finished[0];
          return isArray(result) && result.length === finished.length ? toArray(finished) : result;
        },
      };
    },
    // `signAllTransactions` takes objects, and there is no class to make them with where the dapp gave text.
    bundle:
      signAll && purpose.mayBundle && first && !first.isText
        ? (transactions) => {
            const packed = map(transactions, (bytes) => first.pack(bytes));
            return {
              run: () => signAll([valuesOf(packed)]),
              signed: (result) => signedIn(packed, answersIn(result, true)),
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
