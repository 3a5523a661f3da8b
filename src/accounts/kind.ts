import type { Address } from '@solana/kit';
import type { Account, Accounts } from '../solana/account.ts';
import type { Instruction } from '../transaction/message.ts';
import type { Field } from './field.ts';
import type { Reading } from './reading.ts';

/** What a kind may know beyond its own account. */
export type Context = Readonly<{
  /** The account that signs. Where several of the user's do, each is looked at in turn. */
  signer: Address;
  /** Whether it is the only one, so that "your wallet" is clear without an address. */
  alone: boolean;
  isUser(address: Address | null): boolean;
  /** True for the user, and for what their signature stands in for: a token multisig, and all in proxies.ts. */
  signsFor(address: Address | null): boolean;
  /** Every account of the transaction, before it. Read-only ones may be cut short. */
  accounts: Accounts;
  /** The writable accounts, as the preview leaves them. */
  after: Accounts;
  /** Any account that was read, writable or not, as the preview leaves it. */
  leftAs(address: Address): Account | undefined;
  /** The preview failed, so it did none of what its calls say. */
  failed: boolean;
  clock: Readonly<{ slot: bigint; unixTimestamp: bigint }>;
  rent(size: number): bigint;
  /** The programs that hold the signature over an account. None: only settled instructions use it there. */
  holdersOver(address: Address): readonly Address[];
  /** Whether the program is built in, or listed for this network. */
  isKnown(program: Address): boolean;
  /** Top-level only. `known` where no code of the site's can run in it. */
  instructions: readonly (Instruction & Readonly<{ known: boolean }>)[];
  /** The top-level instructions, and then the inner ones as they ran. */
  calls: readonly (Instruction & Readonly<{ inner: boolean }>)[];
}>;

export type Decoded<State> = Account & Readonly<{ state: State }>;

/** One account before and after the preview. A side is null where the account is absent, or of another kind. */
export type Sides<State> = Readonly<{
  address: Address;
  before: Decoded<State> | null;
  after: Decoded<State> | null;
  /** `after`, or else `before`. */
  latest: Decoded<State>;
}>;

type Definition<State> = Readonly<{
  name: string;
  /** Nothing is decoded unless one of these owns the account. */
  programs: readonly Address[];
  /** Null for another kind of account of the same program. It throws on data that the program cannot have written. */
  decode(account: Account): State | null;
  fields(state: State): Field[];
  /** Whether the user's signature has any power over the account. */
  reaches(account: Decoded<State>, context: Context): boolean;
  /** Called when it has, before or after the preview. */
  read(sides: Sides<State>, context: Context): Reading;
}>;

export type AccountKind = Readonly<{
  name: string;
  describe(account: Account): Field[] | null;
  /** Null where neither side is of this kind. */
  read(
    before: Account | undefined,
    after: Account | undefined,
    context: Context,
  ): Reading | 'out-of-reach' | null;
}>;

export class MalformedAccount extends Error {
  override name = 'MalformedAccount';
  readonly account: Account;

  constructor(account: Account, kind: string) {
    super(
      `Account ${account.address} belongs to the program that keeps each ${kind}, but its data cannot be read as one.`,
    );
    this.account = account;
  }
}

export function defineKind<State>(definition: Definition<State>): AccountKind {
  function decode(account: Account | undefined): Decoded<State> | null {
    if (!account || !definition.programs.includes(account.program)) return null;
    try {
      const state = definition.decode(account);
      return state === null ? null : { ...account, state };
    } catch {
      throw new MalformedAccount(account, definition.name);
    }
  }
  return {
    name: definition.name,
    describe(account) {
      const decoded = decode(account);
      return decoded && definition.fields(decoded.state);
    },
    read(accountBefore, accountAfter, context) {
      const before = decode(accountBefore);
      const after = accountAfter === accountBefore ? before : decode(accountAfter);
      const latest = after ?? before;
      if (!latest) return null;
      if (![before, after].some((side) => side && definition.reaches(side, context))) return 'out-of-reach';
      return definition.read({ address: latest.address, before, after, latest }, context);
    },
  };
}
