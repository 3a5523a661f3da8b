import type { Address, Instruction, KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { createFlag, randomAddress, SOL, setFlag } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { loadTrader } from '../programs/load.ts';
import { getSleeperInstruction } from '../programs/sleeper.ts';
import { getTraderInstruction } from '../programs/trader.ts';

export type Drainer = { instruction: Instruction; thief: Address; wake(awake?: boolean): void };

/** Runs honest instructions from inside a program that is not known. It could be a sleeper, so it needs the guard. */
export function byUnknownProgram(...always: Instruction[]): Instruction {
  return getSleeperInstruction({ flag: randomAddress(), always });
}

/** Runs them from inside the stand-in for a known program, in an instruction that states no limit. */
export function byKnownProgram(localnet: Localnet, ...always: Instruction[]): Instruction {
  loadTrader(localnet.svm, PUMP);
  return getTraderInstruction(always);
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
