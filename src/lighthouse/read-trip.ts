import { type Address, isAddress } from '@solana/kit';

const ASSERTION_FAILED = 6001;
const FIRST_OF_MANY = 6400;
/** The account is empty, too short or of another program, so the check could not even be made. */
const UNREADABLE: readonly number[] = [6005, 6007, 6009, 6011];

/** Which assertion of its instruction an error code blames; `all` when it cannot tell, null when it is no trip. */
export function trippedAssertion(code: number): number | 'all' | null {
  if (code === ASSERTION_FAILED) return 0;
  if (code >= FIRST_OF_MANY) return code - FIRST_OF_MANY;
  return UNREADABLE.includes(code) ? 'all' : null;
}

export type Found =
  | Readonly<{ type: 'number'; value: bigint }>
  | Readonly<{ type: 'boolean'; value: boolean }>
  | Readonly<{ type: 'bytes'; value: Uint8Array }>
  | Readonly<{ type: 'address'; value: Address | null }>;

/** The value that Lighthouse found. It reads only the lines after the last call began, which no other program wrote. */
export function foundValue(logs: readonly string[], program: Address): Found | null {
  const call = logs.findLastIndex((line) => /^Program \w+ invoke/.test(line));
  if (!logs[call]?.startsWith(`Program ${program} `)) return null;
  const lines = logs.slice(call + 1).map((line) => line.replace(/^Program log: /, ''));
  const at = lines.findIndex((line) => line.startsWith('Result'));
  // Behind a cut, this call may be the dapp's own, made to log a result of its choosing.
  if (at < 0 || logs.includes('Log truncated')) return null;
  const [, number, flag, bytes] =
    /: (?:Some\((-?\d+)\)|Some\((true|false)\)|\[([\d, ]*)\]) /.exec(lines[at] ?? '') ?? [];
  if (number) return { type: 'number', value: BigInt(number) };
  if (flag) return { type: 'boolean', value: flag === 'true' };
  if (bytes) return { type: 'bytes', value: Uint8Array.from(bytes.split(','), Number) };
  const next = lines[at + 1] ?? '';
  if (next === 'None') return { type: 'address', value: null };
  return isAddress(next) ? { type: 'address', value: next } : null;
}
