import { getNonceEncoder, NonceState, NonceVersion, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { expect, test, vi } from 'vitest';
import { CLOCK_SYSVAR } from '../../solana/well-known.ts';
import { approvedOf, MINT } from '../testing/samples.ts';
import { survey } from './survey.ts';

const SECOND = 1_000;
const NOW = 100_000_000;
const signed = { state: 'signed', lifetime: 'blockhash', signature: 'id' };
const durable = { lifetime: MINT, nonce: { account: 'nonce', expiresAt: 500n } };

function followed(age, word = signed, approved = {}) {
  return {
    flight: { at: NOW - age, reportedAt: null },
    leg: { approved: approvedOf(approved), word, open: true },
  };
}

function chainWith({ valid = false, nonce = MINT, time = 0n } = {}) {
  const clock = new Uint8Array(40);
  new DataView(clock.buffer).setBigInt64(32, time, true);
  const accounts = new Map([[CLOCK_SYSVAR, { data: clock }]]);
  const state = {
    version: NonceVersion.Current,
    state: NonceState.Initialized,
    authority: MINT,
    lamportsPerSignature: 0n,
  };
  if (nonce)
    accounts.set('nonce', {
      program: SYSTEM_PROGRAM_ADDRESS,
      size: 80,
      data: getNonceEncoder().encode({ ...state, blockhash: nonce }),
    });
  return {
    statuses: vi.fn(async (signatures) => signatures.map(() => null)),
    isBlockhashValid: vi.fn(async () => valid),
    readAccounts: vi.fn(async () => ({ accounts })),
  };
}

const lapsed = async (chain, one) => (await survey(chain, [one], NOW))[0].lapsed;

test('with nothing in flight, nothing is asked', async () => {
  const chain = chainWith();
  expect(await survey(chain, [], NOW)).toEqual([]);
  for (const method of Object.values(chain)) expect(method).not.toHaveBeenCalled();
});

test('every question is asked before any is answered, and a large batch asks few', () => {
  const never = () => vi.fn(() => new Promise(() => {}));
  const chain = { statuses: never(), isBlockhashValid: never(), readAccounts: never() };
  const batch = Array.from({ length: 200 }, (_, n) =>
    followed(60 * SECOND, { ...signed, lifetime: `${n}`, signature: `${n}` }),
  );
  void survey(chain, [...batch, followed(60 * SECOND, signed, durable)], NOW);
  expect(Object.values(chain).map((method) => method.mock.calls.length)).toEqual([1, 6, 1]);
});

test.each([
  [false, 'just after approval, as the node may lag', followed(SECOND)],
  [true, 'later', followed(20 * SECOND)],
  [false, 'while the wallet, which may replace it, still asks', followed(100 * SECOND, { state: 'asked' })],
  [
    false,
    'soon after the wallet sent other bytes',
    followed(60 * SECOND, { state: 'sent-changed', signature: 'id' }),
  ],
  [
    true,
    'when any newer one has expired too',
    followed(130 * SECOND, { state: 'sent-changed', signature: 'id' }),
  ],
])('an unknown blockhash counts as expired: %s %s', async (expected, _, one) => {
  expect(await lapsed(chainWith(), one)).toBe(expected);
});

test('the blockhash that the wallet signed is the one asked about', async () => {
  const chain = chainWith({ valid: true });
  expect(await lapsed(chain, followed(20 * SECOND, { ...signed, lifetime: 'newer' }))).toBe(false);
  expect(chain.isBlockhashValid.mock.calls).toEqual([['newer']]);
});

test.each([
  [false, 'its nonce stands', {}],
  [false, 'it is its last second', { time: 500n }],
  [true, 'the chain’s clock is past its expiry', { time: 501n }],
  [true, 'its nonce has moved on', { nonce: SYSTEM_PROGRAM_ADDRESS }],
  [true, 'its nonce account is closed', { nonce: null }],
])('a day-old durable transaction has lapsed: %s when %s', async (expected, _, state) => {
  expect(
    await lapsed(chainWith(state), followed(86_400 * SECOND, { ...signed, lifetime: MINT }, durable)),
  ).toBe(expected);
});

test('when the node fails, all is still in flight but what no blockhash could outlive', async () => {
  const fail = () => Promise.reject(new Error('down'));
  const chain = { statuses: fail, isBlockhashValid: fail, readAccounts: fail };
  const all = [followed(60 * SECOND), followed(86_400 * SECOND, signed, durable), followed(3_600 * SECOND)];
  expect((await survey(chain, all, NOW)).map((each) => each.lapsed)).toEqual([false, false, true]);
});
