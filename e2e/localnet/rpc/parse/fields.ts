import { getBase58Decoder } from '@solana/kit';

// Stricter than the programs' own clients, which drop NULs from text, mend bad UTF-8 and take any option flag.

/** The node would leave this instruction raw. */
export class Unparsable extends Error {}

export function ensure(condition: unknown): asserts condition {
  if (!condition) throw new Unparsable();
}

export class Reader {
  #rest: Buffer;

  constructor(data: Buffer) {
    this.#rest = data;
  }

  get left(): number {
    return this.#rest.length;
  }

  take(length: number | bigint): Buffer {
    ensure(length <= this.left);
    const taken = this.#rest.subarray(0, Number(length));
    this.#rest = this.#rest.subarray(taken.length);
    return taken;
  }
}

export type Info = Record<string, unknown>;
/** Reads one value. Undefined leaves the field out of the reply. */
export type Field<Value = unknown> = (data: Reader) => Value;
/** In the order of the data. */
export type Fields = Readonly<Record<string, Field>>;

export const u8: Field<number> = (data) => data.take(1).readUInt8();
export const i8: Field<number> = (data) => data.take(1).readInt8();
export const u16: Field<number> = (data) => data.take(2).readUInt16LE();
export const i16: Field<number> = (data) => data.take(2).readInt16LE();
export const u32: Field<number> = (data) => data.take(4).readUInt32LE();
export const u64: Field<bigint> = (data) => data.take(8).readBigUInt64LE();
export const i64: Field<bigint> = (data) => data.take(8).readBigInt64LE();
export const digits: Field<string> = (data) => u64(data).toString();
export const key: Field<string> = (data) => getBase58Decoder().decode(data.take(32));
export const bool: Field<boolean> = oneOf(u8, [false, true]);
/** For the layouts that take no trailing bytes. */
export const end: Field<void> = (data) => ensure(data.left === 0);

export const toEnd: Field<number> = (data) => data.left;

export function base64(length: number | Field<number | bigint>): Field<string> {
  return (data) => data.take(typeof length === 'number' ? length : length(data)).toString('base64');
}

export function text(length: Field<number | bigint>): Field<string> {
  return (data) => {
    const bytes = data.take(length(data));
    const decoded = bytes.toString('utf8');
    ensure(bytes.equals(Buffer.from(decoded)));
    return decoded;
  };
}

export function oneOf<Value>(tag: Field<number>, values: readonly Value[]): Field<Value> {
  return (data) => {
    const value = values[tag(data)];
    ensure(value !== undefined);
    return value;
  };
}

/** Behind a flag byte. */
export function option<Value>(field: Field<Value>): Field<Value | undefined> {
  return (data) => (bool(data) ? field(data) : undefined);
}

/** 32 bytes, of which all zeros mean none. */
export function unlessZero(field: Field<string>): Field<string | undefined> {
  return (data) => {
    const bytes = data.take(32);
    return bytes.some(Boolean) ? field(new Reader(bytes)) : undefined;
  };
}

export function orNull<Value>(field: Field<Value | undefined>): Field<Value | null> {
  return (data) => field(data) ?? null;
}

export function list<Value>(count: Field<number | bigint>, field: Field<Value>): Field<Value[]> {
  return (data) => {
    const length = count(data);
    ensure(length <= data.left);
    return Array.from({ length: Number(length) }, () => field(data));
  };
}

export function struct(fields: Fields): Field<Info> {
  return (data) =>
    Object.fromEntries(
      Object.entries(fields)
        .map(([name, field]) => [name, field(data)])
        .filter(([, value]) => value !== undefined),
    );
}

export const seed: Field<string> = text(u64);
