import { cleanText } from '../../solana/clean-text.ts';
import { ChainError, type ChainErrorCode } from '../chain-error.ts';
import { hostOf, isLoopback, withoutSecrets } from '../endpoint-url.ts';

type Code = Exclude<ChainErrorCode, 'wrong-network' | 'lookup-table'>;
type Details = Readonly<{ said?: string; status?: number; rpcCode?: number; retryAfterMs?: number }>;

const OWN_ENDPOINT = 'add an RPC endpoint of your own in the settings';
const LONGEST_QUOTE = 200;

const WORDS: Record<Code, readonly [cause: string, cure: string]> = {
  unreachable: ['could not be reached', `Check your connection and retry, or ${OWN_ENDPOINT}.`],
  timeout: ['did not answer in time', `Check your connection and retry, or ${OWN_ENDPOINT}.`],
  'rate-limited': ['is limiting how often it may be asked', `Wait a moment and retry, or ${OWN_ENDPOINT}.`],
  forbidden: ['denied access', `Check its API key if it has one, or ${OWN_ENDPOINT}.`],
  'server-error': ['had a server error', `Retry in a moment, or ${OWN_ENDPOINT}.`],
  'bad-reply': [
    'sent an answer that cannot be used',
    `If your network has a sign-in page, sign in and retry. Otherwise ${OWN_ENDPOINT}.`,
  ],
  lagging: ['is behind the rest of the network', `Retry in a moment, or ${OWN_ENDPOINT}.`],
  'too-large': ['sent more data than Lightkeeper will download', `Retry, or ${OWN_ENDPOINT}.`],
  refused: ['refused the request', 'Go back to the site and start again.'],
};

/** What went wrong with one endpoint. Nothing in it holds more of the URL than its host. */
export class EndpointError extends ChainError {
  /** The endpoint's own words, or ours on what was wrong with its answer. */
  readonly said: string;
  readonly status: number | undefined;
  readonly rpcCode: number | undefined;
  readonly retryAfterMs: number | undefined;

  constructor(code: Code, url: string, details: Details = {}) {
    const [cause, cure] = WORDS[code];
    const said = cleanText(withoutSecrets(cleanText(details.said ?? '', 4096), url), LONGEST_QUOTE);
    const status = details.status && details.status >= 300 ? ` (HTTP ${details.status})` : '';
    super(
      code,
      `${hostOf(url)} ${cause}${status}${said ? `: ${said.replace(/\.$/, '')}` : ''}.`,
      code === 'unreachable' && isLoopback(url) ? 'Start your local validator, then retry.' : cure,
    );
    this.said = said;
    this.status = details.status;
    this.rpcCode = details.rpcCode;
    this.retryAfterMs = details.retryAfterMs;
  }
}

/** Thrown by a reader that finds a reply unusable. The caller knows which endpoint sent it. */
export class UnusableReply extends Error {
  readonly code: 'bad-reply' | 'lagging' | 'server-error';

  constructor(message: string, code: UnusableReply['code'] = 'bad-reply') {
    super(message);
    this.code = code;
  }
}

/** JSON-RPC's and Agave's error codes. */
const METHOD_NOT_FOUND = -32601;
const NOT_INDEXED = -32010;
export const HISTORY_NOT_AVAILABLE = -32011;
/** Node unhealthy; minimum context slot not reached. */
const BEHIND = [-32005, -32016];
/** Invalid request or parameters; a transaction with bad signatures, or of an unsupported version. */
const INVALID = [-32600, -32602, -32002, -32003, -32006, -32013, -32015, HISTORY_NOT_AVAILABLE];
/** No provider agrees with another on how to say that a list of accounts is too long. */
const TOO_MANY_INPUTS = /too many (inputs|accounts|keys|addresses)|is limited to|blocked parameter/i;

export function isTooManyInputs({ status, said = '' }: Details): boolean {
  return status === 413 || TOO_MANY_INPUTS.test(said);
}

export function classify(method: string, details: Details): Code {
  const { status = 200, rpcCode = 0, said = '' } = details;
  const codes = [status, rpcCode];
  if (codes.includes(429) || /rate.?limit|too many requests/i.test(said)) return 'rate-limited';
  if (method === 'getMultipleAccounts' && isTooManyInputs(details)) return 'refused';
  if ([401, 402, 403, 410, METHOD_NOT_FOUND, NOT_INDEXED].some((code) => codes.includes(code)))
    return 'forbidden';
  if (BEHIND.includes(rpcCode)) return 'lagging';
  if (status >= 500) return 'server-error';
  if (INVALID.includes(rpcCode)) return 'refused';
  return rpcCode === 0 ? 'bad-reply' : 'server-error';
}
