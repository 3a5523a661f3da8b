import type { Amount, Asset } from '../../accounts/phrase.ts';
import type { AssetInfo, Prices } from '../../guard/review.ts';

export type Assets = Readonly<Record<string, AssetInfo>>;

/**
 * Only a scaled token ever needs rounding. A loss goes `up` and a gain `down`, to the token's own decimals;
 * where it is not known which way would flatter, every digit is shown.
 */
export type Rounding = 'up' | 'down' | 'exact';

const CENT = 0.01;
const SOL: AssetInfo = { decimals: 9, symbol: 'SOL', name: 'Solana', multiplier: 1, standing: 'known' };
const UNREAD: AssetInfo = { decimals: null, symbol: null, name: null, multiplier: 1, standing: 'unknown' };

export function infoOf(asset: Asset, assets: Assets): AssetInfo {
  return asset === 'SOL' ? SOL : (assets[asset] ?? UNREAD);
}

/** A mint's authority sets the multiplier, so it may be one that would show any loss as nothing. */
export function isRaw({ decimals, multiplier }: AssetInfo): boolean {
  return decimals === null || !Number.isFinite(multiplier) || multiplier <= 0;
}

export function formatAmount(
  amount: bigint,
  info: AssetInfo,
  rounding: Rounding = 'exact',
  locale?: string,
): string {
  if (amount < 0n) return `−${formatAmount(-amount, info, rounding, locale)}`;
  if (info.decimals === null || isRaw(info)) return formatDecimal(amount, 0, locale);
  const { digits, places } = decimalOf(info.multiplier);
  const product = amount * digits;
  if (rounding === 'exact') return formatDecimal(product, info.decimals + places, locale);
  const unit = 10n ** BigInt(places);
  return formatDecimal((product + (rounding === 'up' ? unit - 1n : 0n)) / unit, info.decimals, locale);
}

/** Null where there is no price. It is an estimate, so a float will do, and cents only matter below a thousand. */
export function formatDollars(
  { amount, asset }: Amount,
  prices: Prices = {},
  locale?: string,
): string | null {
  const dollars = Math.abs(Number(amount)) * (prices[asset] ?? Number.NaN);
  if (!(dollars > 0 && Number.isFinite(dollars))) return null;
  const digits = dollars < 1_000 ? 2 : 0;
  const text = Math.max(dollars, CENT).toLocaleString(locale, {
    style: 'currency',
    currency: 'USD',
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return `${dollars < CENT ? '<' : '≈'} ${text}`;
}

export function formatPercent(basisPoints: number, locale?: string): string {
  return (basisPoints / 10_000).toLocaleString(locale, { style: 'percent', maximumFractionDigits: 2 });
}

function decimalOf(value: number): { digits: bigint; places: number } {
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places < 0 ? { digits: digits * 10n ** BigInt(-places), places: 0 } : { digits, places };
}

/** `Intl` stops at 100 decimals and a mint may have 255, so the fraction is written digit by digit. */
function formatDecimal(value: bigint, places: number, locale: string | undefined): string {
  const { format, point, numerals } = notationOf(locale);
  const unit = 10n ** BigInt(places);
  const fraction = (value % unit).toString().padStart(places, '0').replace(/0+$/, '');
  const whole = format.format(value / unit);
  return fraction
    ? whole + point + fraction.replace(/\d/g, (digit) => numerals[Number(digit)] ?? digit)
    : whole;
}

type Notation = Readonly<{ format: Intl.NumberFormat; point: string; numerals: readonly string[] }>;

const notations = new Map<string | undefined, Notation>();

function notationOf(locale: string | undefined): Notation {
  const known = notations.get(locale);
  if (known) return known;
  const format = new Intl.NumberFormat(locale);
  const notation = {
    format,
    point: format.formatToParts(0.5).find(({ type }) => type === 'decimal')?.value ?? '.',
    numerals: Array.from({ length: 10 }, (_, digit) => format.format(digit)),
  };
  notations.set(locale, notation);
  return notation;
}
