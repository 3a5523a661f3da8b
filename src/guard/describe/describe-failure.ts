import { cleanText } from '../../solana/clean-text.ts';
import type { Failure } from '../simulation.ts';

const CAUSES: Readonly<Record<string, string>> = {
  AccountNotFound: 'The account that pays the fee has no SOL.',
  InsufficientFundsForFee: 'There is not enough SOL for the fee.',
  InsufficientFundsForRent: 'It would leave an account with less SOL than its rent.',
  InvalidAccountForFee: 'The account named to pay the fee cannot pay fees.',
  BlockhashNotFound: 'It has expired.',
  AlreadyProcessed: 'It has already landed.',
  ProgramAccountNotFound: 'It calls a program that does not exist on this network.',
  InvalidProgramForExecution: 'It calls an account that is not a program.',
  MaxLoadedAccountsDataSizeExceeded: 'It loads more data than it asked for.',
  ComputationalBudgetExceeded: 'It runs out of compute units.',
  MissingRequiredSignature: 'It lacks a signature that a program requires.',
  InsufficientFunds: 'There are not enough funds.',
};

/** Lines in which programs commonly say what went wrong. */
const EXPLANATIONS = [
  /Error Message: (.+)/,
  /^Program log: Error: (.+)/,
  /^(Transfer: insufficient lamports.*)/,
  /(exceeded CUs meter)/,
];
const MAX_QUOTE = 160;

/** One or two sentences. What a program logged is a stranger's text, so it is quoted as such. */
export function describeFailure({ name, instruction, code }: Failure, logs: readonly string[]): string {
  const known = CAUSES[name];
  if (known) return known;
  const said = logs
    .flatMap((line) => EXPLANATIONS.flatMap((pattern) => pattern.exec(line)?.[1] ?? []))
    .at(-1);
  if (said?.startsWith('Transfer: insufficient lamports')) return 'There is not enough SOL for a transfer.';
  if (said === 'exceeded CUs meter') return 'It runs out of compute units.';
  const where = instruction === undefined ? 'The network refuses it' : `Instruction ${instruction + 1} fails`;
  const quote = said ? ` The program says: “${cleanText(said, MAX_QUOTE)}”` : '';
  return `${where} with ${code === undefined ? name : `error ${code}`}.${quote}`;
}
