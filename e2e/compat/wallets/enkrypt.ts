import { decode, encode, firstAddress, sendOne, signOne, signText } from './background.ts';
import { registerFront } from './front.ts';

const toHex = (bytes: Uint8Array): string => `0x${encode(bytes, 'hex')}`;

async function background(_name: string, json: string): Promise<string> {
  const { method, params } = JSON.parse(json);
  if (method === 'sol_connect') return firstAddress();
  const { address, hex, message } = JSON.parse(params[0]);
  const act =
    { sol_signTransaction: signOne, sol_signAndSendTransaction: sendOne }[method as string] ?? signText;
  return toHex(await act(address, decode(hex ?? message, 'hex')));
}

/** It has no `publicKey`. Each method puts JSON text in a request, which itself goes on as JSON text. */
class Provider {
  sendMessageHandler = background;

  request(request: object): Promise<string> {
    return this.sendMessageHandler('solana', JSON.stringify(request));
  }

  #call(method: string, ...params: object[]): Promise<string> {
    return this.request({ method, params: params.map((param) => JSON.stringify(param)) });
  }

  connect(): Promise<string> {
    return this.#call('sol_connect');
  }

  signTransaction(input: object): Promise<string> {
    return this.#call('sol_signTransaction', input);
  }

  signAndSendTransaction(input: object, options: object): Promise<string> {
    return this.#call('sol_signAndSendTransaction', input, options);
  }

  signMessage(input: object): Promise<string> {
    return this.#call('sol_signMessage', input);
  }
}

/** A stand-in for Enkrypt, whose features sign one transaction after another. */
export function installEnkrypt(): void {
  const enkrypt = new Provider();
  registerFront(
    'Enkrypt',
    {
      connect: () => enkrypt.connect(),
      async sign(address, transactions, chain) {
        const signed = [];
        for (const bytes of transactions) {
          signed.push(decode(await enkrypt.signTransaction({ address, hex: toHex(bytes), chain }), 'hex'));
        }
        return signed;
      },
      send: async (address, bytes, chain, options = {}) =>
        decode(await enkrypt.signAndSendTransaction({ address, hex: toHex(bytes), chain }, options), 'hex'),
      signMessage: async (address, message) =>
        decode(await enkrypt.signMessage({ address, message: toHex(message) }), 'hex'),
    },
    { 'enkrypt:': { enkrypt } },
  );
}
