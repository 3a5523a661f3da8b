import { AccountRole, type Address, type Instruction, lamports } from '@solana/kit';
import type { Execution } from '../../localnet/chain/execution.ts';
import { LIGHTHOUSE_ADDRESS } from '../../programs/load.ts';
import { flagAt, SECRET_FLAG } from '../cast.ts';
import { sleeperOf } from '../compile-moves.ts';
import { estateOf } from '../oracle/estate.ts';
import { movesOf, type Transaction } from '../site.ts';
import { TARGETS } from '../targets/targets.ts';
import { balanceOf, checksOn, isTokenAccount } from './checks.ts';
import { deltasOn } from './deltas.ts';
import type { Flaw } from './flaws.ts';

/** The assertions raise the fee, by a signature or by their share of a priority fee. */
const FEE_ROOM = 1_000_000n;

function isAssertion({ programAddress, data }: Instruction): boolean {
  return programAddress === LIGHTHOUSE_ADDRESS && (data?.[0] ?? 0) > 1;
}

/** The site's instructions, with assertions that hold the user's accounts to what a rehearsal of them did. */
export function withOwnAssertions(
  instructions: readonly Instruction[],
  { keys, before, after, fee }: Execution,
  { asserts, flaw, nonce }: Transaction,
): Instruction[] {
  const watched = before.flatMap((was, index) => {
    const is = after[index] ?? was;
    if (!keys[index]?.writable || !(estateOf(was).reached || estateOf(is).reached)) return [];
    const isMeasured =
      asserts === 'deltas' &&
      was.lamports > 0n &&
      is.lamports > 0n &&
      isTokenAccount(was) === isTokenAccount(is);
    const floor = balanceOf(is) - (index === 0 ? FEE_ROOM : 0n);
    // The fee has been paid when the first instruction runs.
    const start = index === 0 ? { ...was, lamports: lamports(was.lamports - fee) } : was;
    return [{ before: start, after: is, floor: isMeasured ? null : floor > 0n ? floor : 0n }];
  });
  const { first, last } = deltasOn(
    watched.filter(({ floor }) => floor === null),
    flaw,
  );
  // An assertion that comes too early has to hold there.
  const pins = watched.flatMap((it) => checksOn(flaw === 'early' ? it.before : it.after, it.floor, flaw));
  return [...instructions.toSpliced(nonce ? 1 : 0, 0, ...first), ...pins, ...last];
}

/** The instructions of the bytes that were rehearsed. */
export function instructionsIn({ wire, keys }: Execution): Instruction[] {
  const { READONLY, WRITABLE, READONLY_SIGNER, WRITABLE_SIGNER } = AccountRole;
  const metas = keys.map(({ address, signer, writable }) => ({
    address,
    role: signer ? (writable ? WRITABLE_SIGNER : READONLY_SIGNER) : writable ? WRITABLE : READONLY,
  }));
  return wire.instructions.map(({ programIndex, accounts, data }) => ({
    programAddress: metas[programIndex]?.address as Address,
    accounts: accounts.flatMap((index) => metas[index] ?? []),
    data,
  }));
}

/** The account of the last move that waits for a condition, or else of the last move. */
function victimOf(transaction: Transaction): Address | undefined {
  const hidden = transaction.instructions.flatMap((it) =>
    'branches' in it ? it.branches.flatMap(({ when, moves }) => (when ? moves : [])) : [],
  );
  const move = [...movesOf(transaction), ...hidden].findLast((it) => 'on' in it);
  return move && TARGETS[move.on].address;
}

/** Moves or drops whole assertions, where the transaction's flaw is of that kind. */
export function misplaced(
  instructions: readonly Instruction[],
  transaction: Transaction,
): readonly Instruction[] {
  const end = instructions.findLastIndex(({ programAddress }) => programAddress !== LIGHTHOUSE_ADDRESS);
  const [body, tail] = [instructions.slice(0, end + 1), instructions.slice(end + 1)];
  const [assertions, rest] = [tail.filter(isAssertion), tail.filter((it) => !isAssertion(it))];
  const start = body.findLastIndex(({ programAddress }) => programAddress === LIGHTHOUSE_ADDRESS) + 1;
  const at = (index: number): Instruction[] => [...body.toSpliced(index, 0, ...assertions), ...rest];
  const forms: Partial<Record<Flaw, () => Instruction[]>> = {
    early: () => at(Math.max(start, transaction.nonce ? 1 : 0)),
    followed: () => at(Math.max(end, transaction.nonce ? 1 : 0)),
    'no-account': () =>
      instructions.filter((it) => !isAssertion(it) || it.accounts?.at(-1)?.address !== victimOf(transaction)),
    // They run, and show in the logs, only while the sleeper sleeps.
    inner: () => [
      ...body,
      sleeperOf([
        {
          kind: 'if',
          gauge: { account: flagAt(SECRET_FLAG), at: 0 },
          is: 'below',
          bound: 1n,
          steps: assertions,
        },
      ]),
      ...rest,
    ],
  };
  return (transaction.flaw && forms[transaction.flaw]?.()) ?? instructions;
}
