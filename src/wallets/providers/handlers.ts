import {
  bare,
  each,
  field,
  find,
  freeze,
  indexOf,
  isArray,
  isObject,
  map,
  ownKeys,
  slice,
  toArray,
} from '../built-ins.ts';
import { refuseUnreadable, unreadable } from '../errors.ts';
import type { Handler } from '../patch.ts';
import { messageHandler } from '../sign-messages.ts';
import { signTransactions } from '../sign-transactions.ts';
import type { Invoke } from '../signer.ts';
import { METHODS, type Method, type Provider, readProviderCall } from './calls.ts';

/** The names under which `request` takes what is to be signed. */
const PAYLOAD_KEYS = ['transaction', 'transactions', 'message', 'messages', 'tx', 'txs'];
/** Too short for a transaction that moves anything, in any encoding. */
const MAX_PARAMETER_LENGTH = 96;

function withFirst(args: ArrayLike<unknown>, first: unknown): ArrayLike<unknown> {
  const copy = map(args, (arg) => arg);
  copy[0] = first;
  return copy;
}

/** The payload in a request's `params`, and a way to build new `params` around its replacement. */
function openParams(
  params: unknown,
  many: boolean,
): Readonly<{ payload: unknown; close(value: unknown): unknown }> {
  if (isArray(params)) {
    const items = map(params, (item: unknown) => item);
    if (many && !isArray(items[0])) return { payload: toArray(items), close: (value) => value };
    // A second transaction could ride along in any later place.
    return { payload: items[0], close: (value) => toArray(withFirst(map(items, harmless), value)) };
  }
  const copy: Record<PropertyKey, unknown> = bare({ ...(params as object) });
  const key =
    find(PAYLOAD_KEYS, (name) => copy[name] !== undefined) ?? unreadable('Its params hold nothing to sign.');
  const payload = copy[key];
  each(ownKeys(copy), (name) => {
    if (name !== 'options' && harmless(copy[name]) === undefined) delete copy[name];
  });
  return { payload, close: (value) => freeze(bare({ ...copy, [key]: value })) };
}

function harmless(value: unknown): unknown {
  if (typeof value === 'string') return value.length > MAX_PARAMETER_LENGTH ? undefined : value;
  return typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
}

export function providerHandlers(provider: Provider): Readonly<Record<string, Handler>> {
  const { signer } = provider;
  const handlers: Record<string, Handler> = bare({});
  each(ownKeys(METHODS) as string[], (name) => {
    handlers[name] = (invoke, args) =>
      signTransactions(signer, invoke, args, () =>
        readProviderCall(provider, METHODS[name] as Method, args[0], (value) =>
          invoke(withFirst(args, value)),
        ),
      );
  });
  handlers.signMessage = messageHandler(signer, (args, inspect) => withFirst(args, inspect.message(args[0])));
  handlers.signIn = messageHandler(signer, (args, inspect) => map(args, inspect.signIn));

  handlers.request = (invoke: Invoke, args) => {
    // The wallet gets a copy, so that it reads the method that we read.
    const request: Record<string, unknown> = bare({ ...(args[0] as object) });
    const method = request.method ?? field(args[0], 'method');
    const params = request.params ?? field(args[0], 'params');
    if (typeof method !== 'string')
      return refuseUnreadable(signer, 'It names no method.', () => invoke(args));
    request.method = method;
    const withParams = (value: unknown): ArrayLike<unknown> =>
      withFirst(args, freeze(bare({ ...request, params: value })));

    const name = indexOf(method, 'sol') === 0 ? slice(method, indexOf(method, '_') + 1) : method;
    const signing = METHODS[name];
    if (signing) {
      return signTransactions(signer, invoke, args, () => {
        const { payload, close } = openParams(params, signing.many);
        return readProviderCall(provider, signing, payload, (value) => invoke(withParams(close(value))));
      });
    }
    if (name !== 'signMessage' && name !== 'signIn') return invoke(withFirst(args, freeze(request)));
    return messageHandler(signer, (_, inspect) => {
      if (name === 'signIn') {
        return withParams(isArray(params) ? toArray(map(params, inspect.signIn)) : inspect.signIn(params));
      }
      const { payload, close } = openParams(isObject(params) ? params : {}, false);
      return withParams(close(inspect.message(payload)));
    })(invoke, args);
  };
  return handlers;
}
