import {
  compileOffchainMessageV1Envelope,
  createKeyPairSignerFromPrivateKeyBytes,
  getAddressDecoder,
  getAddressEncoder,
  type KeyPairSigner,
  signBytes,
} from '@solana/kit';
import { createSignInMessage } from '@solana/wallet-standard-util';
import { reportCall } from './host-link.ts';
import type { Call, Reply, Results, SignedMessage } from './protocol.ts';
import { runtime } from './runtime.ts';
import { sendAll, signAll } from './transactions.ts';

async function signMessage(signer: KeyPairSigner, message: Iterable<number>): Promise<SignedMessage> {
  const signature = await signBytes(signer.keyPair.privateKey, Uint8Array.from(message));
  return { account: signer.address, signedMessage: [...message], signature: [...signature] };
}

async function answer(call: Call, pageUrl: string): Promise<Reply<Results[keyof Results]>> {
  const setup = await reportCall(call);
  if (setup.behaviour.reject && call.method !== 'connect') {
    return { error: { code: 4001, message: 'User rejected the request in the wallet.' } };
  }
  const signers = await Promise.all(
    setup.seeds.map((seed) => createKeyPairSignerFromPrivateKeyBytes(Uint8Array.from(seed))),
  );
  const signerOf = (account?: string): KeyPairSigner => {
    const signer = signers.find(({ address }) => address === (account ?? address));
    if (!signer) throw new Error(`This wallet has no key for ${account}.`);
    return signer;
  };
  switch (call.method) {
    case 'connect':
      return {
        result: signers.map(({ address }) => ({
          address,
          publicKey: [...getAddressEncoder().encode(address)],
        })),
      };
    case 'signTransaction':
      return { result: (await signAll(call.inputs, signerOf, setup)).map((each) => each.transaction) };
    case 'signAndSendTransaction': {
      const replies = await sendAll(await signAll(call.inputs, signerOf, setup), 'serial', setup);
      const result = replies.flatMap((reply) => ('result' in reply ? [reply.result] : []));
      return replies.find((reply) => 'error' in reply) ?? { result };
    }
    case 'signAndSendAllTransactions':
      return { result: await sendAll(await signAll(call.inputs, signerOf, setup), call.mode, setup) };
    case 'signMessage': {
      const signed = call.inputs.map(({ account, message }) => signMessage(signerOf(account), message));
      return { result: await Promise.all(signed) };
    }
    case 'signOffchainMessage': {
      const signed = call.inputs.map(({ account, message: content, signers: keys }) => {
        const requiredSignatories = keys.map((key) => ({
          address: getAddressDecoder().decode(Uint8Array.from(key)),
        }));
        const envelope = compileOffchainMessageV1Envelope({ version: 1, content, requiredSignatories });
        return signMessage(signerOf(account), envelope.content);
      });
      return { result: await Promise.all(signed) };
    }
    case 'signIn': {
      const signed = call.inputs.map((input) => {
        const signer = signerOf(input.address);
        const domain = input.domain ?? new URL(pageUrl).host;
        return signMessage(signer, createSignInMessage({ ...input, domain, address: signer.address }));
      });
      return { result: await Promise.all(signed) };
    }
  }
}

runtime.onMessage.addListener((call, sender, respond) => {
  answer(call, sender.url).then(respond, (error) => respond({ error: { message: String(error) } }));
  return true;
});
