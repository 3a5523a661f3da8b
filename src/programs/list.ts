import type { Address } from '@solana/kit';
import type { Instruction, Message } from '../transaction/message.ts';
import { associatedToken } from './built-in/associated-token.ts';
import { bpfLoader } from './built-in/bpf-loader.ts';
import { computeBudget } from './built-in/compute-budget.ts';
import { ed25519 } from './built-in/ed25519.ts';
import { lighthouse } from './built-in/lighthouse.ts';
import { lookupTable } from './built-in/lookup-table.ts';
import { memo } from './built-in/memo.ts';
import { nativeLoader } from './built-in/native-loader.ts';
import { secp256k1 } from './built-in/secp256k1.ts';
import { secp256r1 } from './built-in/secp256r1.ts';
import { stake } from './built-in/stake.ts';
import { system } from './built-in/system.ts';
import { token } from './built-in/token.ts';
import { token2022 } from './built-in/token-2022.ts';
import { upgradeableLoader } from './built-in/upgradeable-loader.ts';
import { vote } from './built-in/vote.ts';
import { bubblegum } from './nft/bubblegum.ts';
import { core } from './nft/core.ts';
import { tokenMetadata } from './nft/token-metadata.ts';
import type { Cluster, Meaning, Program, SwapLimit } from './program.ts';
import { pythReceiver } from './services/pyth-receiver.ts';
import { jupiter } from './trading/jupiter.ts';
import { meteoraDlmm } from './trading/meteora-dlmm.ts';
import { orcaWhirlpools } from './trading/orca-whirlpools.ts';
import { pump } from './trading/pump.ts';
import { pumpAmm } from './trading/pump-amm.ts';
import { raydiumAmm } from './trading/raydium-amm.ts';
import { raydiumClmm } from './trading/raydium-clmm.ts';
import { raydiumCpmm } from './trading/raydium-cpmm.ts';

const PROGRAMS: readonly Program[] = [
  system,
  token,
  token2022,
  associatedToken,
  computeBudget,
  stake,
  vote,
  upgradeableLoader,
  bpfLoader,
  nativeLoader,
  ed25519,
  secp256k1,
  secp256r1,
  lookupTable,
  memo,
  lighthouse,
  tokenMetadata,
  core,
  bubblegum,
  jupiter,
  pump,
  pumpAmm,
  raydiumAmm,
  raydiumClmm,
  raydiumCpmm,
  orcaWhirlpools,
  meteoraDlmm,
  pythReceiver,
];

export const KNOWN_PROGRAMS: ReadonlyMap<string, Program> = new Map(
  PROGRAMS.flatMap((program) => program.addresses.map((address) => [address, program])),
);

export function knownProgramName(address: string): string | null {
  return KNOWN_PROGRAMS.get(address)?.name ?? null;
}

/** The program at the address, if it is built in or listed for that network. */
export function programOn(cluster: Cluster | null, address: Address): Program | null {
  const program = KNOWN_PROGRAMS.get(address);
  if (!program) return null;
  return program.known === 'built-in' || (cluster && program.known.on.includes(cluster)) ? program : null;
}

export function meaningOf(instruction: Instruction): Meaning {
  return KNOWN_PROGRAMS.get(instruction.program)?.read?.(instruction) ?? {};
}

/** A page can state any limit, so these only ever widen a tolerance up to the site's cap. */
export function swapLimitsOf({ instructions }: Message): SwapLimit[] {
  return instructions.flatMap((instruction) => meaningOf(instruction).limits ?? []);
}
