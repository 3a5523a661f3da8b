import {
  type Crossing,
  OFFER,
  RELAY_READY,
  TO_PAGE,
  TO_RELAY,
  type ToPage,
  type ToRelay,
} from '../protocol/page-channel.ts';
import type { UntrustedPageMessage, UntrustedWalletList, WorkerAnswer } from '../protocol/page-messages.ts';
import { bare, NativePromise, parseBare, shielded, stringify } from './built-ins.ts';
import { detailOf, emit, listen, startTimer } from './dom.ts';

export type Answer = Crossing<WorkerAnswer>;

export type Channel = Readonly<{
  /** Everything inside `message` must be `bare`, or a `toJSON` of the page's could rewrite it. */
  ask(message: Crossing<UntrustedPageMessage>): Promise<Answer>;
  returned(): void;
  /** True until the relay has said that no phishing list is on. */
  mayBeListed(): boolean;
}>;

const GONE: Answer = bare({
  type: 'reject',
  message: 'The request was rejected because Lightkeeper was updated or turned off. Reload the page.',
});
/** An update cuts the relay off without notice, so a waiting call checks that it is still there. */
const PING_MILLISECONDS = 1000;

export function openChannel(listWallets: () => Crossing<UntrustedWalletList>): Channel {
  const host = document.createElementNS('http://www.w3.org/1999/xhtml', 'div');
  // Events inside a shadow tree never show in `window.event`.
  const line = host.attachShadow({ mode: 'open' });
  const offer = (): boolean =>
    !dispatchEvent(new FocusEvent(OFFER, { relatedTarget: host, cancelable: true }));
  if (!offer()) addEventListener(RELAY_READY, offer, { once: true });

  const waiting = bare<Record<number, (answer: Answer) => void>>({});
  let nextId = 0;
  let hasLists = true;
  const send = (message: ToRelay): boolean => emit(line, TO_RELAY, stringify(bare(message)));
  const settle = (id: number, answer: Answer): void => {
    waiting[id]?.(answer);
    delete waiting[id];
  };
  const watch = (id: number, heard: boolean): void => {
    if (!heard) settle(id, GONE);
    else startTimer(() => id in waiting && watch(id, send({ kind: 'ping' })), PING_MILLISECONDS);
  };

  listen(line, TO_PAGE, (event) => {
    const message = parseBare(detailOf(event) as string) as ToPage;
    if (message.kind === 'answer') settle(message.id, message.answer);
    else if (message.kind === 'lists') hasLists = message.on;
    else send({ kind: 'wallets', wallets: listWallets() });
  });

  return {
    ask: (message) =>
      shielded(
        new NativePromise((resolve) => {
          const id = nextId++;
          waiting[id] = resolve;
          watch(id, send({ kind: 'ask', id, message: bare(message) }));
        }),
      ),
    mayBeListed: () => hasLists,
    returned: () => void send({ kind: 'returned' }),
  };
}
