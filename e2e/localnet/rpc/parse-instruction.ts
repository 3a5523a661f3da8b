import { type Address, getBase58Decoder } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import type { AccountKey } from '../chain/account-keys.ts';
import { TOKEN_PROGRAMS, tokenAmount } from '../chain/token-balances.ts';
import type { WireInstruction } from '../chain/wire.ts';

/** The parsed type, the names of its accounts in order, and the fields read from its data. */
type Layout = [type: string, accounts: string, fields?: (data: Buffer) => object];

const AUTHORITY_TYPES = ['mintTokens', 'freezeAccount', 'accountOwner', 'closeAccount'];

const key = (data: Buffer, offset: number): string =>
  getBase58Decoder().decode(data.subarray(offset, offset + 32));
const amount = (data: Buffer): object => ({ amount: data.readBigUInt64LE(1).toString() });
const checkedAmount = (data: Buffer): object => ({
  tokenAmount: tokenAmount(data.readBigUInt64LE(1), data.readUInt8(9)),
});
const lamports = (data: Buffer): object => ({ lamports: data.readBigUInt64LE(4) });
const newMint = (data: Buffer): object => ({
  decimals: data.readUInt8(1),
  mintAuthority: key(data, 2),
  freezeAuthority: data[34] ? key(data, 35) : undefined,
});

const SYSTEM: Record<number, Layout> = {
  0: [
    'createAccount',
    'source newAccount',
    (data) => ({ ...lamports(data), space: data.readBigUInt64LE(12), owner: key(data, 20) }),
  ],
  1: ['assign', 'account', (data) => ({ owner: key(data, 4) })],
  2: ['transfer', 'source destination', lamports],
  4: ['advanceNonce', 'nonceAccount recentBlockhashesSysvar nonceAuthority'],
  5: [
    'withdrawFromNonce',
    'nonceAccount destination recentBlockhashesSysvar rentSysvar nonceAuthority',
    lamports,
  ],
  6: [
    'initializeNonce',
    'nonceAccount recentBlockhashesSysvar rentSysvar',
    (data) => ({ nonceAuthority: key(data, 4) }),
  ],
  7: ['authorizeNonce', 'nonceAccount nonceAuthority', (data) => ({ newAuthorized: key(data, 4) })],
  8: ['allocate', 'account', (data) => ({ space: data.readBigUInt64LE(4) })],
};

const TOKEN: Record<number, Layout> = {
  0: ['initializeMint', 'mint rentSysvar', newMint],
  1: ['initializeAccount', 'account mint owner rentSysvar'],
  3: ['transfer', 'source destination authority', amount],
  4: ['approve', 'source delegate owner', amount],
  5: ['revoke', 'source owner'],
  7: ['mintTo', 'mint account mintAuthority', amount],
  8: ['burn', 'account mint authority', amount],
  9: ['closeAccount', 'account destination owner'],
  10: ['freezeAccount', 'account mint freezeAuthority'],
  11: ['thawAccount', 'account mint freezeAuthority'],
  12: ['transferChecked', 'source mint destination authority', checkedAmount],
  13: ['approveChecked', 'source mint delegate owner', checkedAmount],
  14: ['mintToChecked', 'mint account mintAuthority', checkedAmount],
  15: ['burnChecked', 'account mint authority', checkedAmount],
  17: ['syncNative', 'account'],
  18: ['initializeAccount3', 'account mint', (data) => ({ owner: key(data, 1) })],
  20: ['initializeMint2', 'mint', newMint],
  21: ['getAccountDataSize', 'mint', (data) => (data[1] === 7 ? { extensionTypes: ['immutableOwner'] } : {})],
  22: ['initializeImmutableOwner', 'account'],
};

const ASSOCIATED_TOKEN: Record<number, Layout> = {
  0: ['create', 'source account wallet mint systemProgram tokenProgram'],
  1: ['createIdempotent', 'source account wallet mint systemProgram tokenProgram'],
};

function setAuthorityLayout(data: Buffer): Layout | undefined {
  const kind = data.readUInt8(1);
  const authorityType = AUTHORITY_TYPES[kind];
  if (!authorityType) return undefined;
  const fields = (): object => ({ authorityType, newAuthority: data[2] ? key(data, 3) : null });
  return ['setAuthority', kind < 2 ? 'mint authority' : 'account authority', fields];
}

function findLayout(programId: Address, data: Buffer): [program: string, layout: Layout | undefined] {
  if (programId === SYSTEM_PROGRAM_ADDRESS) return ['system', SYSTEM[data.readUInt32LE(0)]];
  if (programId === ASSOCIATED_TOKEN_PROGRAM_ADDRESS) {
    return ['spl-associated-token-account', ASSOCIATED_TOKEN[data[0] ?? 0]];
  }
  if (!TOKEN_PROGRAMS.includes(programId)) return ['', undefined];
  return ['spl-token', data[0] === 6 ? setAuthorityLayout(data) : TOKEN[data.readUInt8(0)]];
}

function parse(programId: Address, accounts: (Address | undefined)[], data: Buffer): object | null {
  try {
    const [program, layout] = findLayout(programId, data);
    if (!layout) return null;
    const [type, accountNames, fields] = layout;
    const names = accountNames.split(' ');
    if (accounts.length < names.length) return null;
    const named = Object.fromEntries(names.map((name, index) => [name, accounts[index]]));
    return { parsed: { info: { ...named, ...fields?.(data) }, type }, program, programId };
  } catch (error) {
    // Data too short for its layout is left unparsed.
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/**
 * A simulation's inner instructions never come by index. Those of programs that the node knows come
 * parsed, without their bytes; the rest come with addresses and base58 data.
 */
export function parseInstruction(instruction: WireInstruction, keys: AccountKey[]): object {
  const programId = keys[instruction.programIndex]?.address;
  const accounts = instruction.accounts.map((index) => keys[index]?.address);
  const parsed = programId && parse(programId, accounts, instruction.data);
  return parsed ?? { accounts, data: getBase58Decoder().decode(instruction.data), programId };
}
