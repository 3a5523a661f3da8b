import { getBase16Decoder, type ReadonlyUint8Array } from '@solana/kit';
import { type Phrase, say, someone } from '../../accounts/phrase.ts';
import { priceInWords } from '../../accounts/price-feed.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import type { Operator } from '../../lighthouse/check.ts';
import type { Found } from '../../lighthouse/read-trip.ts';
import { addressAt } from '../../solana/addresses.ts';

export const OPERATOR_WORDS: Readonly<Record<Operator, string>> = {
  '==': 'exactly',
  '!=': 'not',
  '>': 'above',
  '<': 'below',
  '>=': 'at least',
  '<=': 'at most',
};

function numberInWords({ check, asset, exponent }: Guarantee, value: bigint): Phrase {
  if (check.kind === 'clock' && check.field === 'unixTimestamp') return [{ unixTime: value }];
  if (check.kind === 'age') return say`${String(value)} seconds old`;
  if (check.kind === 'dataLength') return say`${String(value)} bytes of data`;
  if (check.kind === 'tokenState') return [value === 2n ? 'frozen' : 'not frozen'];
  if (exponent !== undefined) return [priceInWords(value, exponent)];
  if (!asset) return check.kind === 'delta' ? say`a change of ${String(value)}` : [String(value)];
  if (check.kind !== 'delta') return [{ amount: value, asset }];
  return value < 0n
    ? say`${{ amount: -value, asset }} leaving`
    : say`${{ amount: value, asset }} ${check.operator === '>=' ? 'arriving' : 'more'}`;
}

/** An address, with or without the flag that makes it optional; else the bytes themselves. */
function bytesInWords(bytes: ReadonlyUint8Array, mayBeAddress: boolean): Phrase {
  if (mayBeAddress && bytes.length === 32) return [{ address: addressAt(bytes, 0) }];
  if (mayBeAddress && [33, 36].includes(bytes.length) && bytes[0] === 1)
    return [{ address: addressAt(bytes, bytes.length - 32) }];
  return [getBase16Decoder().decode(bytes.subarray(0, 64))];
}

export function foundInWords(guarantee: Guarantee, found: Found): Phrase {
  const { check } = guarantee;
  if (found.type === 'number') return numberInWords(guarantee, found.value);
  if (found.type === 'boolean') return [found.value ? 'yes' : 'no'];
  if (found.type === 'address') return [someone(found.value)];
  // Long bytes are checked by their hash, which says only that they differ.
  const hashed = check.kind !== 'bytes' || check.value.length > 32;
  return hashed
    ? say`data with the hash ${bytesInWords(found.value, false)}`
    : bytesInWords(found.value, true);
}

export function expectedInWords(guarantee: Guarantee): Phrase {
  const { check } = guarantee;
  switch (check.kind) {
    case 'age':
      return say`at most ${numberInWords(guarantee, check.seconds)}`;
    case 'hash':
      return say`data with the hash ${bytesInWords(check.hash, false)}`;
    case 'bytes':
      if (check.value.length > 36) return say`the data of the preview`;
      return say`${check.operator === '==' ? '' : 'not '}${bytesInWords(check.value, true)}`;
    case 'program':
      return say`${check.operator === '==' ? '' : 'not '}${{ address: check.value }}`;
    case 'signer':
    case 'writable':
    case 'executable':
      return [check.value ? 'yes' : 'no'];
    case 'tokenDelegate':
    case 'tokenCloseAuthority':
      return [someone(check.value)];
    case 'leaf':
      return say`the NFT of the preview`;
    case 'tokenIsAssociated':
      return say`the same owner`;
    default: {
      if (check.kind === 'delta' && check.value === 0n && guarantee.asset)
        return say`no ${{ nameOf: guarantee.asset }} ${check.operator === '>=' ? 'leaving' : 'more'}`;
      const leaving = check.kind === 'delta' && check.value < 0n && guarantee.asset;
      return say`${leaving ? 'at most' : OPERATOR_WORDS[check.operator]} ${numberInWords(guarantee, check.value)}`;
    }
  }
}
