import type { Address, ReadonlyUint8Array } from '@solana/kit';

export const OPERATORS = ['==', '!=', '>', '<', '>=', '<='] as const;
export type Operator = (typeof OPERATORS)[number];
export type Equality = '==' | '!=';

export const INTEGER_TYPES = ['u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'u64', 'i64', 'u128', 'i128'] as const;
export type IntegerType = (typeof INTEGER_TYPES)[number];
/** Lighthouse has no delta of 128-bit integers. */
export type DeltaType = Exclude<IntegerType, 'u128' | 'i128'>;

export type ClockField = 'slot' | 'epoch' | 'unixTimestamp';

/** A number in an account, which can be compared with a value or with its own earlier value. */
export type Measure =
  { readonly of: 'lamports' } | { readonly of: 'data'; readonly offset: number; readonly type: DeltaType };

/** What decides the cost of a proof in a tree of compressed NFTs. The canopy is the top levels that the tree keeps. */
export type TreeShape = Readonly<{ depth: number; buffer: number; canopy: number }>;

/** One condition that Lighthouse can test. */
export type Check = Readonly<
  | { kind: 'lamports' | 'dataLength' | 'rentEpoch'; operator: Operator; value: bigint }
  | { kind: 'program'; operator: Equality; value: Address }
  | { kind: 'signer' | 'writable' | 'executable'; value: boolean }
  | { kind: 'hash'; offset: number; length: number; hash: ReadonlyUint8Array }
  | { kind: 'integer'; offset: number; type: IntegerType; operator: Operator; value: bigint }
  | { kind: 'bytes'; offset: number; operator: Equality; value: ReadonlyUint8Array }
  | { kind: 'tokenAmount' | 'tokenAllowance' | 'tokenState'; operator: Operator; value: bigint }
  | { kind: 'tokenDelegate' | 'tokenCloseAuthority'; value: Address | null }
  /** The account's address is the associated one of its owner and mint, which pins both. */
  | { kind: 'tokenIsAssociated'; bump: number }
  /** Compares (value at the end) − (value at the start of the transaction). */
  | { kind: 'delta'; measure: Measure; operator: Operator; value: bigint }
  /** The Unix time at this offset is at most so many seconds behind the chain's clock. */
  | { kind: 'age'; offset: number; seconds: bigint }
  /** The tree has this leaf. The root and the proof may be older than the tree, by as many changes as its buffer holds. */
  | {
      kind: 'leaf';
      index: number;
      hash: ReadonlyUint8Array;
      root: Address;
      proof: readonly Address[];
      shape: TreeShape;
    }
  | { kind: 'clock'; field: ClockField; operator: Operator; value: bigint }
>;

/** A check and the account that it is about; the clock has none. */
export type Claim = Readonly<{
  account: Address | null;
  check: Check;
  /** Tested before the dapp's instructions instead of after them. */
  atStart?: boolean;
}>;

export function widthOf(type: IntegerType): number {
  return Number(type.slice(1)) / 8;
}
