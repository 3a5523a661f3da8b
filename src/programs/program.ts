import type { Address } from '@solana/kit';
import type { Accounts } from '../solana/account.ts';
import type { Instruction } from '../transaction/message.ts';

/** An amount that an instruction's own bytes state. Either end is missing where tokens are minted or burnt. */
export type Move = Readonly<{
  of: 'lamports' | 'tokens';
  from?: Address;
  to?: Address;
  amount: bigint;
  /** The instruction does not name the token, so it moves whichever one the account holds when it lands. */
  anyToken?: boolean;
}>;

/** The worst that a swap says it accepts for one account: the least to arrive, or, negative, the most to leave. */
export type SwapLimit = Readonly<{
  account: Address;
  change: bigint;
  /** For a position whose amounts move faster than the price: how much worse this one gets if the price moves by `bps`. */
  swing?: Readonly<{ position: Address; at(before: Accounts, after: Accounts, bps: number): bigint }>;
}>;

/** What one instruction's bytes say, whatever a simulation of it does. */
export type Meaning = Readonly<{
  /** The bytes fix its whole effect, so it cannot take more when there is more. */
  fixed?: boolean;
  moves?: readonly Move[];
  /** An associated token account that it opens unless it exists, and who pays the rent. */
  opens?: Readonly<{ account: Address; payer: Address }>;
  /** What it lets `to` take later. */
  approves?: Move;
  /** An account that it makes, and fails if it exists. */
  creates?: Address;
  /** An account that it closes, and who gets its lamports. */
  closes?: Readonly<{ account: Address; into: Address }>;
  limits?: readonly SwapLimit[];
  /** Whoever reads the transaction afterwards accepts only these Lighthouse instructions, and only at its end. */
  acceptsOnly?: readonly number[];
}>;

/** The public networks that have a list of known programs. */
export type Cluster = 'mainnet' | 'devnet';

/** All that Lightkeeper knows of one program. */
export type Program = Readonly<{
  name: string;
  /** Its versions, which take the same instructions. */
  addresses: readonly [Address, ...Address[]];
  /**
   * `built-in` is known on every network. Any other program is known only where its makers deployed it, and
   * `source` says where the address was read.
   */
  known: 'built-in' | Readonly<{ on: readonly Cluster[]; source: string }>;
  /** A marketplace: an NFT that it is given, or may take, is put up for sale. */
  listsNfts?: boolean;
  /** Set on a program that can run instructions of its caller's choosing, as a multisig does: whether this one may. */
  runsCallersCode?(instruction: Instruction): boolean;
  /** Nothing, for an instruction that it does not know or that is malformed. */
  read?(instruction: Instruction): Meaning | undefined;
}>;
