import type { Crossing } from '../protocol/page-channel.ts';
import type { UntrustedInput } from '../protocol/page-messages.ts';
import {
  attempt,
  bare,
  each,
  field,
  find,
  includes,
  isCallable,
  type List,
  list,
  map,
  push,
  shielded,
} from './built-ins.ts';
import type { Bytes } from './bytes.ts';
import { describeError, letThrough, refuseUnreadable, rejection } from './errors.ts';
import { issuePasses, spendPasses } from './passes.ts';
import type { Invoke, Signer } from './signer.ts';
import { slotsOf, splitTransaction } from './wire-shape.ts';

export type Input = Crossing<UntrustedInput>;
export type Sent = Readonly<{ signature: Bytes } | { error: string }>;

/** One call to the wallet, ready to be made with the worker's bytes. */
export type Signing = Readonly<{
  run(): unknown;
  /** The signed transactions in the wallet's result; empty bytes for one that cannot be read. */
  signed(result: unknown): List<Bytes>;
}>;

export type Delivery = Signing &
  Readonly<{
    sent(result: unknown): List<Sent>;
    /** The wallet's result as the dapp gets it. */
    finish(result: unknown): unknown;
  }>;

/** A dapp's call, read once. Nothing of it reaches the wallet but what `deliver` and `bundle` build anew. */
export type TransactionCall = Readonly<{
  action: 'sign' | 'send';
  /** Why it cannot be reviewed, if so. It then goes on only with a pass. */
  refusal: string | null;
  inputs: List<Input>;
  accounts: List<string>;
  supportsV1: boolean;
  deliver(transactions: ArrayLike<Bytes>): Delivery;
  /** Null where the wallet cannot sign without sending. */
  bundle:
    | ((transactions: ArrayLike<Bytes>) => Signing & Readonly<{ landed(signature: Bytes): unknown }>)
    | null;
}>;

const WRONG_SIGNER =
  'Lightkeeper rejected the result: the wallet signed with another account than the one reviewed.';

/** The account that signs the transaction at this index. A bundle's second is for the account of its first. */
function accountAt({ inputs }: TransactionCall, index: number): string {
  return (inputs[index] ?? (inputs[0] as Input)).account;
}

/** A pass's subject for each signer that the call may sign for, which is each signer that a review guards. */
function subjectsOf(call: TransactionCall, transactions: ArrayLike<Bytes>): List<string> {
  const subjects = list<string>();
  each(transactions, (bytes, index) => {
    const account = accountAt(call, index);
    const add = (signer: string): void =>
      push(subjects, `${signer} ${splitTransaction(bytes)?.message ?? bytes}`);
    const before = subjects.length;
    each(slotsOf(bytes), ({ signer }) => (!account || includes(call.accounts, signer)) && add(signer));
    if (subjects.length === before) add(account);
  });
  return subjects;
}

/** The way of every transaction, whichever function it came through. */
export function signTransactions(
  signer: Signer,
  invoke: Invoke,
  args: ArrayLike<unknown>,
  read: () => TransactionCall,
): unknown {
  let call: TransactionCall;
  try {
    call = read();
  } catch (cause) {
    return refuseUnreadable(signer, cause, () => invoke(args));
  }
  const given = map(call.inputs, (input) => input.transaction);
  const subjects = subjectsOf(call, given);
  const untouched = async (): Promise<unknown> => {
    const revoke = issuePasses(subjects, 'anything', invoke);
    try {
      return await shielded(invoke(args));
    } finally {
      revoke();
    }
  };

  const grant = spendPasses(subjects, call.action, invoke);
  if (!grant)
    return call.refusal
      ? refuseUnreadable(signer, call.refusal, untouched)
      : review(signer, invoke, call, untouched);
  if (grant === 'anything') return invoke(args);
  // An inner call of the wallet's, whose result the outer call reports; or an empty one, with nothing to review.
  const delivery = call.deliver(given);
  const result = delivery.run();
  // A helper of the wallet's may answer at once.
  if (!isCallable(field(result, 'then'))) return delivery.finish(result);
  return (async () => delivery.finish(await shielded(result)))();
}

async function review(
  signer: Signer,
  invoke: Invoke,
  call: TransactionCall,
  untouched: () => unknown,
): Promise<unknown> {
  const { ask } = signer.channel;
  const { action, inputs, accounts, supportsV1 } = call;
  const sends = action === 'send';
  const canSign = !sends || call.bundle !== null;
  const wallet = signer.name;
  const answer = await ask({
    type: 'sign-transactions',
    wallet,
    action,
    inputs,
    accounts,
    supportsV1,
    canSign,
  });
  if (answer.type === 'pass') return letThrough(signer, untouched);
  if (answer.type !== 'sign' && answer.type !== 'sign-bundle') throw refusal(answer);

  const { request, transactions } = answer;
  const bundled = answer.type === 'sign-bundle';
  // A bundle's first half is unguarded alone. So its passes go to no wallet that the page could have made, and the
  // first ends as soon as the wallet has the call.
  const passesFor = (some: ArrayLike<Bytes>): (() => void) =>
    issuePasses(bundled && !signer.early ? [] : subjectsOf(call, some), bundled ? 'sign' : action, invoke);
  const revokeFirst = passesFor(bundled ? [transactions[0] as Bytes] : []);
  const revoke = passesFor(bundled ? [transactions[1] as Bytes] : transactions);
  let delivery: Delivery | undefined;
  let bundle: ReturnType<NonNullable<TransactionCall['bundle']>> | undefined;
  let result: unknown;
  let signed: List<Bytes> | undefined;
  try {
    if (bundled) bundle = call.bundle?.(transactions);
    else delivery = call.deliver(transactions);
    const signing = (bundle ?? delivery) as Signing;
    const pending = signing.run();
    revokeFirst();
    result = await shielded(pending);
    if (bundled || !sends) {
      signed = signing.signed(result);
      const stray = find(signed, (bytes, index) =>
        signedByAnother(transactions[index], bytes, accountAt(call, index)),
      );
      if (stray) throw rejection(WRONG_SIGNER);
    }
  } catch (error) {
    await ask({ type: 'wallet-failed', request, error: describeError(error) });
    throw error;
  } finally {
    revokeFirst();
    revoke();
    signer.channel.returned();
  }

  if (!signed) {
    const unknown = (): List<Sent> => map(inputs, () => bare({ error: 'The wallet gave no signature.' }));
    // It is sent whatever the worker answers, and the dapp has to know.
    await ask({ type: 'wallet-sent', request, results: attempt(() => delivery?.sent(result)) ?? unknown() });
    return delivery?.finish(result);
  }
  const verdict = await ask({ type: 'wallet-signed', request, transactions: signed });
  if (bundle && verdict.type === 'sent') return bundle.landed(verdict.signature);
  if (delivery && verdict.type === 'pass') return delivery.finish(result);
  throw refusal(verdict);
}

export function refusal(answer: Readonly<{ type: string; message?: string; code?: number }>): Error {
  return rejection(answer.message ?? 'Lightkeeper rejected the request.', answer.code);
}

/** The page can mislead some wallets about their own address. The signature shows who really signed. */
function signedByAnother(approved: Bytes | undefined, returned: Bytes, account: string): boolean {
  const before = slotsOf(approved ?? '');
  const after = slotsOf(returned);
  const changed = (mine: boolean): unknown =>
    find(after, ({ signer, signature }) => {
      const earlier = find(before, (slot) => slot.signer === signer);
      return (signer === account) === mine && earlier && earlier.signature !== signature;
    });
  return account !== '' && !changed(true) && changed(false) !== undefined;
}
