import { type Address, isAddress } from '@solana/kit';
import * as v from 'valibot';
import { isSafeToTrust, parseUrl } from '../chain/endpoint-url.ts';
import type { IntegerType } from '../lighthouse/check.ts';
import { isOrigin } from './origin.ts';

// A message completes a sentence that starts with the field's name. None repeats the value, which may hold a key.

export type Range = Readonly<{ min: bigint; max: bigint }>;

export function rangeOf(type: IntegerType): Range {
  const size = 1n << BigInt(type.slice(1));
  return type.startsWith('u') ? { min: 0n, max: size - 1n } : { min: -size / 2n, max: size / 2n - 1n };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function text(test: (text: string) => boolean, message: string): v.GenericSchema<string> {
  return v.custom<string>((value) => typeof value === 'string' && test(value), message);
}

export function integer(min: number, max: number): v.GenericSchema<number> {
  return v.custom<number>(
    (value) => typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max,
    `must be a whole number from ${min} to ${max}`,
  );
}

export function whole({ min, max }: Range): v.GenericSchema<string> {
  return text(
    (digits) => /^(0|-?[1-9]\d{0,39})$/.test(digits) && BigInt(digits) >= min && BigInt(digits) <= max,
    `must be a whole number in quotes, from ${min} to ${max}`,
  );
}

export function oneOf<const T extends string>(options: readonly T[]): v.GenericSchema<T> {
  return v.picklist(options, `must be one of: ${options.join(', ')}`);
}

export function list<T>(item: v.GenericSchema<T>): v.GenericSchema<readonly T[]> {
  return v.array(item, 'must be a list');
}

/** An unknown field is refused: it may be a misspelt one that was meant to protect. */
export function fields<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: v.StrictObjectIssue) => string> {
  return v.strictObject(entries, ({ expected }) => {
    if (expected === 'Object') return 'must be an object';
    return expected === 'never' ? 'is not a known field' : 'is missing';
  });
}

export const flag = v.boolean('must be true or false');
export const address = v.custom<Address>(
  (value) => typeof value === 'string' && isAddress(value),
  'must be a Solana address',
);
export const origin = text(isOrigin, 'must be an exact origin, such as https://app.example');
export const endpoint = text((href) => {
  const url = parseUrl(href);
  return url !== null && isSafeToTrust(url);
}, 'must be an https URL, or an http one on a private network');
export const identifier = text(
  (id) => /^[a-z0-9][a-z0-9-]{0,63}$/i.test(id) && !(id in Object.prototype),
  'must be 1 to 64 letters, digits or hyphens',
);

export const MAX_NAME_LENGTH = 80;
export const name = text(
  (words) => words.trim() !== '' && words.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(words),
  `must be 1 to ${MAX_NAME_LENGTH} characters of text on one line`,
);

export type Path = readonly (string | number)[];
export type Fault = Readonly<{ field: string; problem: string }>;

/** Writes a path as a person finds it in the JSON: `sites["https://app.example"].mode`. */
export function fieldName(path: Path): string {
  return path
    .map((key, depth) => {
      if (typeof key === 'number') return `[${key}]`;
      return /^[a-z]\w*$/i.test(key) ? `${depth ? '.' : ''}${key}` : `[${JSON.stringify(key.slice(0, 200))}]`;
    })
    .join('');
}

/** The first thing wrong with a value that lies at `path`, or null. */
export function faultIn(schema: v.GenericSchema, value: unknown, path: Path): Fault | null {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  if (!issue) return null;
  const below = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
  return {
    field: fieldName([...path, ...below]),
    problem: issue.input === undefined ? 'is missing' : issue.message,
  };
}
