import { attempt } from './built-ins.ts';
import { type Bytes, DECODERS, readBytes } from './bytes.ts';
import { keepAttached } from './dom.ts';
import { looksLikeMessage, splitTransaction } from './wire-shape.ts';

/** This runs beside the relay, in the extension's own world, where the page can replace nothing. */

/** `signTransaction`, `solana_signAllTransactions`, `SOLANA_SIGN_AND_SEND_TX`, `SECURE_SVM_SIGN_TX`, `sol_sign` and their kin. */
const SIGNING_METHOD =
  /^(?:[a-z]+[:_./-]+){0,2}sign[_-]?(?:and[_-]?send[_-]?)?(?:(?:all|raw)[_-]?)?(?:transactions?|txs?|messages?)?(?:multi)?$/i;
const METHOD_KEY = /^(?:method|name|type|action|kind|cmd|command|op)$/i;
/** A page may post large messages many times a second, so each gets only so much attention. */
const MAX_VALUES = 400;
const MAX_DEPTH = 8;
const MAX_TEXT_LENGTH = 20_000;
const MAX_TRANSACTION_SIZE = 4096;
/** The wallet's answer is itself a message, and may still be passing as the call returns. */
const GRACE_MILLISECONDS = 1000;

function isTransaction(bytes: Bytes | null): boolean {
  return bytes !== null && (looksLikeMessage(bytes) || splitTransaction(bytes) !== null);
}

/** A message must both name a signing method and carry a Solana transaction: ordinary pages do one or the other. */
export function isSigningMessage(data: unknown): boolean {
  const payloads: (string | ArrayLike<number>)[] = [];
  let named = false;
  let budget = MAX_VALUES;

  const visit = (value: unknown, key: string, depth: number): void => {
    if (budget-- <= 0 || depth > MAX_DEPTH) return;
    if (typeof value === 'string') {
      if (value.length > MAX_TEXT_LENGTH) return;
      if (METHOD_KEY.test(key) && SIGNING_METHOD.test(value)) named = true;
      else if (value[0] === '{')
        visit(
          attempt(() => JSON.parse(value)),
          key,
          depth + 1,
        );
      else payloads.push(value);
    } else if (ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] === 'number')) {
      payloads.push(value as number[]);
    } else if (typeof value === 'object' && value !== null) {
      for (const name in value) {
        if (budget <= 0) return;
        visit((value as Record<string, unknown>)[name], name, depth + 1);
      }
    }
  };
  const carriesTransaction = (payload: string | ArrayLike<number>): boolean =>
    typeof payload === 'string'
      ? DECODERS.some((decode) => isTransaction(decode(payload)))
      : payload.length <= MAX_TRANSACTION_SIZE && isTransaction(readBytes(payload));

  try {
    visit(data, '', 0);
    return named && payloads.some(carriesTransaction);
  } catch {
    return false;
  }
}

export type Watch = Readonly<{ letThrough(): void; returned(): void }>;

/** Calls `alarm` when a signing message passes on the window while no approved call is with a wallet. */
export function watchWindow(alarm: () => void): Watch {
  let open = 0;
  let quietUntil = 0;
  const hush = (): void => {
    quietUntil = performance.now() + GRACE_MILLISECONDS;
  };
  const onMessage = (event: MessageEvent): void => {
    // A message from another frame is a page talking to a wallet that it embeds, not to an extension.
    if (event.source !== window || open > 0 || performance.now() < quietUntil) return;
    if (!isSigningMessage(event.data)) return;
    hush();
    alarm();
  };
  keepAttached(() => window.addEventListener('message', onMessage, true));
  return {
    letThrough: () => void open++,
    returned() {
      open = Math.max(0, open - 1);
      hush();
    },
  };
}
