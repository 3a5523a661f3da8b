import { type Address, getI64Encoder, getU32Encoder, getU64Encoder } from '@solana/kit';
import * as v from 'valibot';
import { addressBytes } from '../../solana/addresses.ts';
import { addressShape, count, u64 as u64Shape } from '../rpc/shapes.ts';

export type Info = Readonly<Record<string, unknown>>;
export type Call = Readonly<{ accounts: readonly Address[]; data: Uint8Array }>;
/** Writes one value as the program reads it. Throws on a value of the wrong shape. */
export type Writer = (value: unknown) => Iterable<number>;

/**
 * An instruction's tag, the fields that name its accounts, and those of its data, each in order. `name?` may
 * be missing, and `name*` is a token authority, which may be a multisig followed by its signers.
 */
export type Layout = readonly [
  tag: number | readonly number[],
  accounts: string | ((info: Info) => string),
  data?: Readonly<Record<string, Writer>>,
];
export type Layouts = Readonly<Record<string, Layout | ((info: Info) => Call)>>;

const infoShape = v.record(v.string(), v.unknown());
const parsedShape = v.object({ type: v.string(), info: v.optional(infoShape, {}) });
const byteShape = v.pipe(count, v.maxValue(255));
const signedShape = v.union([v.pipe(v.number(), v.safeInteger()), v.bigint()]);
const digitsShape = v.pipe(v.string(), v.regex(/^\d{1,20}$/));

export const u8: Writer = (value) => [v.parse(byteShape, value)];
export const u32: Writer = (value) => getU32Encoder().encode(v.parse(count, value));
/** A number past 2^53 that did not arrive as a bigint has been rounded, and is refused. */
export const u64: Writer = (value) => getU64Encoder().encode(v.parse(u64Shape, value));
export const i64: Writer = (value) => getI64Encoder().encode(v.parse(signedShape, value));
export const digits: Writer = (value) => u64(BigInt(v.parse(digitsShape, value)));
export const key: Writer = (value) => addressBytes(v.parse(addressShape, value));

export const seed: Writer = (value) => {
  const bytes = new TextEncoder().encode(v.parse(v.string(), value));
  return [...u64(bytes.length), ...bytes];
};

export function option(write: Writer): Writer {
  return (value) => (value == null ? [0] : [1, ...write(value)]);
}

export function oneOf(names: readonly string[], writeIndex: Writer): Writer {
  return (value) => writeIndex(names.indexOf(v.parse(v.picklist(names), value)));
}

export function struct(fields: Readonly<Record<string, Writer>>): Writer {
  return (value) => {
    const info = v.parse(infoShape, value);
    return Object.entries(fields).flatMap(([name, write]) => [...write(info[name])]);
  };
}

function accountsNamed(entry: string, info: Info): unknown[] {
  const name = entry.replace(/[?*]$/, '');
  if (info[name] != null || entry === name) return [info[name]];
  if (entry.endsWith('?')) return [];
  const multisig = info[`multisig${name.charAt(0).toUpperCase()}${name.slice(1)}`];
  return [multisig, ...v.parse(v.array(v.unknown()), info.signers)];
}

export function callFrom([tag, names, fields = {}]: Layout, info: Info): Call {
  const entries = (typeof names === 'string' ? names : names(info)).split(' ').filter(Boolean);
  return {
    accounts: v.parse(
      v.array(addressShape),
      entries.flatMap((entry) => accountsNamed(entry, info)),
    ),
    // The native programs have tags of four bytes.
    data: Uint8Array.from([...(typeof tag === 'number' ? u32(tag) : tag), ...struct(fields)(info)]),
  };
}

/** Throws where the instruction is unknown or malformed. */
export function readWith(layouts: Layouts, parsed: unknown): Call {
  const { type, info } = v.parse(parsedShape, parsed);
  const layout = Object.hasOwn(layouts, type) && layouts[type];
  if (!layout) throw new RangeError('This instruction has no layout.');
  return typeof layout === 'function' ? layout(info) : callFrom(layout, info);
}
