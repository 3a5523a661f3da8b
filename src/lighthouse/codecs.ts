import type { Address, ReadonlyUint8Array } from '@solana/kit';
import * as sdk from 'lighthouse-sdk';
import { type Check, type IntegerType, type Measure, OPERATORS, type Operator, widthOf } from './check.ts';

/** Checks of one family on one account can share an instruction. */
export type Family = 'info' | 'token' | 'data';

const logLevel = sdk.LogLevel.FailedPlaintextMessage;
const EQUAL = sdk.EquatableOperator.Equal;

export const KNOWN_OWNERS: Readonly<Record<string, sdk.KnownProgram>> = {
  '11111111111111111111111111111111': sdk.KnownProgram.System,
  TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA: sdk.KnownProgram.Token,
  TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb: sdk.KnownProgram.Token2022,
  Stake11111111111111111111111111111111111111: sdk.KnownProgram.Stake,
  Vote111111111111111111111111111111111111111: sdk.KnownProgram.Vote,
  BPFLoader2111111111111111111111111111111111: sdk.KnownProgram.BpfLoader,
  BPFLoaderUpgradeab1e11111111111111111111111: sdk.KnownProgram.UpgradeableLoader,
};

/** Lighthouse names these owners in one byte. */
export function isKnownProgram(program: Address): boolean {
  return program in KNOWN_OWNERS;
}

/** `OPERATORS` is in Lighthouse's order, and its two equalities have the same numbers in both of its enums. */
function code(operator: Operator): number {
  return OPERATORS.indexOf(operator);
}

/** The codecs name each width by its type, and want a number below 64 bits. */
function integer<Args>(type: IntegerType, operator: Operator, value: bigint): Args {
  return {
    __kind: type.toUpperCase(),
    operator: code(operator),
    value: /64|128/.test(type) ? value : Number(value),
  } as Args;
}

const INFO_KINDS = { lamports: 'Lamports', dataLength: 'DataLength', rentEpoch: 'RentEpoch' } as const;
const FLAG_KINDS = { signer: 'IsSigner', writable: 'IsWritable', executable: 'Executable' } as const;
const CLOCK_KINDS = { slot: 'Slot', epoch: 'Epoch', unixTimestamp: 'UnixTimestamp' } as const;

type Member =
  | { family: 'info'; args: sdk.AccountInfoAssertionArgs }
  | { family: 'token'; args: sdk.TokenAccountAssertionArgs }
  | { family: 'data'; args: sdk.AssertAccountDataInstructionDataArgs };
export type MemberCheck = Exclude<Check, { kind: 'delta' | 'clock' | 'age' | 'leaf' }>;

function ownerArgs(program: Address, operator: number): sdk.AccountInfoAssertionArgs {
  const known = KNOWN_OWNERS[program];
  return known === undefined
    ? { __kind: 'Owner', value: program, operator }
    : { __kind: 'KnownOwner', value: known, operator };
}

function memberOf(check: MemberCheck): Member {
  switch (check.kind) {
    case 'lamports':
    case 'dataLength':
    case 'rentEpoch':
      return {
        family: 'info',
        args: { __kind: INFO_KINDS[check.kind], value: check.value, operator: code(check.operator) },
      };
    case 'program':
      return { family: 'info', args: ownerArgs(check.value, code(check.operator)) };
    case 'signer':
    case 'writable':
    case 'executable':
      return {
        family: 'info',
        args: { __kind: FLAG_KINDS[check.kind], value: check.value, operator: EQUAL },
      };
    case 'hash':
      return {
        family: 'info',
        args: {
          __kind: 'VerifyDatahash',
          expectedHash: check.hash,
          start: check.offset,
          length: check.length,
        },
      };
    case 'integer':
      return {
        family: 'data',
        args: { offset: check.offset, assertion: integer(check.type, check.operator, check.value) },
      };
    case 'bytes':
      return {
        family: 'data',
        args: {
          offset: check.offset,
          assertion: { __kind: 'Bytes', value: [...check.value], operator: code(check.operator) },
        },
      };
    case 'tokenAmount':
      return {
        family: 'token',
        args: { __kind: 'Amount', value: check.value, operator: code(check.operator) },
      };
    case 'tokenAllowance':
      return {
        family: 'token',
        args: { __kind: 'DelegatedAmount', value: check.value, operator: code(check.operator) },
      };
    case 'tokenState':
      return {
        family: 'token',
        args: { __kind: 'State', value: Number(check.value), operator: code(check.operator) },
      };
    case 'tokenDelegate':
      return { family: 'token', args: { __kind: 'Delegate', value: check.value, operator: EQUAL } };
    case 'tokenCloseAuthority':
      return { family: 'token', args: { __kind: 'CloseAuthority', value: check.value, operator: EQUAL } };
    case 'tokenIsAssociated':
      return { family: 'token', args: { __kind: 'TokenAccountOwnerIsDerived' } };
  }
}

export function familyOf(check: MemberCheck): Family {
  return memberOf(check).family;
}

const { LighthouseInstruction: Tag } = sdk;
const FAMILY_TAGS: Readonly<Record<Family, readonly number[]>> = {
  info: [Tag.AssertAccountInfo, Tag.AssertAccountInfoMulti],
  token: [Tag.AssertTokenAccount, Tag.AssertTokenAccountMulti],
  data: [Tag.AssertAccountData, Tag.AssertAccountDataMulti],
};

/** The first bytes of the instructions that a check may end up in. */
export function tagsOf(check: Check): readonly number[] {
  if (check.kind === 'clock') return [Tag.AssertSysvarClock];
  if (check.kind === 'delta' || check.kind === 'age') return [Tag.AssertAccountDelta];
  if (check.kind === 'leaf') return [Tag.AssertMerkleTreeAccount];
  return FAMILY_TAGS[familyOf(check)];
}

const info = sdk.getAssertAccountInfoInstructionDataEncoder();
const infos = sdk.getAssertAccountInfoMultiInstructionDataEncoder();
const token = sdk.getAssertTokenAccountInstructionDataEncoder();
const tokens = sdk.getAssertTokenAccountMultiInstructionDataEncoder();
const data = sdk.getAssertAccountDataInstructionDataEncoder();
const datas = sdk.getAssertAccountDataMultiInstructionDataEncoder();
const delta = sdk.getAssertAccountDeltaInstructionDataEncoder();
const clock = sdk.getAssertSysvarClockInstructionDataEncoder();
const tree = sdk.getAssertMerkleTreeAccountInstructionDataEncoder();
const write = sdk.getMemoryWriteInstructionDataEncoder();
const close = sdk.getMemoryCloseInstructionDataEncoder();

/** One instruction for checks of one family. A lone check takes the single form, which is a byte shorter. */
export function encodeFamily(checks: readonly [MemberCheck, ...MemberCheck[]]): ReadonlyUint8Array {
  const members = checks.map(memberOf);
  const first = memberOf(checks[0]);
  const all = <Args>(): { logLevel: sdk.LogLevel; assertions: Args[] } => ({
    logLevel,
    assertions: members.map(({ args }) => args as Args),
  });
  const alone = checks.length === 1;
  if (first.family === 'info')
    return alone ? info.encode({ logLevel, assertion: first.args }) : infos.encode(all());
  if (first.family === 'token')
    return alone ? token.encode({ logLevel, assertion: first.args }) : tokens.encode(all());
  return alone ? data.encode({ logLevel, ...first.args }) : datas.encode(all());
}

export function encodeClock({
  field,
  operator,
  value,
}: Extract<Check, { kind: 'clock' }>): ReadonlyUint8Array {
  return clock.encode({
    logLevel,
    assertion: { __kind: CLOCK_KINDS[field], value, operator: code(operator) },
  });
}

export function encodeDelta(
  { measure, operator, value }: Extract<Check, { kind: 'delta' }>,
  aOffset: number,
): ReadonlyUint8Array {
  const assertion: sdk.AccountDeltaAssertionArgs =
    measure.of === 'lamports'
      ? { __kind: 'AccountInfo', aOffset, assertion: { __kind: 'Lamports', value, operator: code(operator) } }
      : {
          __kind: 'Data',
          aOffset,
          bOffset: measure.offset,
          assertion: integer(measure.type, operator, value),
        };
  return delta.encode({ logLevel, assertion });
}

/** Where the Unix time lies in the Clock sysvar. */
const CLOCK_TIME_OFFSET = 32;

/** A delta from the account to the Clock sysvar, which needs no memory. */
export function encodeAge({ offset, seconds }: Extract<Check, { kind: 'age' }>): ReadonlyUint8Array {
  const assertion = { __kind: 'I64', value: seconds, operator: code('<=') } as const;
  return delta.encode({
    logLevel,
    assertion: { __kind: 'Data', aOffset: offset, bOffset: CLOCK_TIME_OFFSET, assertion },
  });
}

export function encodeLeaf({ index, hash }: Extract<Check, { kind: 'leaf' }>): ReadonlyUint8Array {
  return tree.encode({ logLevel, assertion: { __kind: 'VerifyLeaf', leafIndex: index, leafHash: hash } });
}

type MemoryName = Readonly<{ id: number; bump: number }>;

export function encodeMemoryWrite(
  { id, bump }: MemoryName,
  writeOffset: number,
  measure: Measure,
): ReadonlyUint8Array {
  const writeType: sdk.WriteTypeArgs =
    measure.of === 'lamports'
      ? { __kind: 'AccountInfoField', fields: [sdk.AccountInfoField.Lamports] }
      : { __kind: 'AccountData', offset: measure.offset, dataLength: widthOf(measure.type) };
  return write.encode({ memoryId: id, memoryBump: bump, writeOffset, writeType });
}

export function encodeMemoryClose({ id, bump }: MemoryName): ReadonlyUint8Array {
  return close.encode({ memoryId: id, memoryBump: bump });
}
