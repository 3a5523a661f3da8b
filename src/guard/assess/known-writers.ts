import type { Address } from '@solana/kit';
import { programOn } from '../../programs/list.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Scene } from './scene.ts';

/** Whether every instruction that lists the account is a known program's, and is handed no other kind to call. */
export function onlyKnownWrite({ message, now, cluster }: Scene, address: Address): boolean {
  const { instructions } = message;
  const isProgram = (account: Address): boolean =>
    now.get(account)?.executable || instructions.some(({ program }) => program === account);
  const isKnown = (instruction: Instruction): boolean => {
    const program = programOn(cluster, instruction.program);
    const passed = instruction.accounts.filter(isProgram);
    return (
      !!program && !program.runsCallersCode?.(instruction) && passed.every((it) => programOn(cluster, it))
    );
  };
  return instructions.filter(({ accounts }) => accounts.includes(address)).every(isKnown);
}
