import {
  type Crossing,
  OFFER,
  RELAY_READY,
  TO_PAGE,
  TO_RELAY,
  type ToPage,
  type ToRelay,
} from './page-channel.ts';
import type { UntrustedPageMessage, UntrustedWalletList, WorkerAnswer } from './page-messages.ts';

export type RelayEnds = Readonly<{
  askWorker(message: UntrustedPageMessage): Promise<WorkerAnswer>;
  hasLists(): Promise<boolean>;
  /** Chromium leaves the relay running after an update, with ports that never close. */
  isAlive(): boolean;
  /** The worker has let a signing call go to the wallet. */
  letThrough(): void;
  returned(): void;
}>;

const toBytes = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
const toText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

function fromPage(message: Crossing<UntrustedPageMessage>): UntrustedPageMessage {
  switch (message.type) {
    case 'sign-transactions': {
      const inputs = Array.from(message.inputs, (input) => ({
        ...input,
        transaction: toBytes(input.transaction),
      }));
      return { ...message, inputs, accounts: Array.from(message.accounts) };
    }
    case 'sign-message':
      return { ...message, message: toBytes(message.message) };
    case 'wallet-signed':
      return { ...message, transactions: Array.from(message.transactions, toBytes) };
    case 'wallet-sent': {
      const results = Array.from(message.results, (it) =>
        'error' in it ? it : { signature: toBytes(it.signature) },
      );
      return { ...message, results };
    }
    default:
      return message;
  }
}

function forPage(answer: WorkerAnswer): Crossing<WorkerAnswer> {
  if ('transactions' in answer) return { ...answer, transactions: answer.transactions.map(toText) };
  return answer.type === 'sent' ? { ...answer, signature: toText(answer.signature) } : answer;
}

/** Takes the line from the page script and serves it. Returns the way to ask which wallets the page has. */
export function startRelay({
  askWorker,
  hasLists,
  isAlive,
  letThrough,
  returned,
}: RelayEnds): () => UntrustedWalletList {
  let line: EventTarget | null = null;
  let wallets: UntrustedWalletList = [];
  const send = (message: ToPage): void => {
    line?.dispatchEvent(new CustomEvent(TO_PAGE, { detail: JSON.stringify(message) }));
  };

  const tellOfLists = async (): Promise<boolean> => {
    const on = await hasLists();
    send({ kind: 'lists', on });
    return on;
  };

  const forward = async (id: number, message: UntrustedPageMessage): Promise<void> => {
    const isMoot = message.type === 'check-site' && !(await tellOfLists());
    const answer: WorkerAnswer = isMoot ? { type: 'pass' } : await askWorker(message);
    const signs = message.type === 'sign-transactions' || message.type === 'unreadable';
    if (signs && answer.type !== 'reject') letThrough();
    send({ kind: 'answer', id, answer: forPage(answer) });
  };

  const onMessage = (event: Event): void => {
    if (!isAlive()) return;
    event.preventDefault();
    const message: ToRelay = JSON.parse((event as CustomEvent<string>).detail);
    if (message.kind === 'ask') void forward(message.id, fromPage(message.message));
    else if (message.kind === 'returned') returned();
    else if (message.kind === 'wallets') wallets = Array.from(message.wallets);
  };

  // Only the first offer counts, and it comes before the page can make one.
  const onOffer = (event: Event): void => {
    event.preventDefault();
    line = ((event as FocusEvent).relatedTarget as Element).shadowRoot;
    line?.addEventListener(TO_RELAY, onMessage);
    // Frames are many and few of them sign, so each finds out at its first message.
    if (window === top) void tellOfLists();
  };
  window.addEventListener(OFFER, onOffer, { once: true });
  // The user may have turned a list on while away from this page.
  window.addEventListener('focus', ({ target }) => target === window && isAlive() && tellOfLists(), true);
  window.dispatchEvent(new Event(RELAY_READY));

  return () => {
    send({ kind: 'list-wallets' });
    return wallets;
  };
}
