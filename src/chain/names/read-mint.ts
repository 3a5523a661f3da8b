import type { Account } from '../../solana/account.ts';
import { viewOf } from '../../solana/layout.ts';
import { TOKEN_2022, TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { type Label, labelIn } from './labels.ts';

export type MintFacts = Readonly<{
  decimals: number;
  multiplier: number;
  label: Label | null;
  supply: bigint;
}>;

const MINT_BYTES = 82;
const SUPPLY_AT = 36;
const DECIMALS_AT = 44;
const INITIALIZED_AT = 45;
/** An extended mint is padded to the size of a token account, and then says which of the two it is. */
const ACCOUNT_TYPE_AT = 165;
const INTEREST_BEARING = 10;
const TOKEN_METADATA = 19;
const SCALED_AMOUNT = 25;
/** Token-2022's year, of 365.24 days. */
const YEAR_SECONDS = 60 * 60 * 24 * 365.24;

/** The generated decoder gives up on a whole mint for one unknown extension, or for data cut short. */
function extensionsOf(data: Uint8Array): ReadonlyMap<number, Uint8Array> {
  const view = viewOf({ data });
  const extensions = new Map<number, Uint8Array>();
  for (let offset = ACCOUNT_TYPE_AT + 1; offset + 4 <= data.length; ) {
    const end = offset + 4 + view.getUint16(offset + 2, true);
    extensions.set(view.getUint16(offset, true), data.subarray(offset + 4, end));
    offset = end;
  }
  return extensions;
}

/** Compounded continuously: at the average rate until its last change, and at the current one since. */
function interestMultiplier(config: DataView, now: bigint): number {
  const started = config.getBigInt64(32, true);
  const changed = config.getBigInt64(42, true);
  const before = config.getInt16(40, true) * Number(changed - started);
  const since = config.getInt16(50, true) * Number(now - changed);
  return Math.exp((before + since) / YEAR_SECONDS / 10_000);
}

function scaledMultiplier(config: DataView, now: bigint): number {
  return config.getFloat64(now >= config.getBigInt64(40, true) ? 48 : 32, true);
}

function multiplierOf(extensions: ReadonlyMap<number, Uint8Array>, now: bigint): number {
  const interest = extensions.get(INTEREST_BEARING);
  const scaled = extensions.get(SCALED_AMOUNT);
  let multiplier = 1;
  if (interest?.length === 52) multiplier = interestMultiplier(viewOf({ data: interest }), now);
  else if (scaled?.length === 56) multiplier = scaledMultiplier(viewOf({ data: scaled }), now);
  return Number.isFinite(multiplier) && multiplier > 0 ? multiplier : 1;
}

/** Null for anything but an initialised mint of one of the two token programs. */
export function readMint({ program, size, data }: Account, unixTime: bigint): MintFacts | null {
  const isPlain = size === MINT_BYTES && TOKEN_PROGRAMS.includes(program);
  // A multisig has 355 bytes, any of which its maker can choose. No mint is ever given that size.
  const isExtended = program === TOKEN_2022 && size !== 355 && data[ACCOUNT_TYPE_AT] === 1;
  const decimals = data[DECIMALS_AT];
  if (!(isPlain || isExtended) || data[INITIALIZED_AT] !== 1 || decimals === undefined) return null;
  const extensions = extensionsOf(data);
  const metadata = extensions.get(TOKEN_METADATA);
  return {
    decimals,
    supply: viewOf({ data }).getBigUint64(SUPPLY_AT, true),
    multiplier: multiplierOf(extensions, unixTime),
    label: metadata ? labelIn(metadata) : null,
  };
}
