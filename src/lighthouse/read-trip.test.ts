import type { Address } from '@solana/kit';
import { afterAll, expect, test } from 'vitest';
import { startLocalnet } from '../../e2e/localnet/index.ts';
import { instructionOf, runAlone } from '../../e2e/mainnet/run-alone.ts';
import { MINT } from '../requests/testing/samples.ts';
import { assertionsFor } from './assertions.ts';
import type { Check } from './check.ts';
import { hashCheck, keccak256 } from './hash.ts';
import {
  DELEGATE,
  FULL,
  furnish,
  LAMPORTS,
  MAX_U64,
  PLAIN_TOKEN,
  PROGRAM,
  TOKEN,
} from './lab.test-support.ts';
import { LIGHTHOUSE } from './program.ts';
import { type Found, foundValue, trippedAssertion } from './read-trip.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
furnish(localnet);

function logsOf(account: Address, ...checks: Check[]): string[] {
  const assertions = assertionsFor(
    checks.map((check) => ({ account, check })),
    false,
  );
  return runAlone(
    localnet,
    assertions.map((it) => instructionOf(it)),
  ).logs;
}

function codeIn(logs: string[]): number {
  return Number(/error: (0x\w+)$/.exec(logs.at(-1) ?? '')?.[1]);
}

test.each<[string, Address, Check, Found]>([
  ['lamports', FULL, { kind: 'lamports', operator: '<', value: 5n }, { type: 'number', value: LAMPORTS }],
  [
    'an amount',
    TOKEN.address,
    { kind: 'tokenAmount', operator: '<=', value: 5n },
    { type: 'number', value: MAX_U64 },
  ],
  [
    'a negative number',
    FULL,
    { kind: 'integer', type: 'i64', offset: 0, operator: '>=', value: 5n },
    { type: 'number', value: -1n },
  ],
  ['a flag', FULL, { kind: 'signer', value: true }, { type: 'boolean', value: false }],
  ['an owner', FULL, { kind: 'program', operator: '==', value: MINT }, { type: 'address', value: PROGRAM }],
  [
    'a new delegate',
    TOKEN.address,
    { kind: 'tokenDelegate', value: null },
    { type: 'address', value: DELEGATE },
  ],
  [
    'a missing delegate',
    PLAIN_TOKEN.address,
    { kind: 'tokenDelegate', value: MINT },
    { type: 'address', value: null },
  ],
  [
    'bytes',
    FULL,
    { kind: 'bytes', offset: 0, operator: '==', value: Uint8Array.of(1, 2) },
    { type: 'bytes', value: Uint8Array.of(255, 255) },
  ],
  ['a hash', FULL, hashCheck(0, Uint8Array.of(1)), { type: 'bytes', value: keccak256(Uint8Array.of(255)) }],
])("the value found is read from the program's own log for %s", (_, account, check, found) => {
  expect(foundValue(logsOf(account, check), LIGHTHOUSE)).toEqual(found);
});

test('a result that another program logged is never taken for ours', () => {
  const forged = 'Program log: Result (Failed): Some(1) >= Some(2)';
  const [theirs, ours] = [PROGRAM, LIGHTHOUSE].map((program) => `Program ${program} invoke [1]`) as [
    string,
    string,
  ];
  expect(foundValue([ours, theirs, forged], LIGHTHOUSE)).toBeNull();
  expect(foundValue([theirs, forged, ours], LIGHTHOUSE)).toBeNull();
  expect(foundValue([theirs, `Program log: ${ours}`, forged], LIGHTHOUSE)).toBeNull();
  expect(foundValue([], LIGHTHOUSE)).toBeNull();
});

test('a log that the node cut short says nothing, as the failing call may be past its end', () => {
  const earlier = logsOf(FULL, { kind: 'lamports', operator: '<', value: 5n }).slice(0, 2);
  expect(foundValue([...earlier, `Program ${LIGHTHOUSE} success`, 'Log truncated'], LIGHTHOUSE)).toBeNull();
});

test('the error code names the assertion that failed', () => {
  const [holds, fails] = (['>', '<'] as const).map(
    (operator): Check => ({ kind: 'lamports', operator, value: 5n }),
  ) as [Check, Check];
  expect(trippedAssertion(codeIn(logsOf(FULL, fails)))).toBe(0);
  expect(trippedAssertion(codeIn(logsOf(FULL, holds, holds, fails, fails)))).toBe(2);
});

test.each<[string, Address, Check]>([
  ['a token check on a closed account', MINT, { kind: 'tokenAmount', operator: '>=', value: 0n }],
  ['bytes of a closed account', MINT, { kind: 'bytes', offset: 0, operator: '==', value: Uint8Array.of(1) }],
  ['a hash past the end', TOKEN.address, hashCheck(160, new Uint8Array(8))],
])('%s is a trip of the whole instruction', (_, account, check) => {
  expect(trippedAssertion(codeIn(logsOf(account, check)))).toBe('all');
});

test('malformed instruction data is no trip', () => {
  expect(trippedAssertion(6000)).toBeNull();
});
