import { expect } from '@playwright/test';
import { getBase58Decoder, getCompiledTransactionMessageDecoder, getTransactionDecoder } from '@solana/kit';
import type { Outcome } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS, type Localnet } from '../localnet/index.ts';

type Result = Pick<Outcome, 'err' | 'logs' | 'fee'>;

/** What a wallet's refusal looks like to a dapp, for `rejects.toMatchObject`. */
export const REJECTION = { code: 4001, message: expect.stringContaining('rejected') };

/** 6001 is a single assertion's failure, and 6400 + i that of a multi's assertion i. */
const FAILED_ASSERTION = new RegExp(
  `^Program ${LIGHTHOUSE_ADDRESS} failed: custom program error: 0x(1771|19\\w\\w)$`,
);

export function expectStopped({ logs }: Result): void {
  expect(logs.at(-1)).toMatch(FAILED_ASSERTION);
}

export function expectLandedGuarded({ err, logs }: Result): void {
  expect(err).toBeNull();
  expect(logs.at(-1)).toBe(`Program ${LIGHTHOUSE_ADDRESS} success`);
}

/** The result of a transaction that the wallet sent. */
export function resultOf({ chain }: Localnet, signature: Uint8Array): Result {
  const landed = chain.landed(getBase58Decoder().decode(signature));
  if (!landed) throw new Error('No transaction with that signature has landed.');
  return landed;
}

export function messageOf(
  wire: Uint8Array,
): ReturnType<ReturnType<typeof getCompiledTransactionMessageDecoder>['decode']> {
  return getCompiledTransactionMessageDecoder().decode(getTransactionDecoder().decode(wire).messageBytes);
}
