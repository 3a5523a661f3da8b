import { type Address, getTransactionDecoder, getTransactionEncoder, isWritableRole } from '@solana/kit';
import { getNonceEncoder, NonceState, NonceVersion, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { AccountState, getTokenEncoder, TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { associatedAddress } from '../../src/accounts/token/token-state.ts';
import type { Clock, Simulation } from '../../src/guard/simulation.ts';
import type { Account, Accounts } from '../../src/solana/account.ts';
import { WRAPPED_SOL } from '../../src/solana/well-known.ts';
import { STRANGER } from '../localnet/fixtures.ts';
import { compiledOf, type KitView, kitView, lookupsOf, type Tables } from './kit-view.ts';
import type { Recorded, TokenBalance } from './records.ts';

// A record holds balances and no data. Token accounts and the nonce are rebuilt; any other account is left empty.

export type Rebuilt = Readonly<{
  record: Recorded;
  /** With no signatures, so that it can be edited. */
  bytes: Uint8Array;
  /** As the fee payer gets it when every other signer has signed first. */
  cosigned: Uint8Array;
  tables: Tables;
  view: KitView;
  /** The fee payer. */
  user: Address;
  before: Accounts;
  after: Accounts;
}>;

const TOKEN_BYTES = 165;
/** Token-2022's mark of an account, and the empty ImmutableOwner extension. */
const IMMUTABLE_OWNER = [2, 7, 0, 0, 0];

/** The rent at the time of the records. */
export function mainnetRent(size: number): bigint {
  return BigInt(128 + size) * 6_960n;
}

/** What the engine is told, so that every recorded account is an older one with rent to spare. */
export function todaysRent(size: number): bigint {
  return BigInt(128 + size) * 5_080n;
}

/** Only the entries that the transaction uses are known. */
function tablesOf(bytes: Uint8Array, { loadedAddresses }: Recorded): Tables {
  const [writable, readonly] = [[...loadedAddresses.writable], [...loadedAddresses.readonly]];
  const tables: Tables = {};
  for (const { lookupTableAddress, writableIndexes, readonlyIndexes } of lookupsOf(compiledOf(bytes))) {
    const length = Math.max(...writableIndexes, ...readonlyIndexes) + 1;
    const table = tables[lookupTableAddress] ?? Array.from({ length }, () => STRANGER);
    for (const index of writableIndexes) table[index] = writable.shift() as Address;
    for (const index of readonlyIndexes) table[index] = readonly.shift() as Address;
    tables[lookupTableAddress] = table;
  }
  return tables;
}

function tokenData(address: Address, lamports: bigint, balance: TokenBalance, user: Address): Uint8Array {
  const { mint, programId = TOKEN_PROGRAM_ADDRESS } = balance;
  const amount = BigInt(balance.amount);
  const reserve = lamports - amount < mainnetRent(TOKEN_BYTES) ? lamports - amount : mainnetRent(TOKEN_BYTES);
  const base = getTokenEncoder().encode({
    mint,
    owner: balance.owner ?? (associatedAddress(user, mint, programId) === address ? user : STRANGER),
    amount,
    delegate: null,
    state: AccountState.Initialized,
    isNative: WRAPPED_SOL.includes(mint) ? reserve : null,
    delegatedAmount: 0,
    closeAuthority: null,
  });
  if (programId === TOKEN_PROGRAM_ADDRESS) return Uint8Array.from(base);
  // Its rent tells how large a Token-2022 account is.
  const size = Number(lamports) / 6_960 - 128;
  const data = new Uint8Array(Number.isInteger(size) && size > 170 && size < 300 ? size : 170);
  data.set([...base, ...IMMUTABLE_OWNER]);
  return data;
}

function nonceData({ instructions: [first], lifetime }: KitView, address: Address): Uint8Array | null {
  const advances = first?.programAddress === SYSTEM_PROGRAM_ADDRESS && first.data[0] === 4;
  const [nonce, , authority] = advances ? first.accounts : [];
  if (nonce?.address !== address || !authority) return null;
  return Uint8Array.from(
    getNonceEncoder().encode({
      version: NonceVersion.Current,
      state: NonceState.Initialized,
      authority: authority.address,
      blockhash: lifetime as Address,
      lamportsPerSignature: 5_000,
    }),
  );
}

function accountsOf(view: KitView, balances: readonly string[], tokens: readonly TokenBalance[]): Accounts {
  const user = view.keys[0]?.address as Address;
  const accounts = new Map<Address, Account>();
  for (const [index, { address, role }] of view.keys.entries()) {
    const lamports = BigInt(balances[index] ?? 0);
    if (lamports === 0n || !isWritableRole(role)) continue;
    const token = tokens.find(({ accountIndex }) => accountIndex === index);
    const data = token
      ? tokenData(address, lamports, token, user)
      : (nonceData(view, address) ?? new Uint8Array());
    const program = token ? (token.programId ?? TOKEN_PROGRAM_ADDRESS) : SYSTEM_PROGRAM_ADDRESS;
    const size = data.length;
    accounts.set(address, { address, lamports, program, executable: false, rentEpoch: 0n, size, data });
  }
  return accounts;
}

export function rebuild(record: Recorded): Rebuilt {
  const signed = getTransactionDecoder().decode(Buffer.from(record.wire, 'base64'));
  const signers = Object.keys(signed.signatures);
  const without = (missing: readonly string[]): Uint8Array => {
    const signatures = { ...signed.signatures, ...Object.fromEntries(missing.map((it) => [it, null])) };
    return Uint8Array.from(getTransactionEncoder().encode({ ...signed, signatures }));
  };
  const bytes = without(signers);
  const tables = tablesOf(bytes, record);
  const view = kitView(bytes, tables);
  return {
    record,
    bytes,
    cosigned: without(signers.slice(0, 1)),
    tables,
    view,
    user: view.keys[0]?.address as Address,
    before: accountsOf(view, record.preBalances, record.preTokenBalances),
    after: accountsOf(view, record.postBalances, record.postTokenBalances),
  };
}

export function clockOf({ slot, blockTime }: Recorded): Clock {
  return { slot: BigInt(slot), epoch: BigInt(slot) / 432_000n, unixTimestamp: BigInt(blockTime ?? 0) };
}

/** A record has no logs and no inner instructions. */
export function simulationOf({ record, after }: Rebuilt): Simulation {
  return {
    slot: BigInt(record.slot),
    failure: null,
    logs: [],
    unitsConsumed: record.computeUnitsConsumed ?? 0,
    after,
    innerInstructions: [],
    fee: BigInt(record.fee),
  };
}
