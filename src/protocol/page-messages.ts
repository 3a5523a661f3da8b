/** Everything here comes from the page, which is hostile. No message has an origin: the worker takes it from `sender`. */

export type UntrustedInput = Readonly<{
  transaction: Uint8Array;
  account: string;
  chain: string | null;
  /** From the dapp's options. */
  minContextSlot?: number;
}>;

export type UntrustedSigningRequest = Readonly<{
  type: 'sign-transactions';
  wallet: string;
  /** `send` when the wallet broadcasts. */
  action: 'sign' | 'send';
  inputs: readonly UntrustedInput[];
  /** Every account that the wallet has connected. */
  accounts: readonly string[];
  supportsV1: boolean;
  /** Whether the wallet can also sign without sending, which the bundle guard needs. */
  canSign: boolean;
}>;

export type UntrustedPageMessage =
  | UntrustedSigningRequest
  /** Sent only for a message that looks like a transaction's. Answered with `pass` or `reject`. */
  | Readonly<{ type: 'sign-message'; wallet: string; message: Uint8Array }>
  /** Sent only for a sign-in that names another domain than the page's. Answered with `pass` or `reject`. */
  | Readonly<{ type: 'sign-in'; wallet: string; domain: string }>
  /** Sent for any message or sign-in, without its text, while a phishing list is on. Answered with `pass` or `reject`. */
  | Readonly<{ type: 'check-site'; wallet: string }>
  /** What the wallet returned from signing. Answered with `pass`, `reject`, or for a bundle `sent`. */
  | Readonly<{ type: 'wallet-signed'; request: string; transactions: readonly Uint8Array[] }>
  /** What the wallet returned from sending, one for each input. Answered with `pass`. */
  | Readonly<{
      type: 'wallet-sent';
      request: string;
      results: readonly ({ signature: Uint8Array } | { error: string })[];
    }>
  /** The wallet threw; `error` is its message and any logs. Answered with `pass`. */
  | Readonly<{ type: 'wallet-failed'; request: string; error: string }>
  /**
   * A signing call whose arguments hold no transaction or account that can be read. Answered at once, with no
   * window (some clients probe with such a call): `pass` where the guard is off, else `reject`.
   */
  | Readonly<{ type: 'unreadable' }>
  /** A signing message passed on the window with no approved request behind it. Answered with `pass`. */
  | Readonly<{ type: 'went-around' }>;

export type WorkerAnswer = Readonly<
  /** Carry on with what the dapp or the wallet gave. For a signing request this means that the guard is off. */
  | { type: 'pass' }
  /** Give the wallet these bytes, one for each input, then report its result under `request`. */
  | { type: 'sign'; request: string; transactions: readonly Uint8Array[] }
  /** Have the wallet sign both and send neither, then report them as `wallet-signed`. */
  | { type: 'sign-bundle'; request: string; transactions: readonly Uint8Array[] }
  /** The bundle landed. */
  | { type: 'sent'; signature: Uint8Array }
  /** Throw an error with this message. Without a code it has 4001, and the message contains "rejected". */
  | { type: 'reject'; message: string; code?: number }
>;

/** The relay's answer to `{ type: 'list-wallets' }`, which the popup sends to a tab. */
export type UntrustedWalletList = readonly Readonly<{
  name: string;
  /** `unsealed`: guarded where a dapp finds it normally, but a hostile page could reach the wallet's own functions. */
  protection: 'sealed' | 'unsealed' | 'none';
}>[];

/** The relay's answer to `{ type: 'wallet-clues' }`, which the popup sends too. */
export type UntrustedClues = Readonly<{
  /** The hosts of the page's frames. */
  frames: readonly string[];
  /** The keys in its local storage, without their values. */
  stored: readonly string[];
  /** The wallet that wallet-adapter remembers, as JSON. */
  chosen: string | null;
  /** The makers of the USB devices that the site may open. */
  vendors: readonly number[];
}>;
