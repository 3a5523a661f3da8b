import { ChainError } from '../../chain/chain-error.ts';
import type { Typed } from '../../settings/typed-number.ts';

/** Something wrong with what was entered, shown beside the input of that name. */
export class InputFault extends Error {
  override name = 'InputFault';
  readonly input: string;

  constructor(input: string, reason: string) {
    super(reason);
    this.input = input;
  }
}

/** The value that was typed into `input`; a refusal is thrown as its fault. */
export function demand<T>(input: string, typed: Typed<T>): T {
  if (!typed.ok) throw new InputFault(input, typed.reason);
  return typed.value;
}

/** `input` is null where no one input is to blame. */
export type Fault = Readonly<{ input: string | null; words: string }>;

export function faultOf(error: unknown): Fault {
  if (error instanceof InputFault) return { input: error.input, words: error.message };
  if (error instanceof ChainError) return { input: null, words: `${error.message} ${error.cure}` };
  return { input: null, words: error instanceof Error ? error.message : String(error) };
}
