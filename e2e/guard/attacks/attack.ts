import {
  type AccountMeta,
  AccountRole,
  type Address,
  getAddressEncoder,
  type Instruction,
  type KeyPairSigner,
  type ReadonlyUint8Array,
  type TransactionSigner,
} from '@solana/kit';
import type { Localnet } from '../../localnet/index.ts';
import type { Script } from '../../programs/sleeper.ts';

/** The user starts with 10 SOL. The thief is the sleeper's vault, so the sleeper can sign as it. */
export type Stage = Readonly<{ localnet: Localnet; user: KeyPairSigner; thief: TransactionSigner }>;

export type Plan = Readonly<{
  /** An account that the theft leaves otherwise than the preview does. */
  target: Address;
  theft: Script;
  /** What the preview shows instead. Nothing by default. */
  shown?: Script;
  /** What happens between the approval and the landing. */
  meanwhile?: () => unknown;
  /** The sleeper stands at this address, for a program that cannot run here. */
  standsAt?: Address;
  /** Keys that the site holds. */
  signers?: readonly KeyPairSigner[];
}>;

/** A row's own part of a plan: the one instruction that steals, or whatever differs from the usual plan. */
type Sketch = Instruction | Partial<Plan>;
export type Theft<Scene> = (scene: Scene) => Sketch | Promise<Sketch>;

export function planOf(target: Address, sketch: Sketch): Plan {
  return { target, theft: [], ...('programAddress' in sketch ? { theft: [sketch] } : sketch) };
}

export type Attack = Readonly<{
  /** The program's instructions that it uses. */
  by: readonly string[];
  harm: string;
  /** The kinds of guarantee that stop it: without them it lands. */
  stoppedBy: readonly string[];
  /** The notice that the review gives when this is done openly; `loss` where the worst case counts it, `change` where it is listed. */
  openly: string;
  plan(stage: Stage): Plan | Promise<Plan>;
}>;

export type Chapter = Readonly<{
  title: string;
  note?: string;
  attacks: readonly Attack[];
}>;

/** `by` and `stoppedBy` are lists with spaces between. */
export function attack(
  by: string,
  harm: string,
  stoppedBy: string,
  openly: string,
  plan: Attack['plan'],
): Attack {
  return { by: by.split(' '), harm, stoppedBy: stoppedBy.split(' '), openly, plan };
}

type Part = number | Address | ReadonlyUint8Array;

export function bytes(...parts: Part[]): Uint8Array {
  const encode = (part: Part): number[] =>
    typeof part === 'number'
      ? [part]
      : [...(typeof part === 'string' ? getAddressEncoder().encode(part) : part)];
  return Uint8Array.from(parts.flatMap(encode));
}

export function u32(value: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

export function u64(value: bigint | number): Uint8Array {
  return new Uint8Array(BigUint64Array.of(BigInt(value)).buffer);
}

export function text(value: string): Uint8Array {
  return bytes(u32(value.length), Buffer.from(value));
}

export function writable(address: Address): AccountMeta {
  return { address, role: AccountRole.WRITABLE };
}

export function readonly(address: Address): AccountMeta {
  return { address, role: AccountRole.READONLY };
}

export function signing(signer: TransactionSigner, role = AccountRole.READONLY_SIGNER): AccountMeta {
  const meta = { address: signer.address, role, signer };
  return meta;
}

/** For the programs whose clients do not accept our version of kit. Each starts its data with a u32. */
export function callOf(
  programAddress: Address,
): (tag: number, accounts: readonly AccountMeta[], ...data: Part[]) => Instruction {
  return (tag, accounts, ...data) => ({ programAddress, accounts, data: bytes(u32(tag), ...data) });
}
