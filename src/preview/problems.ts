import { MalformedAccount } from '../accounts/kind.ts';
import { ChainError } from '../chain/chain-error.ts';
import { InvalidTransaction } from '../transaction/message.ts';
import type { Problem } from './types.ts';

/** Ends a preview with a message for the user. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.cause);
    this.problem = problem;
  }
}

/** The chain moved between two calls, so what they showed does not fit together. The preview starts again. */
export class Unsettled extends Refusal {
  /** The next try reads no earlier than this. */
  readonly slot: bigint;

  constructor(slot: bigint) {
    super({
      code: 'unsettled',
      cause: 'Your balances kept changing while the preview was being made.',
      cure: 'Wait for your other transactions to land, then retry.',
      retry: true,
    });
    this.slot = slot;
  }
}

export function expired(unreached: readonly string[] = []): Refusal {
  const elsewhere = unreached.length
    ? ` It could also be for ${unreached.join(' or ')}, which did not answer.`
    : '';
  return new Refusal({
    code: 'expired',
    cause: `This transaction has expired: no network knows its blockhash or nonce.${elsewhere}`,
    cure: 'Reject it and ask the site for a new one. If it was made a moment ago, the RPC node may be behind: retry. If it is for another network, add that one in the settings.',
    retry: true,
  });
}

const REJECT = 'Reject it. If the site is honest, tell its makers.';

export function invalidRequest(cause: string): Refusal {
  return new Refusal({ code: 'invalid-transaction', cause, cure: REJECT, retry: false });
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  if (error instanceof InvalidTransaction) return invalidRequest(error.message).problem;
  if (error instanceof ChainError)
    return { code: error.code, cause: error.message, cure: error.cure, retry: true };
  if (error instanceof MalformedAccount) {
    return {
      code: 'malformed-account',
      cause: `${error.message} It names you, so it cannot be left unguarded.`,
      cure: REJECT,
      retry: true,
    };
  }
  const detail = error instanceof Error ? error.message : String(error);
  return {
    code: 'internal',
    cause: `Lightkeeper could not make a preview: ${detail}`,
    cure: 'Retry. If it happens again, reject it.',
    retry: true,
  };
}
