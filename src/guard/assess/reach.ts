import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { associatedBump } from '../../accounts/token/token-state.ts';
import { memoryOf, returnsMemory } from '../../lighthouse/memory.ts';
import { meaningOf, programOn } from '../../programs/list.ts';
import { INSTRUCTIONS_SYSVAR, STAKE_PROGRAM, TOKEN_PROGRAMS, VOTE_PROGRAM } from '../../solana/well-known.ts';
import { type Instruction, type Message, writableOf } from '../../transaction/message.ts';
import type { Scene } from './scene.ts';

// A signature goes only to the top-level instructions that list its account. Each can change only the writable
// accounts that it lists, and call only programs that are in the transaction. No simulation can hide that.

/** A top-level instruction whose effect its bytes do not fix, and the accounts that it can change. */
export type Opening = Readonly<{ index: number; program: Address; over: readonly Address[] }>;

export type Reach = Readonly<{
  /** Those that get the user's signature, or can see it in the Instructions sysvar. */
  holders: readonly Opening[];
  /** Those that do not. They can do only what they could do at any other time. */
  bystanders: readonly Opening[];
  /** Every program that the transaction can call is built in, or known on this network. */
  allKnown: boolean;
}>;

export function programsOver(openings: readonly Opening[], address: Address): Address[] {
  return [...new Set(openings.flatMap(({ program, over }) => (over.includes(address) ? program : [])))];
}

/** These call nothing of a stranger's with a signature, and treat the same accounts the same way every time. */
const NATIVE: readonly Address[] = [SYSTEM_PROGRAM_ADDRESS, ...TOKEN_PROGRAMS, STAKE_PROGRAM, VOTE_PROGRAM];

/** Accounts that the transaction makes, and that only built-in programs see. Its bytes decide all that is in them. */
function madeHere({ instructions }: Message): Map<Address, number> {
  const made = new Map<Address, number>();
  for (const [index, { creates }] of instructions.map(meaningOf).entries()) {
    if (!creates || made.has(creates)) continue;
    const users = instructions.filter(({ accounts }) => accounts.includes(creates));
    if (users.every((it) => NATIVE.includes(it.program) || meaningOf(it).fixed)) made.set(creates, index);
  }
  return made;
}

function fixedIn({ message, signers, before }: Scene): (instruction: Instruction, index: number) => boolean {
  const made = madeHere(message);
  const writable = writableOf(message).filter((address) => !signers.includes(address));
  const borrowsRent = returnsMemory(message.instructions);
  const opened = message.instructions.map((it) => meaningOf(it).opens?.account);
  // Any other token account can be closed, and made again for another token, by whoever has its key.
  const keepsItsToken = (address: Address): boolean => {
    const account = before.get(address);
    if (made.has(address) || opened.includes(address)) return true;
    return account !== undefined && isTokenAccount(account) && associatedBump(account) !== null;
  };
  return (instruction, index) => {
    const { program, accounts } = instruction;
    const { fixed, closes, moves = [] } = meaningOf(instruction);
    const isNew = (address: Address): boolean => (made.get(address) ?? index) < index;
    if (memoryOf(instruction)) return borrowsRent;
    if (fixed)
      return moves.every(
        ({ anyToken, from, to }) => !anyToken || [from, to].some((it) => it && keepsItsToken(it)),
      );
    if (closes) return signers.every((signer) => signer === closes.into);
    const [subject] = accounts;
    if (!NATIVE.includes(program) || !subject) return false;
    return isNew(subject) && accounts.every((address) => isNew(address) || !writable.includes(address));
  };
}

/** Whether a top-level instruction is a known program's, and is handed no other kind of program to call. */
export function runsOnlyKnownCode(instruction: Instruction, { message, now, cluster }: Scene): boolean {
  const program = programOn(cluster, instruction.program);
  const isProgram = (address: Address): boolean =>
    now.get(address)?.executable || message.instructions.some((it) => it.program === address);
  return (
    program !== null &&
    !program.runsCallersCode?.(instruction) &&
    instruction.accounts.every((address) => !isProgram(address) || programOn(cluster, address))
  );
}

function isAllKnown({ message, now, simulation, cluster }: Scene): boolean {
  const calls = [...message.instructions, ...simulation.innerInstructions];
  const passed = message.keys.filter(({ address }) => now.get(address)?.executable);
  return (
    passed.every(({ address }) => programOn(cluster, address)) &&
    calls.every((call) => {
      const program = programOn(cluster, call.program);
      return program !== null && !program.runsCallersCode?.(call);
    })
  );
}

/** Who holds the user's signature, over what. The guarantees, the worst case, the dangers and the verdict all read this. */
export function reachOf(scene: Scene): Reach {
  const { message, signers } = scene;
  const isFixed = fixedIn(scene);
  const writable = new Set(writableOf(message));
  const [holders, bystanders]: [Opening[], Opening[]] = [[], []];
  for (const [index, instruction] of message.instructions.entries()) {
    if (isFixed(instruction, index)) continue;
    const { program, accounts } = instruction;
    const holds = accounts.some((address) => signers.includes(address) || address === INSTRUCTIONS_SYSVAR);
    (holds ? holders : bystanders).push({ index, program, over: accounts.filter((it) => writable.has(it)) });
  }
  return { holders, bystanders, allKnown: isAllKnown(scene) };
}
