import type { Bytes, Call, Setup } from './protocol.ts';
import { runtime } from './runtime.ts';

async function post(path: string, body: unknown): Promise<Response> {
  const { url } = await (await fetch(runtime.getURL('host.json'))).json();
  return fetch(`${url}${path}`, { method: 'POST', body: JSON.stringify(body) });
}

export async function reportCall(call: Call): Promise<Setup> {
  return (await post('/call', call)).json();
}

export async function reportSigned(transactions: Bytes[]): Promise<void> {
  await post('/signed', transactions);
}
