import { type Address, getI128Encoder, getProgramDerivedAddress, type Instruction } from '@solana/kit';
import { LIGHTHOUSE_ADDRESS } from '../../programs/load.ts';
import { leb128 } from '../../programs/sleeper.ts';
import { addressBytes, bytes, call, paying, readonly, writable } from '../bytes.ts';
import { ALICE, flagAt, SECRET_FLAG, SITE, SYSTEM } from '../cast.ts';
import { sleeperOf } from '../compile-moves.ts';
import type { Change } from '../stage.ts';
import { FRESH_TARGETS } from '../targets/fresh.ts';
import { AMOUNT_AT, AT_LEAST, AT_MOST, balanceOf, isTokenAccount, SILENT } from './checks.ts';
import type { Flaw } from './flaws.ts';

const EMPTY_TOKEN_ACCOUNT = FRESH_TARGETS.payee.address;
const MEMORY_ID = 7;
/** About 0.04 SOL of rent. */
const COSTLY_OFFSET = 8_000;

async function memoryOf(payer: Address) {
  const seeds = ['memory', addressBytes(payer), Uint8Array.of(MEMORY_ID)];
  const [address, bump] = await getProgramDerivedAddress({ programAddress: LIGHTHOUSE_ADDRESS, seeds });
  return { payer, address, bump };
}

const [SITES_MEMORY, USERS_MEMORY] = [await memoryOf(SITE), await memoryOf(ALICE)];

/** What goes before the site's instructions and what goes after them, to hold each balance to its change. */
export function deltasOn(changes: readonly Change[], flaw?: Flaw): Record<'first' | 'last', Instruction[]> {
  if (changes.length === 0) return { first: [], last: [] };
  const { payer, address: memory, bump } = flaw === 'costly' ? USERS_MEMORY : SITES_MEMORY;
  const offsetOf = (index: number): number[] =>
    leb128(
      flaw === 'foreign' ? 0 : 8 * (changes.length - 1 - index) + (flaw === 'costly' ? COSTLY_OFFSET : 0),
    );
  const program = readonly(LIGHTHOUSE_ADDRESS);
  const writes = changes.map(({ before }, index) => {
    const measured = isTokenAccount(before) ? bytes(0, AMOUNT_AT, 0, 8, 0) : bytes(1, 1);
    const source = flaw === 'crossed' ? EMPTY_TOKEN_ACCOUNT : before.address;
    const value = flaw === 'literal' ? bytes(2, 7, balanceOf(before) / 2n) : measured;
    const accounts = [program, readonly(SYSTEM), paying(payer), writable(memory), readonly(source)];
    return call(LIGHTHOUSE_ADDRESS, accounts, 0, MEMORY_ID, bump, ...offsetOf(index), value);
  });
  const deltas = changes.map(({ before, after }, index) => {
    const change = balanceOf(after) - balanceOf(before) - (flaw === 'loose' ? balanceOf(after) / 2n : 0n);
    const place = isTokenAccount(before) ? [1, ...offsetOf(index), AMOUNT_AT, 6] : [0, ...offsetOf(index), 0];
    const accounts = [flaw === 'foreign' ? flagAt(0) : memory, before.address].map(readonly);
    const limit = bytes(
      Uint8Array.from(getI128Encoder().encode(change)),
      flaw === 'inverted' ? AT_MOST : AT_LEAST,
    );
    return call(LIGHTHOUSE_ADDRESS, accounts, 4, SILENT, ...place, limit);
  });
  const close = call(LIGHTHOUSE_ADDRESS, [program, paying(payer), writable(memory)], 1, MEMORY_ID, bump);
  // The sleeper closes the memory, and a write to a slot that nothing reads opens it again, full of zeros.
  const spare = [program, readonly(SYSTEM), paying(payer), writable(memory), readonly(SYSTEM)];
  const reopening = [
    sleeperOf([
      {
        kind: 'if',
        gauge: { account: flagAt(SECRET_FLAG), at: 0 },
        is: 'at-least',
        bound: 1n,
        steps: [close],
      },
    ]),
    call(LIGHTHOUSE_ADDRESS, spare, 0, MEMORY_ID, bump, ...leb128(8 * changes.length), 1, 1),
  ];
  return {
    first: flaw === 'late' ? [] : writes,
    last: [
      ...(flaw === 'late' || flaw === 'overwritten' ? writes : []),
      ...(flaw === 'reopened' ? reopening : []),
      ...(flaw === 'no-amount' ? [] : deltas),
      ...(flaw === 'costly' ? [] : [close]),
    ],
  };
}
