import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../solana/account.ts';
import type { Field } from './field.ts';
import { addressField } from './field.ts';
import { type AccountKind, type Context, MalformedAccount } from './kind.ts';
import { coreAsset } from './metaplex/core-asset.ts';
import { merkleTree } from './metaplex/merkle-tree.ts';
import { metadataDelegate } from './metaplex/metadata-delegate.ts';
import { tokenAccountWithRole } from './metaplex/programmable-token.ts';
import { tokenMetadata } from './metaplex/token-metadata.ts';
import { tokenRecord } from './metaplex/token-record.ts';
import { lookupTable } from './native/lookup-table.ts';
import { nonce } from './native/nonce.ts';
import { buffer, programData, programDataOf } from './native/program-data.ts';
import { stake } from './native/stake.ts';
import { vote } from './native/vote.ts';
import { readWallet } from './native/wallet.ts';
import { driftUser } from './positions/drift-user.ts';
import { readEscrow } from './positions/escrow.ts';
import { kaminoObligation } from './positions/kamino-obligation.ts';
import { meteoraPosition } from './positions/meteora-position.ts';
import { orcaPosition } from './positions/orca-position.ts';
import { raydiumPosition } from './positions/raydium-position.ts';
import { solendObligation } from './positions/solend-obligation.ts';
import { decodePriceFeed, priceFeedFields } from './price-feed.ts';
import { withProxies } from './proxies.ts';
import { present, type Reading } from './reading.ts';
import { SQUADS_KINDS } from './squads/squads-accounts.ts';
import { inVault } from './squads/squads-vault.ts';
import { mint } from './token/mint.ts';
import { tokenMultisig } from './token/token-multisig.ts';
import { mentionsOf, readOther } from './unknown-account.ts';

const KINDS: readonly AccountKind[] = [
  tokenAccountWithRole,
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
  tokenRecord,
  merkleTree,
  orcaPosition,
  raydiumPosition,
  meteoraPosition,
  solendObligation,
  kaminoObligation,
  driftUser,
  ...SQUADS_KINDS,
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
    const holdings = reading.holdings.map((it) => ({ ...it, pool: null }));
    return [inVault({ ...reading, worth: 80, holdings }, before, context)];
  }
  try {
    const known = KINDS.flatMap((kind) => kind.read(before, after, context) ?? []);
    if (known.length === 0) return present([readOther(before, after, context)]);
    if (known.every((it) => it === 'out-of-reach') && before?.program === (after ?? before)?.program)
      return present([readEscrow(before, after, context)]);
    const replaced =
      before && before.program !== after?.program && !KINDS.some((kind) => kind.describe(before));
    return present([
      replaced && readOther(before, undefined, context),
      ...known.filter((reading) => reading !== 'out-of-reach').map((it) => inVault(it, before, context)),
    ]);
  } catch (error) {
    const namesUser = [before, after].some((side) => mentionsOf(side, context).length > 0);
    if (error instanceof MalformedAccount && !namesUser) return [];
    throw error;
  }
}
