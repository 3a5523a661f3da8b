import type { Crossing } from '../protocol/page-channel.ts';
import type { UntrustedInput } from '../protocol/page-messages.ts';
import { attempt, bare, find, type List, map, shielded } from './built-ins.ts';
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

/** The way of every transaction, whichever function it came through. */
export async function signTransactions(
  signer: Signer,
  invoke: Invoke,
  args: ArrayLike<unknown>,
  read: () => TransactionCall,
): Promise<unknown> {
  const { ask } = signer.channel;
  let call: TransactionCall;
  try {
    call = read();
  } catch (cause) {
    return refuseUnreadable(signer, cause, () => invoke(args));
  }
  const { action, inputs, accounts, supportsV1 } = call;
  const sends = action === 'send';
  const given = map(inputs, (input) => input.transaction);
  const accountAt = (index: number): string => (inputs[index] ?? (inputs[0] as Input)).account;
  const subjects = (transactions: ArrayLike<Bytes>): List<string> =>
    map(transactions, (bytes, index) => `${accountAt(index)} ${splitTransaction(bytes)?.message ?? bytes}`);

  // An inner call of the wallet's, whose result the outer call reports; or an empty one, with nothing to review.
  if (spendPasses(subjects(given), sends, invoke)) {
    const revoke = issuePasses(subjects(given), sends, invoke);
    try {
      const delivery = call.deliver(given);
      return delivery.finish(await shielded(delivery.run()));
    } finally {
      revoke();
    }
  }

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
  if (answer.type === 'pass') return letThrough(signer, () => invoke(args));
  if (answer.type !== 'sign' && answer.type !== 'sign-bundle') throw refusal(answer);

  const { request, transactions } = answer;
  const bundled = answer.type === 'sign-bundle';
  // Half of a bundle is unguarded alone, so its passes go to no wallet that the page could have made.
  const revoke = issuePasses(
    bundled && !signer.early ? [] : subjects(transactions),
    sends && !bundled,
    invoke,
  );
  let delivery: Delivery | undefined;
  let bundle: ReturnType<NonNullable<TransactionCall['bundle']>> | undefined;
  let result: unknown;
  let signed: List<Bytes> | undefined;
  try {
    if (bundled) bundle = call.bundle?.(transactions);
    else delivery = call.deliver(transactions);
    const signing = (bundle ?? delivery) as Signing;
    const pending = signing.run();
    if (bundled) revoke();
    result = await shielded(pending);
    if (bundled || !sends) {
      signed = signing.signed(result);
      const stray = find(signed, (bytes, index) =>
        signedByAnother(transactions[index], bytes, accountAt(index)),
      );
      if (stray) throw rejection(WRONG_SIGNER);
    }
  } catch (error) {
    await ask({ type: 'wallet-failed', request, error: describeError(error) });
    throw error;
  } finally {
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
  return !changed(true) && changed(false) !== undefined;
}
