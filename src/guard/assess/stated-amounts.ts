import type { Address } from '@solana/kit';
import { TokenInstruction } from '@solana-program/token';
import { STAKE_PROGRAM } from '../../accounts/native/stake.ts';
import { TOKEN_PROGRAMS } from '../../accounts/token/token-layout.ts';
import { onlyAsserts } from '../../lighthouse/program.ts';
import type { Accounts } from '../../solana/account.ts';
import { addTo } from '../../solana/numbers.ts';
import { isBudget } from '../../transaction/budget.ts';
import {
  createsAssociatedAccount,
  MEMO_PROGRAMS,
  PRECOMPILES,
  SYSTEM,
  systemTag,
  viewOf,
} from '../../transaction/instructions.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Scene } from './scene.ts';

/** What top-level System and Token instructions move, by account. No price can change these amounts. */
export type StatedAmounts = Readonly<{
  lamports: ReadonlyMap<Address, bigint>;
  tokens: ReadonlyMap<Address, bigint>;
  /** For each token account that is closed: who gets its lamports. */
  closedInto: ReadonlyMap<Address, Address>;
}>;

const { Transfer, TransferChecked, Burn, BurnChecked, MintTo, MintToChecked, CloseAccount } =
  TokenInstruction;

/** Which of the instruction's accounts the amount leaves, and which it reaches. */
type Route = readonly [from: number | null, to: number | null];
const TOKEN_ROUTES: Readonly<Record<number, Route>> = {
  [Transfer]: [0, 1],
  [TransferChecked]: [0, 2],
  [Burn]: [0, null],
  [BurnChecked]: [0, null],
  [MintTo]: [null, 1],
  [MintToChecked]: [null, 1],
};
const SYSTEM_ROUTES: Readonly<Record<number, Route>> = {
  [SYSTEM.create]: [0, 1],
  [SYSTEM.transfer]: [0, 1],
  [SYSTEM.createWithSeed]: [0, 1],
  [SYSTEM.withdrawNonce]: [0, 1],
  [SYSTEM.transferWithSeed]: [0, 2],
};

function tokenTag({ program, data }: Instruction): number | null {
  return TOKEN_PROGRAMS.includes(program) ? (data[0] ?? null) : null;
}

function u64At(instruction: Instruction, offset: number): bigint {
  return offset + 8 <= instruction.data.length ? viewOf(instruction).getBigUint64(offset, true) : 0n;
}

export function statedAmounts({ message, before, rent }: Scene, after: Accounts): StatedAmounts {
  const lamports = new Map<Address, bigint>();
  const tokens = new Map<Address, bigint>();
  const closedInto = new Map<Address, Address>();
  for (const instruction of message.instructions) {
    const [first, second] = instruction.accounts;
    const move = (totals: Map<Address, bigint>, [from, to]: Route, amount: bigint): void => {
      const [source, destination] = [instruction.accounts[from ?? -1], instruction.accounts[to ?? -1]];
      if (source) addTo(totals, source, -amount);
      if (destination) addTo(totals, destination, amount);
    };
    const [system, token] = [systemTag(instruction), tokenTag(instruction)];
    const [systemRoute, tokenRoute] = [SYSTEM_ROUTES[system ?? -1], TOKEN_ROUTES[token ?? -1]];
    const created =
      second && createsAssociatedAccount(instruction) && !before.has(second) && after.get(second);
    // With a seed, the amount follows the base and the seed's length and text.
    const amountAt = system === SYSTEM.createWithSeed ? 44 + Number(u64At(instruction, 36)) : 4;
    if (systemRoute) move(lamports, systemRoute, u64At(instruction, amountAt));
    else if (tokenRoute) move(tokens, tokenRoute, u64At(instruction, 1));
    else if (created) move(lamports, [0, null], rent(created.size));
    else if (token === CloseAccount && first && second && !closedInto.has(first)) {
      closedInto.set(first, second);
      move(lamports, [null, 1], before.get(first)?.lamports ?? 0n);
    }
  }
  return { lamports, tokens, closedInto };
}

const PLAIN_SYSTEM: readonly number[] = Object.values(SYSTEM);
/** Initialize, delegate, split, withdraw, deactivate, merge, and the checked initialize. */
const PLAIN_STAKE: readonly number[] = [0, 2, 3, 4, 5, 7, 9];
const PLAIN_TOKEN: readonly number[] = [
  ...Object.keys(TOKEN_ROUTES).map(Number),
  TokenInstruction.InitializeMint,
  TokenInstruction.InitializeMint2,
  TokenInstruction.InitializeAccount,
  TokenInstruction.InitializeAccount2,
  TokenInstruction.InitializeAccount3,
  TokenInstruction.Revoke,
  TokenInstruction.SyncNative,
];

/** Whether the instructions themselves fix every amount, so that the transaction cannot take more when there is more. */
export function isPlain({ message, signers, simulation }: Scene): boolean {
  const plain = (instruction: Instruction): boolean => {
    const { program, accounts, data } = instruction;
    const token = tokenTag(instruction);
    if (token === CloseAccount) return signers.every((signer) => signer === accounts[1]);
    return (
      PLAIN_TOKEN.includes(token ?? -1) ||
      PLAIN_SYSTEM.includes(systemTag(instruction) ?? -1) ||
      (program === STAKE_PROGRAM && PLAIN_STAKE.includes(data[0] ?? -1)) ||
      [isBudget, createsAssociatedAccount, onlyAsserts].some((test) => test(instruction)) ||
      [...MEMO_PROGRAMS, ...PRECOMPILES].includes(program)
    );
  };
  // A failed preview shows none of the amounts.
  return !simulation.failure && message.instructions.every(plain);
}
