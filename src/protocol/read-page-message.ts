import { type Address, isAddress } from '@solana/kit';
import * as v from 'valibot';
import { MAX_BATCH } from '../preview/types.ts';
import { decode } from '../settings/codec.ts';
import { cleanText } from '../solana/clean-text.ts';

/** A full batch of the largest transactions that there are, those of version 1. */
export const MAX_REQUEST_BYTES = MAX_BATCH * 4_096;

/** Room for that in base64, and for a wallet's error with each. Longer text is not even parsed. */
const MAX_MESSAGE_LENGTH = 8_000_000;

const bytes = v.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes');

/** A stranger's words for the screen: short, and without control or direction characters. */
function label(length: number): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.transform((text) => cleanText(text, length)),
  );
}

/** Room for the 10 kB of logs that a transaction can write, whose last lines say why it failed. */
const errorText = v.pipe(
  v.string(),
  v.transform((text) => (text.length > 12_000 ? `${text.slice(0, 1_000)}\n${text.slice(-11_000)}` : text)),
);

const request = v.pipe(v.string(), v.maxLength(64));

const input = v.object({
  transaction: bytes,
  // A provider that is not yet connected has no account to name; every signer is then guarded.
  account: v.pipe(
    v.string(),
    v.check((text) => text === '' || isAddress(text), 'must be an address'),
    v.transform((text) => (text || null) as Address | null),
  ),
  chain: v.nullable(label(64)),
  // Only a hint, so one that makes no sense is left to the wallet.
  minContextSlot: v.optional(v.fallback(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 0)),
});

const signingRequest = v.object({
  type: v.literal('sign-transactions'),
  wallet: label(64),
  action: v.picklist(['sign', 'send']),
  inputs: v.array(input),
  // A wallet for several chains lists its other accounts too.
  accounts: v.pipe(
    v.array(v.string()),
    v.maxLength(1_000),
    v.transform((texts) => texts.filter((text) => isAddress(text))),
  ),
  supportsV1: v.boolean(),
  canSign: v.boolean(),
});

const pageMessage = v.variant('type', [
  signingRequest,
  v.object({ type: v.literal('sign-message'), wallet: label(64), message: bytes }),
  v.object({ type: v.literal('sign-in'), wallet: label(64), domain: label(260) }),
  v.object({ type: v.literal('check-site'), wallet: label(64) }),
  v.object({ type: v.literal('wallet-signed'), request, transactions: v.array(bytes) }),
  v.object({
    type: v.literal('wallet-sent'),
    request,
    results: v.array(v.union([v.object({ signature: bytes }), v.object({ error: errorText })])),
  }),
  v.object({ type: v.literal('wallet-failed'), request, error: errorText }),
  v.object({ type: v.literal('went-around') }),
  v.object({ type: v.literal('unreadable') }),
]);

export type PageMessage = v.InferOutput<typeof pageMessage>;
export type SigningRequest = v.InferOutput<typeof signingRequest>;
export type WalletReport = Extract<PageMessage, { request: string }>;
export type Invalid = Readonly<{ type: 'invalid'; why: string }>;

export function readPageMessage(text: unknown): PageMessage | Invalid {
  if (typeof text !== 'string') return invalid('it is malformed');
  if (text.length > MAX_MESSAGE_LENGTH) return invalid('it is too large');
  let value: unknown;
  try {
    value = decode(text);
  } catch {
    return invalid('it is malformed');
  }
  const result = v.safeParse(pageMessage, value, { abortEarly: true });
  if (!result.success) return invalid(`it is malformed at ${v.getDotPath(result.issues[0]) ?? 'its start'}`);
  const message = result.output;
  if (message.type !== 'sign-transactions') return message;
  const count = message.inputs.length;
  if (count > MAX_BATCH) {
    return invalid(`it holds ${count} transactions, and at most ${MAX_BATCH} can be reviewed at once`);
  }
  return sizeOf(message) > MAX_REQUEST_BYTES ? invalid('it is too large') : message;
}

export function sizeOf({ inputs }: SigningRequest): number {
  return inputs.reduce((sum, { transaction }) => sum + transaction.length, 0);
}

function invalid(why: string): Invalid {
  return { type: 'invalid', why };
}
