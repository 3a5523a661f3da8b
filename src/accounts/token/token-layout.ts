import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { ensure, isWhole, viewOf } from '../../solana/layout.ts';
import { TOKEN_2022, TOKEN_PROGRAMS } from '../../solana/well-known.ts';

const MINT_BYTES = 82;
export const ACCOUNT_BYTES = 165;
const MULTISIG_BYTES = 355;
/** With extensions, both kinds are padded to 165 bytes and the next byte tells them apart. */
const EXTENDED_KINDS = ['blank', 'mint', 'account'] as const;

/** Which of the token programs' accounts this is. `blank` has been allocated and not yet initialized. */
export function tokenLayoutOf({ program, size, data }: Account): 'mint' | 'account' | 'multisig' | 'blank' {
  if (size === MULTISIG_BYTES) return 'multisig';
  if (size === MINT_BYTES) return data[45] ? 'mint' : 'blank';
  if (size === ACCOUNT_BYTES) return data[108] ? 'account' : 'blank';
  if (data.every((byte) => byte === 0)) return 'blank';
  const kind = EXTENDED_KINDS[data[ACCOUNT_BYTES] ?? -1];
  ensure(program === TOKEN_2022 && kind !== undefined);
  return kind;
}

/** The members of a token multisig; none for any other account. */
export function multisigMembers(account: Account): Address[] {
  if (!TOKEN_PROGRAMS.includes(account.program) || account.data.length !== MULTISIG_BYTES) return [];
  return Array.from({ length: Math.min(account.data[1] ?? 0, 11) }, (_, index) =>
    addressAt(account.data, 3 + 32 * index),
  );
}

/** Where an extension's value lies. The four bytes before `start` are its type and length. */
export type Extension = Readonly<{ type: number; start: number; end: number }>;

/** The library's decoder gives values without their offsets, and a guarantee needs the offsets. */
export function extensionsOf(account: Account): Extension[] {
  const view = viewOf(account);
  const extensions: Extension[] = [];
  for (let at = ACCOUNT_BYTES + 1; at + 4 <= view.byteLength; ) {
    const type = view.getUint16(at, true);
    if (type === 0) break;
    const end = at + 4 + view.getUint16(at + 2, true);
    if (end > view.byteLength && !isWhole(account)) break;
    ensure(end <= view.byteLength);
    extensions.push({ type, start: at + 4, end });
    at = end;
  }
  return extensions;
}

/** A `COption` flag is four bytes that hold 0 or 1. */
export function ensureFlags(account: Account, offsets: readonly number[]): void {
  ensure(offsets.every((offset) => viewOf(account).getUint32(offset, true) <= 1));
}

/** A quick test that never throws, for accounts that are not the user's. */
export function isTokenAccount({ program, size, data }: Account): boolean {
  const extended = size !== MULTISIG_BYTES && EXTENDED_KINDS[data[ACCOUNT_BYTES] ?? -1] === 'account';
  return TOKEN_PROGRAMS.includes(program) && (size === ACCOUNT_BYTES || extended);
}
