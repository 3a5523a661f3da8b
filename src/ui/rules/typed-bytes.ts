import type { Hex } from '../../guard/rules/rule.ts';
import { MAX_ACCOUNT_BYTES } from '../../settings/rule-schema.ts';
import { accepted, parseNumber, refused, type Typed, tidy } from '../../settings/typed-number.ts';
import { unwrapped } from '../../settings/typed-text.ts';
import type { Range } from '../../settings/value-schemas.ts';

/** In base 10, or in base 16 after `0x`, as hex viewers show it. */
export function parseInteger(text: string, range: Range): Typed<bigint> {
  const plain = tidy(text);
  return parseNumber(/^0x[0-9a-f]{1,64}$/i.test(plain) ? String(BigInt(plain)) : plain, { range });
}

export function parseOffset(text: string): Typed<number> {
  const typed = parseInteger(text, { min: 0n, max: BigInt(MAX_ACCOUNT_BYTES) });
  return typed.ok ? accepted(Number(typed.value)) : typed;
}

export function parseHex(text: string, minBytes: number, maxBytes = minBytes): Typed<Hex> {
  const digits = unwrapped(text).replace(/^0x/i, '').replace(/\s/g, '').toLowerCase();
  const [stray] = /[^0-9a-f]/u.exec(digits) ?? [];
  if (stray) return refused(`“${stray}” is not a hexadecimal digit.`);
  if (digits.length % 2) return refused('Write each byte with two digits.');
  const length = digits.length / 2;
  if (length >= minBytes && length <= maxBytes) return accepted(digits);
  return refused(
    `Enter ${minBytes === maxBytes ? minBytes : `${minBytes} to ${maxBytes}`} bytes, not ${length}.`,
  );
}
