import { MAX_TOLERANCE_BPS } from './settings.ts';
import { type Range, rangeOf } from './value-schemas.ts';

/** What a person typed, or a sentence that says what to type instead. */
export type Typed<T> = Readonly<{ ok: true; value: T } | { ok: false; reason: string }>;

export const accepted = <T>(value: T): Typed<T> => ({ ok: true, value });
export const refused = (reason: string): Typed<never> => ({ ok: false, reason });

export type NumberOptions = Readonly<{
  /** The result is the number × 10^decimals. */
  decimals?: number;
  /** Of the result. An unsigned 64-bit integer unless given. */
  range?: Range;
  /** May be typed before or after the number. */
  unit?: string;
  /** The browser's unless given. */
  locale?: string;
}>;

/** Full-width forms become plain ones, and the invisible characters that come with pasted text go. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e\s]/g, (character) => character.normalize('NFKC'))
    .trim();
}

/** A tolerance in basis points, from "0.5", "0,5" or " 0.5 % ". */
export function parsePercent(text: string, locale?: string): Typed<number> {
  const range = { min: 0n, max: BigInt(MAX_TOLERANCE_BPS) };
  const typed = parseNumber(text, { decimals: 2, range, unit: '%', locale });
  return typed.ok ? accepted(Number(typed.value)) : typed;
}

/** An amount of SOL, in lamports. */
export function parseSol(text: string, locale?: string): Typed<bigint> {
  return parseNumber(text, { decimals: 9, unit: 'SOL', locale });
}

/** Reads a number exactly. It takes either decimal mark, and never rounds or guesses. */
export function parseNumber(text: string, options: NumberOptions = {}): Typed<bigint> {
  const { decimals = 0, range = rangeOf('u64'), unit = '', locale } = options;
  const plain = withoutUnit(plainDigits(tidy(text), locale), unit);
  if (plain === '') return refused('Enter a number.');
  const [, sign, digits = ''] = /^([+\-−]?)\s*(.*)$/s.exec(plain.replace(/\s*([.,])\s*/g, '$1')) ?? [];
  const scale = 10n ** BigInt(decimals);
  const negative = sign === '-' || sign === '−';
  const readings = readingsOf(digits, decimalMark(locale), decimals, range.max >= 1000n * scale);
  const [reading, other] = readings;
  if (!reading) return refused(`“${shortened(tidy(text))}” is not a number.`);
  if (other) {
    const fraction = `${reading.integer}${decimalMark(locale)}${reading.fraction.replace(/0{1,2}$/, '')}`;
    return refused(`“${digits}” can be read in two ways. Write ${other.integer} or ${fraction}.`);
  }
  const fraction = reading.fraction.replace(/0+$/, '');
  if (fraction.length > decimals) {
    return refused(decimals ? `Use at most ${decimals} decimal places.` : 'Enter a whole number.');
  }
  const value = BigInt(`0${reading.integer}${fraction.padEnd(decimals, '0')}`) * (negative ? -1n : 1n);
  const shown = (limit: bigint): string =>
    `${editableNumber(limit, decimals, locale)}${unit && unit !== '%' ? ' ' : ''}${unit}`;
  if (value < range.min) return refused(`Enter at least ${shown(range.min)}.`);
  return value > range.max ? refused(`Enter at most ${shown(range.max)}.`) : accepted(value);
}

/** Writes a value for an input field, so that `parseNumber` reads the same value back. */
export function editableNumber(value: bigint | number | string, decimals = 0, locale?: string): string {
  const signed = BigInt(value);
  const digits = String(signed < 0n ? -signed : signed).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${signed < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && decimalMark(locale) + fraction}`;
}

export function shortened(text: string): string {
  return text.length > 50 ? `${text.slice(0, 47)}…` : text;
}

type Reading = Readonly<{ integer: string; fraction: string }>;

/** In thousands, or in lakhs and crores. */
const GROUPED = /^[1-9]\d{0,2}(?<mark>[.,'’_\s])(?:(?:\d{3}\k<mark>)*|(?:\d{2}\k<mark>)*)\d{3}$/;

/** Two readings mean that the text is ambiguous; the one with a fraction comes first. */
function readingsOf(digits: string, mark: string, decimals: number, mayBeThousands: boolean): Reading[] {
  const [, integer = digits, point = '', fraction = ''] = /^(.*)([.,])(\d*)$/s.exec(digits) ?? [];
  const sound = /\d/.test(digits) && (/^\d*$/.test(integer) || GROUPED.test(integer));
  const decimal = sound && !(point && integer.includes(point)) ? [{ integer: bare(integer), fraction }] : [];
  const grouped = point && GROUPED.test(digits) ? [{ integer: bare(digits), fraction: '' }] : [];
  if (decimal.length === 0 || grouped.length === 0) return [...decimal, ...grouped];
  // "1,250": the user's own decimal mark settles it, and so does a field that allows only one reading.
  if (point === mark || !mayBeThousands) return decimal;
  return decimals === 0 ? grouped : [...decimal, ...grouped];
}

function bare(grouped: string): string {
  return grouped.replace(/\D/g, '');
}

function decimalMark(locale?: string): string {
  return (0.5).toLocaleString(locale).includes(',') ? ',' : '.';
}

/** Reads the digits of the user's own script, and the Arabic decimal mark and percent sign. */
function plainDigits(text: string, locale?: string): string {
  const format = new Intl.NumberFormat(locale);
  const own = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return text
    .replace(/\p{Nd}/gu, (digit) => (own.includes(digit) ? String(own.indexOf(digit)) : digit))
    .replace('٫', decimalMark(locale))
    .replace('٪', '%');
}

function withoutUnit(text: string, unit: string): string {
  const [lower, suffix] = [text.toLowerCase(), unit.toLowerCase()];
  if (suffix && lower.endsWith(suffix)) return text.slice(0, -suffix.length).trim();
  return suffix && lower.startsWith(suffix) ? text.slice(suffix.length).trim() : text;
}
