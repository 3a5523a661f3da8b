import { type Address, createNoopSigner, type Instruction } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferCheckedInstruction } from '@solana-program/token-2022';
import type { Step } from '../../programs/sleeper.ts';
import type { Token } from '../world.ts';
import type { Session } from './session.ts';

export const SOL = 1_000_000_000n;

export function whole(count: bigint, { decimals }: Token): bigint {
  return count * 10n ** BigInt(decimals);
}

export function paySol({ user }: Session, destination: Address, amount: bigint): Instruction {
  return getTransferSolInstruction({ source: user, destination, amount });
}

export function payDollars({ user, world }: Session, destination: Address, amount: bigint): Instruction {
  const { held: source, mint, decimals } = world.dollar;
  return getTransferCheckedInstruction({ source, mint, destination, authority: user, amount, decimals });
}

export function poolPays(
  { world }: Session,
  token: Token,
  amount: bigint,
  vault: Address = world.vault,
): Step {
  const { pool: source, held: destination, mint, decimals } = token;
  const authority = createNoopSigner(vault);
  const instruction = getTransferCheckedInstruction({
    source,
    mint,
    destination,
    authority,
    amount,
    decimals,
  });
  return { kind: 'call', instruction, vault };
}
