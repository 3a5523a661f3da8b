import { type Address, bytesEqual, type ReadonlyUint8Array, unwrapOption } from '@solana/kit';
import * as sdk from 'lighthouse-sdk';
import { addressBytes } from '../solana/addresses.ts';
import { type Check, INTEGER_TYPES, type Measure, OPERATORS } from './check.ts';
import { KNOWN_OWNERS } from './codecs.ts';
import { memoryOf, returnsMemory, SLOT_BYTES } from './memory.ts';
import { type Call, LIGHTHOUSE } from './program.ts';

// Assertions that are in a transaction already. One that is not read here is simply not counted on.

export type ReadClaim = Readonly<{
  index: number;
  account: Address | null;
  check: Check;
  /** Lighthouse makes this check only on an account of a token program. */
  ofToken?: boolean;
  /** For a delta: the instruction that stored the earlier value. */
  since?: number;
}>;

type Codec<Value> = Readonly<{
  decode(bytes: ReadonlyUint8Array): Value;
  encode(value: NoInfer<Value>): ReadonlyUint8Array;
}>;

const { LighthouseInstruction: Tag } = sdk;

/** Only bytes that encode back to themselves are believed, since the program might read any others differently. */
function exactly<Value>(codec: Codec<Value>, data: ReadonlyUint8Array): Value[] {
  try {
    const value = codec.decode(data);
    return bytesEqual(codec.encode(value), data) ? [value] : [];
  } catch {
    return [];
  }
}

function compared<Fields extends object>(
  fields: Fields,
  { operator, value }: Readonly<{ operator: number; value: number | bigint }>,
): (Fields & Readonly<{ operator: (typeof OPERATORS)[number]; value: bigint }>)[] {
  const symbol = OPERATORS[operator];
  return symbol ? [{ ...fields, operator: symbol, value: BigInt(value) }] : [];
}

function ifEqual({ operator }: Readonly<{ operator: sdk.EquatableOperator }>, check: Check): Check[] {
  return operator === sdk.EquatableOperator.Equal ? [check] : [];
}

function bytesAt(offset: number, value: ReadonlyUint8Array): Check {
  return { kind: 'bytes', offset, operator: '==', value };
}

function infoChecks(it: sdk.AccountInfoAssertion): Check[] {
  switch (it.__kind) {
    case 'Lamports':
      return compared({ kind: 'lamports' } as const, it);
    case 'DataLength':
      return compared({ kind: 'dataLength' } as const, it);
    case 'Owner':
      return ifEqual(it, { kind: 'program', operator: '==', value: it.value });
    case 'KnownOwner':
      return Object.entries(KNOWN_OWNERS).flatMap(([owner, known]) =>
        known === it.value ? ifEqual(it, { kind: 'program', operator: '==', value: owner as Address }) : [],
      );
    case 'VerifyDatahash':
      return [{ kind: 'hash', offset: Number(it.start), length: Number(it.length), hash: it.expectedHash }];
    default:
      return [];
  }
}

function tokenChecks(it: sdk.TokenAccountAssertion): Check[] {
  switch (it.__kind) {
    case 'Mint':
      return ifEqual(it, bytesAt(0, addressBytes(it.value)));
    case 'Owner':
      return ifEqual(it, bytesAt(32, addressBytes(it.value)));
    case 'Amount':
      return compared({ kind: 'tokenAmount' } as const, it);
    case 'DelegatedAmount':
      return compared({ kind: 'tokenAllowance' } as const, it);
    case 'State':
      return compared({ kind: 'tokenState' } as const, it);
    case 'Delegate':
      return ifEqual(it, { kind: 'tokenDelegate', value: unwrapOption(it.value) });
    case 'CloseAuthority':
      return ifEqual(it, { kind: 'tokenCloseAuthority', value: unwrapOption(it.value) });
    case 'TokenAccountOwnerIsDerived':
      // The bump serves only to estimate the units of a check that we add.
      return [{ kind: 'tokenIsAssociated', bump: 255 }];
    default:
      return [];
  }
}

function dataChecks(it: Readonly<{ offset: number | bigint; assertion: sdk.DataValueAssertion }>): Check[] {
  const [offset, { assertion }] = [Number(it.offset), it];
  if (assertion.__kind === 'Bytes')
    return ifEqual(assertion, bytesAt(offset, Uint8Array.from(assertion.value)));
  if (assertion.__kind === 'Pubkey')
    return ifEqual(assertion, bytesAt(offset, addressBytes(assertion.value)));
  const type = INTEGER_TYPES.find((name) => name.toUpperCase() === assertion.__kind);
  return type && assertion.__kind !== 'Bool'
    ? compared({ kind: 'integer', offset, type } as const, assertion)
    : [];
}

function checksIn(data: ReadonlyUint8Array): Check[] {
  switch (data[0]) {
    case Tag.AssertAccountData:
      return exactly(sdk.getAssertAccountDataInstructionDataCodec(), data).flatMap(dataChecks);
    case Tag.AssertAccountDataMulti:
      return exactly(sdk.getAssertAccountDataMultiInstructionDataCodec(), data).flatMap((it) =>
        it.assertions.flatMap(dataChecks),
      );
    case Tag.AssertAccountInfo:
      return exactly(sdk.getAssertAccountInfoInstructionDataCodec(), data).flatMap((it) =>
        infoChecks(it.assertion),
      );
    case Tag.AssertAccountInfoMulti:
      return exactly(sdk.getAssertAccountInfoMultiInstructionDataCodec(), data).flatMap((it) =>
        it.assertions.flatMap(infoChecks),
      );
    case Tag.AssertTokenAccount:
      return exactly(sdk.getAssertTokenAccountInstructionDataCodec(), data).flatMap((it) =>
        tokenChecks(it.assertion),
      );
    case Tag.AssertTokenAccountMulti:
      return exactly(sdk.getAssertTokenAccountMultiInstructionDataCodec(), data).flatMap((it) =>
        it.assertions.flatMap(tokenChecks),
      );
    case Tag.AssertSysvarClock:
      return exactly(sdk.getAssertSysvarClockInstructionDataCodec(), data).flatMap(({ assertion }) =>
        assertion.__kind === 'UnixTimestamp'
          ? compared({ kind: 'clock', field: 'unixTimestamp' } as const, assertion)
          : [],
      );
    default:
      return [];
  }
}

type Stored = Readonly<{ index: number; offset: number; source?: Address; measure: Measure }>;

/** The 8-byte numbers that earlier instructions put in the memory. Null if any put something else there. */
function storedIn(memory: Address | undefined, earlier: readonly Call[]): Stored[] | null {
  const stored: Stored[] = [];
  for (const [index, call] of earlier.entries()) {
    if (call.data[0] !== Tag.MemoryWrite || memoryOf(call) !== memory) continue;
    const [write] = exactly(sdk.getMemoryWriteInstructionDataCodec(), call.data);
    const what = write?.writeType;
    const isLamports =
      what?.__kind === 'AccountInfoField' && what.fields[0] === sdk.AccountInfoField.Lamports;
    const isNumber = what?.__kind === 'AccountData' && what.dataLength === SLOT_BYTES;
    if (!write || !(isLamports || isNumber)) return null;
    const measure: Measure = isNumber ? { of: 'data', offset: what.offset, type: 'u64' } : { of: 'lamports' };
    stored.push({ index, offset: Number(write.writeOffset), source: call.accounts[4], measure });
  }
  return stored;
}

/** A delta counts where its memory holds the same number of the same account, untouched since it was stored. */
function deltasIn(
  { accounts: [memory, account], data }: Call,
  earlier: readonly Call[],
): Omit<ReadClaim, 'index'>[] {
  const [delta] = exactly(sdk.getAssertAccountDeltaInstructionDataCodec(), data).map((it) => it.assertion);
  if (!delta || !account) return [];
  const at = Number(delta.aOffset);
  const stored = storedIn(memory, earlier)?.findLast(({ offset }) => Math.abs(offset - at) < SLOT_BYTES);
  if (stored?.offset !== at || stored.source !== account) return [];
  const { measure, index: since } = stored;
  // Closing any memory pays its rent back, which would pass for a gain.
  if (earlier.slice(since).some((call) => memoryOf(call) && call.data[0] === Tag.MemoryClose)) return [];
  const { assertion } = delta;
  const matches =
    delta.__kind === 'AccountInfo'
      ? measure.of === 'lamports'
      : measure.of === 'data' && measure.offset === Number(delta.bOffset);
  if (!matches || (assertion.__kind !== 'Lamports' && assertion.__kind !== 'U64')) return [];
  return compared({ kind: 'delta', measure } as const, assertion).map((check) => ({ account, check, since }));
}

export function claimsIn(instructions: readonly Call[]): ReadClaim[] {
  return instructions.flatMap((call, index): ReadClaim[] => {
    const { program, accounts, data } = call;
    if (program !== LIGHTHOUSE) return [];
    if (data[0] === Tag.AssertAccountDelta)
      return returnsMemory(instructions)
        ? deltasIn(call, instructions.slice(0, index)).map((it) => ({ ...it, index }))
        : [];
    const ofToken = data[0] === Tag.AssertTokenAccount || data[0] === Tag.AssertTokenAccountMulti;
    return checksIn(data).map((check) => ({
      index,
      account: check.kind === 'clock' ? null : (accounts[0] ?? null),
      check,
      ofToken,
    }));
  });
}
