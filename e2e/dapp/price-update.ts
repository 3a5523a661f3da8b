import {
  address,
  fixCodecSize,
  getAddressCodec,
  getBytesCodec,
  getI32Codec,
  getI64Codec,
  getStructCodec,
  getU8Codec,
  getU64Codec,
  type ReadonlyUint8Array,
} from '@solana/kit';

export const PYTH_RECEIVER = address('rec5EKMGg6MxZYaMdyBfgwp4d5rB9T1VQH5pJv5LtFJ');
export const FEED_EXPONENT = -8;
/** The demo's own feed, which is none of Pyth's. */
export const FEED_ID = new TextEncoder().encode('Harbor demo feed: SOL in dollars');

const DISCRIMINATOR = Uint8Array.of(34, 241, 35, 99, 157, 126, 244, 205);
const FULLY_VERIFIED = 1;
const UNIT = 10n ** BigInt(-FEED_EXPONENT);

/** Pyth's `PriceUpdateV2`. It has room for a partial verification's second byte, which a full one leaves over. */
const codec = getStructCodec([
  ['discriminator', fixCodecSize(getBytesCodec(), 8)],
  ['writeAuthority', getAddressCodec()],
  ['verification', getU8Codec()],
  ['feedId', fixCodecSize(getBytesCodec(), 32)],
  ['price', getI64Codec()],
  ['confidence', getU64Codec()],
  ['exponent', getI32Codec()],
  ['publishTime', getI64Codec()],
  ['previousPublishTime', getI64Codec()],
  ['averagePrice', getI64Codec()],
  ['averageConfidence', getU64Codec()],
  ['postedSlot', getU64Codec()],
  ['spare', getU8Codec()],
]);

export function encodePriceUpdate(
  dollars: bigint,
  publishTime: bigint,
  postedSlot: bigint,
): ReadonlyUint8Array {
  const [price, confidence] = [dollars * UNIT, UNIT / 20n];
  return codec.encode({
    discriminator: DISCRIMINATOR,
    writeAuthority: PYTH_RECEIVER,
    verification: FULLY_VERIFIED,
    feedId: FEED_ID,
    price,
    confidence,
    exponent: FEED_EXPONENT,
    publishTime,
    previousPublishTime: publishTime - 1n,
    averagePrice: price,
    averageConfidence: confidence,
    postedSlot,
    spare: 0,
  });
}

export function dollarsIn(data: ReadonlyUint8Array): bigint {
  return codec.decode(data).price / UNIT;
}
