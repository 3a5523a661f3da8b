import { type Address, getBase64Decoder } from '@solana/kit';
import { InvalidTransaction } from '../transaction/message.ts';
import { decodeWire, type Wire } from '../transaction/wire.ts';
import { invalidRequest } from './problems.ts';
import type { PreviewRequest } from './types.ts';
import { MAX_BATCH } from './types.ts';

/** A transaction as the dapp gave it, and the user's accounts that sign it. */
export type Draft = Readonly<{ wire: Wire; signers: readonly Address[] }>;

function decode(bytes: Uint8Array, position: string): Wire {
  try {
    return decodeWire(bytes);
  } catch (error) {
    throw error instanceof InvalidTransaction ? invalidRequest(position + error.message) : error;
  }
}

/**
 * One draft for each different message, and for each input the index of its draft. A message that two of the
 * user's accounts sign comes twice, and both must be given the same guarded bytes.
 */
export function draftsOf({ inputs, accounts }: PreviewRequest): {
  drafts: [Draft, ...Draft[]];
  order: number[];
} {
  if (inputs.length > MAX_BATCH) {
    throw invalidRequest(
      `The site asks for ${inputs.length} signatures at once. Lightkeeper reviews at most ${MAX_BATCH}.`,
    );
  }
  const known = new Map<string, { index: number; wire: Wire; signers: Address[] }>();
  const order = inputs.map(({ bytes, account }, input) => {
    const position = inputs.length > 1 ? `Transaction ${input + 1}: ` : '';
    const wire = decode(bytes, position);
    const required = wire.compiled.staticAccounts.slice(0, wire.signatures.length);
    if (account && !required.includes(account)) {
      throw invalidRequest(
        `${position}The account that is asked to sign is not one of this transaction's signers.`,
      );
    }
    const name = getBase64Decoder().decode(bytes);
    const draft = known.get(name) ?? { index: known.size, wire, signers: [] };
    const signers = required.filter(
      (signer) => !account || [account, ...accounts, ...draft.signers].includes(signer),
    );
    known.set(name, { ...draft, signers });
    return draft.index;
  });
  const [first, ...others] = known.values();
  if (!first) throw invalidRequest('The site asks to sign nothing.');
  return { drafts: [first, ...others], order };
}
