import { PublicKey } from '@solana/web3.js';
import { toBase58 } from '../pages/provider.ts';
import { decode, encode, firstAddress, fromBase58, sendOne, signOne, signText } from './background.ts';
import { registerFront } from './front.ts';

const to64 = (bytes: Uint8Array): string => encode(bytes, 'base64');
const from64 = (text: string): Uint8Array => decode(text, 'base64');

/** A stand-in for Glow. Its provider is closed, so this one follows the published types. */
export function installGlow(): void {
  const sign = async (text: string): Promise<string> => to64(await signOne(glow.address, from64(text)));
  const glow = {
    address: '',
    publicKey: null as PublicKey | null,
    async connect() {
      glow.address = await firstAddress();
      glow.publicKey = new PublicKey(glow.address);
      return glow.address;
    },
    signTransaction: async (input: { transactionBase64: string; network: string }) => ({
      signedTransactionBase64: await sign(input.transactionBase64),
    }),
    signAllTransactions: async (input: { transactionsBase64: string[]; network: string }) => ({
      signedTransactionsBase64: await Promise.all(input.transactionsBase64.map(sign)),
    }),
    signAndSendTransaction: async (input: { transactionBase64: string; network: string }) => ({
      signature: toBase58(await sendOne(glow.address, from64(input.transactionBase64))),
    }),
    signMessage: async (input: { messageBase64: string }) => ({
      signedMessageBase64: to64(await signText(glow.address, from64(input.messageBase64))),
    }),
  };
  const network = 'localnet';
  Object.assign(window, { glow });
  registerFront(
    'Glow',
    {
      connect: () => glow.connect(),
      async sign(_, transactions) {
        const transactionsBase64 = transactions.map(to64);
        const [transactionBase64 = '', second] = transactionsBase64;
        if (!second)
          return [
            from64((await glow.signTransaction({ transactionBase64, network })).signedTransactionBase64),
          ];
        return (await glow.signAllTransactions({ transactionsBase64, network })).signedTransactionsBase64.map(
          from64,
        );
      },
      send: async (_, bytes) =>
        fromBase58(
          (await glow.signAndSendTransaction({ transactionBase64: to64(bytes), network })).signature,
        ),
      signMessage: async (_, message) =>
        from64((await glow.signMessage({ messageBase64: to64(message) })).signedMessageBase64),
    },
    {
      'glow:': {
        get glow() {
          return glow;
        },
      },
    },
  );
}
