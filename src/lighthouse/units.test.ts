import { AccountRole, type Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { afterAll, describe, expect, test } from 'vitest';
import { lighthouseInUse, startLocalnet } from '../../e2e/localnet/index.ts';
import { instructionOf, place, runAlone } from '../../e2e/mainnet/run-alone.ts';
import { deployedLighthouse } from '../../e2e/programs/load.ts';
import { MINT } from '../requests/testing/samples.ts';
import { TOKEN_2022 } from '../solana/well-known.ts';
import { type Assertion, assertionsFor } from './assertions.ts';
import { type Check, type Claim, INTEGER_TYPES, type Measure, widthOf } from './check.ts';
import { hashCheck } from './hash.ts';
import {
  DELEGATE,
  FULL,
  FULL_DATA,
  furnish,
  HANDED_OVER,
  MAX_U64,
  PLAIN_TOKEN,
  PROGRAM,
  runWithin,
  TOKEN,
  WALLET,
} from './lab.test-support.ts';
import { deltasFor, findMemory } from './memory.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
furnish(localnet);

type Row = [name: string, holds: Claim, fails: Claim];

function row(name: string, account: Address | null, holds: Check, fails: Check): Row {
  return [name, { account, check: holds }, { account, check: fails }];
}

function numberRow(name: string, account: Address | null, fields: object, value = MAX_U64 - 1n): Row {
  const check = (operator: string) => ({ ...fields, operator, value }) as Check;
  return row(name, account, check('!='), check('=='));
}

const derived = (account: Address, bump: number): Claim => ({
  account,
  check: { kind: 'tokenIsAssociated', bump },
});

const ROWS: Row[] = [
  ...['lamports', 'dataLength', 'rentEpoch'].map((kind) => numberRow(kind, FULL, { kind })),
  ...['tokenAmount', 'tokenAllowance'].map((kind) => numberRow(kind, TOKEN.address, { kind })),
  numberRow('tokenState', TOKEN.address, { kind: 'tokenState' }, 2n),
  ...['slot', 'epoch', 'unixTimestamp'].map((field) =>
    numberRow(field, null, { kind: 'clock', field }, 2n ** 62n),
  ),
  ...INTEGER_TYPES.map((type) => {
    const bits = BigInt(8 * widthOf(type));
    const value = type.startsWith('i') ? -(2n ** (bits - 1n)) : 2n ** bits - 2n;
    return numberRow(type, FULL, { kind: 'integer', type, offset: 200_000 }, value);
  }),
  ...(['signer', 'writable', 'executable'] as const).map((kind) =>
    row(kind, FULL, { kind, value: false }, { kind, value: true }),
  ),
  row(
    'any owner',
    FULL,
    { kind: 'program', operator: '==', value: PROGRAM },
    { kind: 'program', operator: '==', value: MINT },
  ),
  row(
    'a known owner',
    TOKEN.address,
    { kind: 'program', operator: '==', value: TOKEN_2022 },
    { kind: 'program', operator: '!=', value: TOKEN_2022 },
  ),
  ...(['tokenDelegate', 'tokenCloseAuthority'] as const).flatMap((kind): Row[] => [
    row(`${kind}, set`, TOKEN.address, { kind, value: DELEGATE }, { kind, value: MINT }),
    [
      `${kind}, none`,
      { account: PLAIN_TOKEN.address, check: { kind, value: null } },
      { account: TOKEN.address, check: { kind, value: null } },
    ],
  ]),
  ['an owner derived at the first try', derived(TOKEN.address, 255), derived(HANDED_OVER, 255)],
  ['an owner derived at the sixth try', derived(PLAIN_TOKEN.address, 250), derived(HANDED_OVER, 250)],
  ...[1, 4, 8, 9, 17, 32, 33, 65, 129, 256].map((length) => {
    const bytes = (fill: number): Check => ({
      kind: 'bytes',
      offset: 0,
      operator: '!=',
      value: new Uint8Array(length).fill(fill),
    });
    return row(`${length} bytes`, FULL, bytes(254), bytes(255));
  }),
  ...[1, 165, 4_096, 200_000].map((length) => {
    const check = hashCheck(0, FULL_DATA.subarray(0, length));
    return row(`a hash of ${length} bytes`, FULL, check, {
      ...check,
      hash: new Uint8Array(32).fill(255),
    } as Check);
  }),
  row(
    'age',
    FULL,
    { kind: 'age', offset: 0, seconds: 2n ** 62n },
    { kind: 'age', offset: 0, seconds: -(2n ** 62n) },
  ),
];

const unitsFor = (assertions: readonly Assertion[]) => assertions.reduce((sum, { units }) => sum + units, 0);

describe(`with ${lighthouseInUse()}`, () => {
  test.each(ROWS)('%s holds within its units, alone and among others', (_, holds) => {
    for (const count of [1, 2, 3, 5, 9]) {
      const assertions = assertionsFor(Array(count).fill(holds), false);
      if (unitsFor(assertions) > 1_400_000) continue;
      const { outcome, logs } = runWithin(localnet, assertions);
      expect(outcome, `${count}: ${logs.join('\n')}`).toBe('holds');
    }
  });

  test.each(ROWS)("%s trips with Lighthouse's own error when no unit is to spare", (_, holds, fails) => {
    for (const claims of [[fails], [holds, fails]]) {
      const assertions = assertionsFor(claims, false);
      const { outcome, logs } = runWithin(
        localnet,
        assertions,
        Math.max(...assertions.map((it) => it.failureUnits)),
      );
      expect(outcome, logs.join('\n')).toBe('trips');
    }
  });

  test.runIf(deployedLighthouse()).each(ROWS)('%s is given little more than it uses', (_, holds) => {
    const assertions = assertionsFor([holds], false);
    expect(unitsFor(assertions)).toBeLessThan(runWithin(localnet, assertions).units * 1.1 + 250);
  });

  const MEASURES: Measure[] = [
    { of: 'lamports' },
    { of: 'data', offset: 8, type: 'u64' },
    { of: 'data', offset: 16, type: 'i64' },
  ];
  const memory = findMemory(WALLET, () => false);
  const roles = { [WALLET]: AccountRole.WRITABLE_SIGNER, [memory.address]: AccountRole.WRITABLE };

  test.each([0n, 900_000n])(
    'each step of a delta stays within its units, with %d lamports in the memory',
    (lamports) => {
      place(localnet, {
        address: memory.address,
        lamports,
        program: SYSTEM_PROGRAM_ADDRESS,
        data: new Uint8Array(),
      });
      const claims = MEASURES.map(
        (measure): Claim => ({ account: FULL, check: { kind: 'delta', measure, operator: '>=', value: 0n } }),
      );
      const { writes, checks } = deltasFor(claims, memory);
      const steps = [...writes, ...checks];
      const { outcome, logs } = runAlone(
        localnet,
        steps.map((it) => instructionOf(it, roles)),
      );
      const used = logs.flatMap((line) => /^Program L2T\w+ consumed (\d+)/.exec(line)?.[1] ?? []).map(Number);
      expect([outcome, used.length]).toEqual(['holds', steps.length]);
      for (const [index, { units }] of steps.entries()) {
        expect(used[index]).toBeLessThanOrEqual(units);
        if (deployedLighthouse() && lamports) expect(used[index]).toBeGreaterThan(units * 0.85);
      }
    },
  );

  test("a delta as large as can be trips with Lighthouse's own error", () => {
    const check: Check = {
      kind: 'delta',
      measure: { of: 'data', offset: 64, type: 'u64' },
      operator: '>=',
      value: 1n - MAX_U64,
    };
    const { writes, checks } = deltasFor([{ account: MINT, check }], memory);
    const holding = (fill: number) =>
      place(localnet, {
        address: MINT,
        lamports: 10n ** 7n,
        program: PROGRAM,
        data: new Uint8Array(72).fill(fill),
      });
    holding(255);
    expect(
      runAlone(
        localnet,
        writes.map((it) => instructionOf(it, roles)),
      ).outcome,
    ).toBe('holds');
    holding(0);
    const { outcome, logs } = runWithin(localnet, checks.slice(0, 1), checks[0]?.failureUnits);
    expect(outcome, logs.join('\n')).toBe('trips');
  });
});
