import { attempt, each, find, isArray, matches, push, shielded } from '../built-ins.ts';
import { readingsOfText } from '../bytes.ts';
import { refuseUnreadable } from '../errors.ts';
import type { Handler } from '../patch.ts';
import { messageHandler } from '../sign-messages.ts';
import { signTransactions } from '../sign-transactions.ts';
import type { Invoke } from '../signer.ts';
import { passesForTransaction } from '../wire-shape.ts';
import { type Arguments, readArguments } from './arguments.ts';
import { type Provider, providerCall } from './calls.ts';
import { complete } from './complete.ts';
import { dispatches, isHarmlessRequest, purposeOf, reachesWallet } from './names.ts';

function whyEmpty(key: string, many: boolean, first: unknown): string {
  if (key === 'request') return 'Its params hold nothing to sign.';
  if (many && !isArray(first)) return 'A list was expected.';
  return typeof first === 'string' ? 'The text is no transaction.' : 'It holds no transaction.';
}

/**
 * Any method of a provider. What its arguments hold decides, not who seems to be calling: a transaction goes on only
 * with a pass or after a review, and then in new arguments that have no room for another.
 */
export function methodHandler(provider: Provider, key: string): Handler {
  const { signer } = provider;

  function handle(invoke: Invoke, args: ArrayLike<unknown>, isForeign?: boolean): unknown {
    const first = args[0];
    const refuse = (cause: unknown): unknown => refuseUnreadable(signer, cause, () => invoke(args));
    const mayReach = !isForeign && reachesWallet(key);
    let given: Arguments;
    try {
      given = readArguments(args);
    } catch (cause) {
      return mayReach ? refuse(cause) : invoke(args);
    }
    const { methods, faults } = given;
    if (faults.length > 0) return refuse(faults[0]);
    const hasTransactions = given.transactions.length > 0;
    // Such a call goes on whole, so a transaction that is only disguised must be noticed.
    const whole = (run: () => unknown): unknown =>
      find(given.bytes, passesForTransaction) ||
      find(given.texts, (text) => find(readingsOfText(text), passesForTransaction))
        ? refuse('It holds a malformed transaction.')
        : run();
    if (!hasTransactions && !mayReach && (isForeign || methods.length === 0))
      return whole(() => invoke(args));

    if (dispatches(key) && typeof first === 'string' && matches(/^[\w:]{1,64}$/, first)) push(methods, first);
    if (key === 'request' && methods.length === 0) return refuse('It names no method.');
    const purpose = purposeOf(key, methods);
    if (key === 'request' && methods.length === 1 && isHarmlessRequest(methods[0] as string)) {
      return invoke(given.copy(false));
    }

    if (purpose.transactions || (hasTransactions && !(purpose.messages && reachesWallet(key)))) {
      if (!hasTransactions && (!purpose.needsTransactions || (isArray(first) && first.length === 0))) {
        return invoke(given.around([]));
      }
      return signTransactions(signer, invoke, args, () => {
        const read = hasTransactions ? given : readArguments(args, true);
        if (read.transactions.length === 0) throw read.faults[0] ?? whyEmpty(key, purpose.many, first);
        return providerCall(provider, purpose, read, invoke);
      });
    }
    if (!purpose.signs) return whole(() => invoke(given.copy(false)));

    return messageHandler(signer, (_, inspect) => {
      if (key === 'signMessage' && given.texts.length + given.bytes.length === 0) inspect.message(first);
      each(given.texts, inspect.message);
      each(given.bytes, inspect.bytes);
      if (purpose.signIn) each(given.domains, inspect.domain);
      return given.copy(true);
    })(invoke, args);
  }

  return (invoke, args, isForeign) => {
    const completing = !isForeign && reachesWallet(key) && attempt(() => complete(provider, args));
    if (!completing) return handle(invoke, args, isForeign);
    return (async () => {
      await shielded(completing);
      return handle(invoke, args);
    })();
  };
}
