import { join } from 'node:path';
import { type Address, getAddressEncoder, type KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { bundle } from '../harness/bundle.ts';
import { byUnknownProgram } from '../harness/drainer.ts';
import type { Files } from '../harness/serve.ts';
import type { Evaluator } from '../harness/site.ts';
import { buildTransaction, randomAddress, SOL, type TransactionPlan } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS, type Localnet } from '../localnet/index.ts';
import { WALLETS } from './wallets/names.ts';

const bundles = new Map<string, Promise<string>>();

/** The script for a file in this folder, whose exports become the page's global `bundle`. */
export function script(file: string): Promise<string> {
  const code = bundles.get(file) ?? bundle(join(import.meta.dirname, file));
  bundles.set(file, code);
  return code;
}

export async function pageWith(file: string): Promise<Files> {
  return {
    '/': '<!doctype html><title>A dapp</title><main id="root">A dapp</main><script src="/app.js"></script>',
    '/app.js': await script(file),
    '/blank': '<!doctype html><title>A frame</title>',
  };
}

/** The same page at each path where the test wallet adds another wallet. */
export async function pageWithWallets(file: string): Promise<Files> {
  const files = await pageWith(file);
  return { ...files, ...Object.fromEntries(WALLETS.map((name) => [`/with/${name}`, files['/']])) } as Files;
}

/** Calls an export of the page's script, such as `attacks.replay`. What it throws is thrown here, with its code. */
export function run<T = unknown>(page: Evaluator, path: string, ...args: unknown[]): Promise<T> {
  const json = JSON.stringify(args, (_, value) => (value instanceof Uint8Array ? [...value] : value));
  const call = `(async () => {
    try { return JSON.stringify({ value: await bundle.${path}(...${json}) }); }
    catch (error) { return JSON.stringify({ error: { message: error.message, code: error.code, name: error.name } }); }
  })()`;
  const result = page.evaluate(call).then((reply) => {
    const { value, error } = JSON.parse(String(reply));
    if (error) throw Object.assign(new Error(), error);
    return value;
  });
  // A test drives the review before it awaits the call.
  result.catch(() => {});
  return result;
}

export type Payment = { transaction: Uint8Array; payee: Address };

/**
 * Pays a new address, so that its balance tells whether this very transaction landed. An unknown program makes the
 * transfer, so the guard is added, and bytes without it have not passed the review.
 */
export function payment(
  localnet: Localnet,
  source: KeyPairSigner,
  amount = SOL,
  plan: Partial<TransactionPlan> = {},
): Payment {
  const payee = randomAddress();
  const instructions = [byUnknownProgram(getTransferSolInstruction({ source, destination: payee, amount }))];
  return { payee, transaction: buildTransaction(localnet, { payer: source, instructions, ...plan }) };
}

export function mentions(bytes: ArrayLike<number>, address: Address): boolean {
  return Buffer.from(Uint8Array.from(bytes)).includes(Buffer.from(getAddressEncoder().encode(address)));
}

export function isGuarded(bytes: ArrayLike<number>): boolean {
  return mentions(bytes, LIGHTHOUSE_ADDRESS);
}
