export type ChainErrorCode =
  | 'unreachable'
  | 'timeout'
  | 'rate-limited'
  | 'forbidden'
  | 'server-error'
  | 'bad-reply'
  | 'lagging'
  | 'wrong-network'
  | 'too-large'
  /** A lookup table does not exist, is no lookup table, or lacks an entry that is needed. */
  | 'lookup-table'
  /** The node understood the call and refused it, as it does an invalid transaction. Never retried. */
  | 'refused';

/** `message` is the cause and `cure` what to do, both in a person's words. Neither holds more of a URL than its host. */
export class ChainError extends Error {
  readonly code: ChainErrorCode;
  readonly cure: string;

  constructor(code: ChainErrorCode, message: string, cure: string) {
    super(message);
    this.name = 'ChainError';
    this.code = code;
    this.cure = cure;
  }
}
