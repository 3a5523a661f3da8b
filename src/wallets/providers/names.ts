import { find, matches } from '../built-ins.ts';

/** What a method's name tells of it. Wallets agree on little else, and a name is never trusted to let bytes through. */

/** Events, answers from the wallet's own background, classes, and Backpack's and Trust's helpers that sign nothing. */
const SIGNS_NOTHING =
  /^(?!Sign|sign)(?:[A-Z]|simulate|(?:on|off|once|emit|constructor|mapSignedTransaction)$|.*(?:[Ll]istener|[Ee]vent|[Rr]espon))/;
const SIGNS = /(?<![Aa]s)(?:[Ss]ign|SIGN)(?!al|ed|at|er)/;
/** Like a signing method, such a one may hand the wallet's background whatever it is given. */
const REACHES_WALLET = /^send|request$/i;
/** Its first argument may be the name of what it is to do. */
const DISPATCHES = /^(?!.*sign).*(?:send|request|call|post)/i;
/** Any prefix but Solana's is another chain's, as in `eth_sendTransaction`. */
const TAKES_TRANSACTIONS = /^(?:sol\w*[_:]|_)?[a-z]*(?:sign|send)[a-z]*(?:transaction|tx)|^sol\w*_sign$/i;
const NEEDS_TRANSACTIONS = /^(?:sol\w*[_:])?sign[a-z]*transaction/i;
const TAKES_MESSAGES = /sign\w*(?:message|msg)|sign_?in/i;
const BROADCASTS = /^send$|andsend|send(?:and|all|raw|transaction|tx)/i;

export const signsNothing = (key: string): boolean => matches(SIGNS_NOTHING, key);
export const reachesWallet = (key: string): boolean => matches(SIGNS, key) || matches(REACHES_WALLET, key);
export const isHarmlessRequest = (name: string): boolean => matches(/^(?:sol\w*_)?simulate|^connect$/, name);
export const dispatches = (key: string): boolean => matches(DISPATCHES, key);

export type Purpose = Readonly<
  Record<
    | 'signs'
    | 'broadcasts'
    | 'transactions'
    | 'needsTransactions'
    | 'messages'
    | 'signIn'
    | 'many'
    | 'mayBundle',
    boolean
  >
>;

/** `named` are the methods that the arguments name, as a `request` does. A signing method's own name comes first. */
export function purposeOf(key: string, named: ArrayLike<string>): Purpose {
  const names = named.length === 0 || matches(SIGNS, key) ? [key] : named;
  const any = (pattern: RegExp): boolean => find(names, (name) => matches(pattern, name)) !== undefined;
  return {
    signs: any(SIGNS),
    broadcasts: any(BROADCASTS),
    transactions: any(TAKES_TRANSACTIONS),
    needsTransactions: any(NEEDS_TRANSACTIONS),
    messages: any(TAKES_MESSAGES),
    signIn: any(/sign_?in/i),
    many: any(/(?:sign|send)all|multi/i),
    // Only these are known to answer as a landed bundle is answered.
    mayBundle: any(/signAndSend/),
  };
}
