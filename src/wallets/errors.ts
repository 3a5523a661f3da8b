import { attempt, define, each, field, isArray, NativeError, shielded, slice, toText } from './built-ins.ts';
import type { Signer } from './signer.ts';

/** What wallets throw when the user says no (EIP-1193's code, which Solana's wallets took over). */
const USER_REJECTED = 4001;
/** Room for a failed simulation's logs. */
const MAX_ERROR_LENGTH = 16_000;

export function rejection(message: string, code: number = USER_REJECTED): Error {
  const error = new NativeError(message);
  define(error, 'code', { value: code, enumerable: true, writable: true, configurable: true });
  return error;
}

export function unreadable(cause: string): never {
  throw new NativeError(cause);
}

/** A wallet's error as text for the worker: its message, and the logs of a failed preflight. */
export function describeError(error: unknown): string {
  const text = attempt(() => {
    let lines = toText(field(error, 'message') ?? error);
    const logs =
      field(error, 'logs') ?? field(field(error, 'data'), 'logs') ?? field(field(error, 'context'), 'logs');
    if (isArray(logs)) {
      each(logs, (line) => {
        lines += `\n${toText(line)}`;
      });
    }
    return lines;
  });
  return slice(text ?? 'The wallet gave no reason.', 0, MAX_ERROR_LENGTH);
}

/** Runs a call that the worker has let through. Until it is back, the wallet's messages raise no alarm. */
export async function letThrough(signer: Signer, call: () => unknown): Promise<unknown> {
  try {
    return await shielded(call());
  } finally {
    signer.channel.returned();
  }
}

/** What cannot be read cannot be reviewed, so it reaches the wallet only where the guard is off. */
export async function refuseUnreadable(
  signer: Signer,
  cause: unknown,
  asGiven: () => unknown,
): Promise<unknown> {
  const answer = await signer.channel.ask({ type: 'unreadable' });
  if (answer.type === 'pass') return letThrough(signer, asGiven);
  throw new NativeError(`Lightkeeper could not read this request. ${describeError(cause)}`);
}
