import { randomBytes } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { createKeyPairSignerFromPrivateKeyBytes, type KeyPairSigner } from '@solana/kit';
import { listen } from '../harness/serve.ts';
import type { Behaviour, Bytes, Call, Setup } from './protocol.ts';

const PLAIN: Behaviour = {
  reject: false,
  addFeeAndAssertions: false,
  stripGuard: false,
  skipPreflight: false,
};

/** The test's side of the wallet: its keys, what it was given, and how it behaves. */
export type TestWallet = {
  accounts: [KeyPairSigner, KeyPairSigner, KeyPairSigner];
  /** Every signing call that reached the wallet, oldest first. */
  calls: Call[];
  /** The transactions and messages in those calls, exactly as they were given. */
  received: Uint8Array[];
  /** The transactions that it signed, after any edit of its own. */
  signed: Uint8Array[];
  behave(changes: Partial<Behaviour>): void;
  /** Keeps signing calls waiting, as a wallet's own prompt does, until the returned function is called. */
  hold(): () => void;
};

/** The extension fetches its setup from here at every call, so one mechanism serves every browser. */
export type WalletHost = {
  url: string;
  /** Gives the extension new keys, an empty record and plain behaviour. */
  newWallet(rpcUrl: string): Promise<TestWallet>;
  close(): Promise<void>;
};

type Session = { wallet: TestWallet; setup: Setup; held: Promise<void> | null };

function bytesIn(call: Exclude<Call, { method: 'connect' }>): Uint8Array[] {
  return call.inputs.flatMap((input) => {
    if ('transaction' in input) return [Uint8Array.from(input.transaction)];
    if (!('message' in input)) return [];
    const { message } = input;
    return [typeof message === 'string' ? new TextEncoder().encode(message) : Uint8Array.from(message)];
  });
}

async function newSession(rpcUrl: string): Promise<Session> {
  const seeds = [randomBytes(32), randomBytes(32), randomBytes(32)];
  const accounts = await Promise.all(seeds.map((seed) => createKeyPairSignerFromPrivateKeyBytes(seed)));
  const session: Session = {
    held: null,
    setup: { rpcUrl, seeds: seeds.map((seed) => [...seed]), behaviour: { ...PLAIN } },
    wallet: {
      accounts: accounts as TestWallet['accounts'],
      calls: [],
      received: [],
      signed: [],
      behave: (changes) => void Object.assign(session.setup.behaviour, changes),
      hold() {
        const { promise, resolve } = Promise.withResolvers<void>();
        session.held = promise;
        return resolve;
      },
    },
  };
  return session;
}

async function answer({ wallet, setup, held }: Session, path: string, body: unknown): Promise<Setup> {
  const call = body as Call;
  if (path === '/signed') {
    wallet.signed.push(...(body as Bytes[]).map((bytes) => Uint8Array.from(bytes)));
  } else if (call.method !== 'connect') {
    wallet.calls.push(call);
    wallet.received.push(...bytesIn(call));
    await held;
  }
  return setup;
}

export async function startWalletHost(): Promise<WalletHost> {
  let session: Session | null = null;
  const server = await listen(async (request, response) => {
    if (!session) throw new Error('The test wallet has no keys yet.');
    const setup = await answer(session, request.url ?? '', await json(request));
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(JSON.stringify(setup));
  });
  return {
    url: server.origin,
    close: server.close,
    async newWallet(rpcUrl) {
      session = await newSession(rpcUrl);
      return session.wallet;
    },
  };
}
