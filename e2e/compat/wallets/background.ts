import { getBase58Encoder } from '@solana/kit';
import { Connection, VersionedTransaction } from '@solana/web3.js';
import { Buffer } from 'buffer/';
import { ask } from '../../wallet/ask.ts';
import { sendBytes, signBytes } from '../pages/parts.ts';

/** What the wallets in this folder have in place of their extensions: the test wallet, which records what it gets. */

export const fromBase58 = (text: string): Uint8Array => Uint8Array.from(getBase58Encoder().encode(text));
/** As forgiving as the wallets are, which use `Buffer` too. */
export const decode = (text: string, encoding: 'base64' | 'hex'): Uint8Array =>
  Uint8Array.from(Buffer.from(encoding === 'hex' ? text.replace('0x', '') : text, encoding));
export const encode = (bytes: Uint8Array, encoding: 'base64' | 'hex'): string =>
  Buffer.from(bytes).toString(encoding);

export async function firstAddress(): Promise<string> {
  return (await ask({ method: 'connect' }))[0]?.address ?? '';
}

export async function signOne(account: string, bytes: Uint8Array): Promise<Uint8Array> {
  return (await signBytes(account, [bytes]))[0] as Uint8Array;
}

export async function sendOne(account: string, bytes: Uint8Array): Promise<Uint8Array> {
  return (await sendBytes(account, [bytes]))[0] as Uint8Array;
}

export async function signatureFor(account: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { message, signatures } = VersionedTransaction.deserialize(await signOne(account, bytes));
  return signatures[message.staticAccountKeys.map(String).indexOf(account)] as Uint8Array;
}

export async function signText(account: string, message: Uint8Array): Promise<Uint8Array> {
  const [signed] = await ask({ method: 'signMessage', inputs: [{ account, message: [...message] }] });
  return Uint8Array.from(signed?.signature ?? []);
}

/** The node that the page's address names. */
export function connection(): Connection {
  return new Connection(new URLSearchParams(location.search).get('rpc') ?? location.origin, 'confirmed');
}
