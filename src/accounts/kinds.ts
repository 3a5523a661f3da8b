import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account, Field } from './account.ts';
import { coreAsset } from './core-asset.ts';
import { type AccountKind, type Context, MalformedAccount } from './kind.ts';
import { addressField } from './layout.ts';
import { lookupTable } from './lookup-table.ts';
import { merkleTree } from './merkle-tree.ts';
import { metadataDelegate } from './metadata-delegate.ts';
import { mint } from './mint.ts';
import { nonce } from './nonce.ts';
import { mentionsOf, readOther } from './other.ts';
import { decodePriceFeed, priceFeedFields } from './price-feed.ts';
import { buffer, programData, programDataOf } from './program.ts';
import { withProxies } from './proxies.ts';
import { present, type Reading } from './reading.ts';
import { stake } from './stake.ts';
import { tokenAccount } from './token-account.ts';
import { tokenMetadata } from './token-metadata.ts';
import { tokenMultisig } from './token-multisig.ts';
import { vote } from './vote.ts';
import { readWallet } from './wallet.ts';

const KINDS: readonly AccountKind[] = [
  tokenAccount,
  mint,
  tokenMultisig,
  stake,
  nonce,
  vote,
  programData,
  buffer,
  lookupTable,
  coreAsset,
  tokenMetadata,
  metadataDelegate,
  merkleTree,
];

/** Null for data of no known kind. Throws `MalformedAccount`. */
export function describeAccount(account: Account): { kind: string; fields: Field[] } | null {
  for (const kind of KINDS) {
    const fields = kind.describe(account);
    if (fields) return { kind: kind.name, fields };
  }
  const feed = decodePriceFeed(account);
  if (feed) return { kind: 'Pyth price feed', fields: priceFeedFields(feed) };
  const code = programDataOf(account);
  return code && { kind: 'program', fields: [addressField('Program data', code, 4)] };
}

/**
 * What the user has at stake in a writable account that is not one of their wallets. There are two readings
 * where the preview turns it into another kind. Throws `MalformedAccount` if such an account names the user.
 */
export function readAccount(
  before: Account | undefined,
  after: Account | undefined,
  signerContext: Context,
): Reading[] {
  const context = withProxies(signerContext);
  if (before?.program === SYSTEM_PROGRAM_ADDRESS && before.size === 0 && context.signsFor(before.address)) {
    const reading = readWallet(before.address, before, after, context);
    // Others may have a key to it too, so what arrives there makes up for no loss.
    return [{ ...reading, worth: 80, holdings: reading.holdings.map((it) => ({ ...it, pool: null })) }];
  }
  try {
    const known = KINDS.flatMap((kind) => kind.read(before, after, context) ?? []);
    if (known.length === 0) return present([readOther(before, after, context)]);
    const replaced =
      before && before.program !== after?.program && !KINDS.some((kind) => kind.describe(before));
    return present([
      replaced && readOther(before, undefined, context),
      ...known.filter((reading) => reading !== 'out-of-reach'),
    ]);
  } catch (error) {
    const namesUser = [before, after].some((side) => mentionsOf(side, context).length > 0);
    if (error instanceof MalformedAccount && !namesUser) return [];
    throw error;
  }
}
