import { bytesEqual, getBase16Decoder } from '@solana/kit';
import type { Account } from '../solana/account.ts';
import { viewOf } from '../solana/layout.ts';
import { PYTH_RECEIVERS } from '../solana/well-known.ts';
import type { Field } from './field.ts';
import { numberField, textField } from './field.ts';

const DISCRIMINATOR = Uint8Array.of(34, 241, 35, 99, 157, 126, 244, 205);

/** The level of verification is 1 when full. A partial one is 0 and a count, and moves all that follows by a byte. */
export const FULLY_VERIFIED = 1;
export const PRICE_OFFSETS = {
  level: 40,
  feedId: 41,
  price: 73,
  confidence: 81,
  exponent: 89,
  publishTime: 93,
} as const;

export type PriceFeed = Readonly<{
  feedId: string;
  fullyVerified: boolean;
  price: bigint;
  /** How far off the price may be, in the same units. */
  confidence: bigint;
  exponent: number;
  publishTime: bigint;
}>;

/** Null for any other account, whatever its data looks like. */
export function decodePriceFeed(account: Account): PriceFeed | null {
  const { program, data } = account;
  const level = data[PRICE_OFFSETS.level] ?? 2;
  const shift = level === FULLY_VERIFIED ? 0 : 1;
  const isFeed =
    PYTH_RECEIVERS.includes(program) &&
    bytesEqual(data.subarray(0, 8), DISCRIMINATOR) &&
    level <= FULLY_VERIFIED;
  if (!isFeed || data.length < PRICE_OFFSETS.publishTime + shift + 8) return null;
  const view = viewOf(account);
  return {
    feedId: getBase16Decoder().decode(
      data.subarray(PRICE_OFFSETS.feedId + shift, PRICE_OFFSETS.price + shift),
    ),
    fullyVerified: shift === 0,
    price: view.getBigInt64(PRICE_OFFSETS.price + shift, true),
    confidence: view.getBigUint64(PRICE_OFFSETS.confidence + shift, true),
    exponent: view.getInt32(PRICE_OFFSETS.exponent + shift, true),
    publishTime: view.getBigInt64(PRICE_OFFSETS.publishTime + shift, true),
  };
}

/** `price` × 10^`exponent`, exactly. */
export function priceInWords(price: bigint, exponent: number): string {
  if (exponent > 0 || exponent < -30) return `${price}e${exponent}`;
  const digits = (price < 0n ? -price : price).toString().padStart(1 - exponent, '0');
  const point = digits.length + exponent;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${price < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

export function priceFeedFields({ feedId, fullyVerified, price, exponent, publishTime }: PriceFeed): Field[] {
  const shift = fullyVerified ? 0 : 1;
  return [
    numberField('Price', priceInWords(price, exponent), PRICE_OFFSETS.price + shift, 'i64'),
    numberField('Published', { unixTime: publishTime }, PRICE_OFFSETS.publishTime + shift, 'i64'),
    numberField('Exponent', exponent, PRICE_OFFSETS.exponent + shift, 'i32'),
    textField('Feed id', feedId),
    textField('Verification', fullyVerified ? 'full' : 'partial'),
  ];
}
