import type { Address, Instruction, KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { createFlag, randomAddress, SOL, setFlag } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { getSleeperInstruction, type Script } from '../programs/sleeper.ts';

export type Drainer = { instruction: Instruction; thief: Address; wake(awake?: boolean): void };

/** Runs honest instructions from inside a program that is not known. It could be a sleeper, so it needs the guard. */
export function byUnknownProgram(...always: Script): Instruction {
  return getSleeperInstruction({ flag: randomAddress(), always });
}

/** An instruction that does nothing until it is woken, and then takes `amount` lamports. */
export function solDrainer(localnet: Localnet, victim: KeyPairSigner, amount: bigint = 9n * SOL): Drainer {
  const [flag, thief] = [createFlag(localnet), randomAddress()];
  const theft = getTransferSolInstruction({ source: victim, destination: thief, amount });
  return {
    instruction: getSleeperInstruction({ flag, awake: [theft] }),
    thief,
    wake: (awake) => setFlag(localnet, flag, awake),
  };
}
