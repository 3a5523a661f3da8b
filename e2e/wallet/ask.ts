import { type Call, type Failure, FROM_WALLET, type Reply, type Results, TO_WALLET } from './protocol.ts';

let calls = 0;

export function errorOf({ message, ...details }: Failure): Error {
  return Object.assign(new Error(message), details);
}

/** From the page to the wallet's background, by way of the bridge. */
export function ask<C extends Call>(call: C): Promise<Results[C['method']]> {
  const id = ++calls;
  return new Promise((resolve, reject) => {
    window.addEventListener('message', function listen({ source, data }) {
      if (source !== window || data?.channel !== FROM_WALLET || data.id !== id) return;
      window.removeEventListener('message', listen);
      const reply: Reply<Results[C['method']]> = data.reply;
      if ('error' in reply) reject(errorOf(reply.error));
      else resolve(reply.result);
    });
    window.postMessage({ channel: TO_WALLET, id, ...call }, '*');
  });
}
