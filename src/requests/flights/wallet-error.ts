import { type Failure, programsBegun } from '../../guard/simulation.ts';
import type { Outcome } from '../../settings/activity-entry.ts';
import { cleanText } from '../../solana/clean-text.ts';

const MAX_REASON_LENGTH = 200;

/** Agave's words for a failed instruction, and the JSON that some wallets pass on in their place. */
const IN_WORDS = /Error processing Instruction (\d+): custom program error: (0x[0-9a-f]+)/i;
const IN_JSON = /InstructionError\W+(\d+)\W+Custom\W+(\d+)/;

const IN_LOGS = /^Program \w+ failed: custom program error: (0x[0-9a-f]+)$/;

/** Where only the logs are passed on, the instruction that failed is the last of those that began. */
function failedInLogs(logs: readonly string[]): [instruction: number, code: string] | null {
  const code = IN_LOGS.exec(logs.at(-1) ?? '')?.[1];
  const begun = programsBegun(logs).length;
  return code && begun > 0 ? [begun - 1, code] : null;
}

/** The failed preflight that a wallet's error tells of, if any. */
export function preflightIn(error: string): Readonly<{ failure: Failure; logs: readonly string[] }> | null {
  const logs = error.match(/Program [^"\n]+/g) ?? [];
  const found = (IN_WORDS.exec(error) ?? IN_JSON.exec(error))?.slice(1) ?? failedInLogs(logs);
  return (
    found && { failure: { name: 'Custom', instruction: Number(found[0]), code: Number(found[1]) }, logs }
  );
}

/** What an error says at face value. Wallets agree on no code for a refusal, but nearly on its words. */
export function outcomeOfError(error: string): Outcome {
  const [firstLine = ''] = error.split('\n');
  if (/reject|denied|declin|cancel|closed/i.test(firstLine) && !preflightIn(error)) {
    return { state: 'rejected', by: 'wallet', reason: null };
  }
  const words = cleanText(firstLine, MAX_REASON_LENGTH);
  return {
    state: 'failed',
    reason: words ? `The wallet said: ${words}` : 'The wallet failed and gave no reason.',
  };
}
