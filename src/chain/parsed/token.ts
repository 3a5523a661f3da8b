import * as v from 'valibot';
import {
  type Call,
  digits,
  type Info,
  key,
  type Layouts,
  oneOf,
  option,
  readWith,
  struct,
  u8,
} from './layout.ts';

const AUTHORITY_TYPES = `mintTokens freezeAccount accountOwner closeAccount transferFeeConfig withheldWithdraw
  closeMint interestRate permanentDelegate confidentialTransferMint transferHookProgramId
  confidentialTransferFeeConfig metadataPointer groupPointer groupMemberPointer scaledUiAmount pause
  permissionedBurn`.split(/\s+/);

const AMOUNT = { amount: digits };
const CHECKED = { tokenAmount: struct({ amount: digits, decimals: u8 }) };
const NEW_MINT = { decimals: u8, mintAuthority: key, freezeAuthority: option(key) };
const PERMISSIONED = 'account mint permissionedBurnAuthority authority*';

const SINGLE: Layouts = {
  initializeMint: [[0], 'mint rentSysvar', NEW_MINT],
  initializeAccount: [[1], 'account mint owner rentSysvar'],
  transfer: [[3], 'source destination authority*', AMOUNT],
  approve: [[4], 'source delegate owner*', AMOUNT],
  revoke: [[5], 'source owner*'],
  setAuthority: [
    [6],
    ({ mint }) => (mint ? 'mint authority*' : 'account authority*'),
    { authorityType: oneOf(AUTHORITY_TYPES, u8), newAuthority: option(key) },
  ],
  mintTo: [[7], 'mint account mintAuthority*', AMOUNT],
  burn: [[8], 'account mint authority*', AMOUNT],
  closeAccount: [[9], 'account destination owner*'],
  freezeAccount: [[10], 'account mint freezeAuthority*'],
  thawAccount: [[11], 'account mint freezeAuthority*'],
  transferChecked: [[12], 'source mint destination authority*', CHECKED],
  approveChecked: [[13], 'source mint delegate owner*', CHECKED],
  mintToChecked: [[14], 'mint account mintAuthority*', CHECKED],
  burnChecked: [[15], 'account mint authority*', CHECKED],
  initializeAccount2: [[16], 'account mint rentSysvar', { owner: key }],
  syncNative: [[17], 'account'],
  initializeAccount3: [[18], 'account mint', { owner: key }],
  initializeMint2: [[20], 'mint', NEW_MINT],
  initializeImmutableOwner: [[22], 'account'],
  transferCheckedWithFee: [
    [26, 1],
    'source mint destination authority*',
    { ...CHECKED, feeAmount: struct(AMOUNT) },
  ],
  withdrawWithheldTokensFromMint: [[26, 2], 'mint feeRecipient withdrawWithheldAuthority*'],
  withdrawExcessLamports: [[38], 'source destination authority*'],
  unwrapLamports: [[45], 'source destination authority*', { amount: option(digits) }],
  permissionedBurn: [[46, 1], PERMISSIONED, AMOUNT],
  permissionedBurnChecked: [[46, 2], PERMISSIONED, CHECKED],
};

/** A part that cannot be read stays in its place with no accounts and no data, so that it hides no other. */
function readPart(parsed: unknown): Call {
  try {
    return readWith(SINGLE, parsed);
  } catch {
    return { accounts: [], data: new Uint8Array() };
  }
}

function batch({ instructions }: Info): Call {
  const parts = v.parse(v.array(v.unknown()), instructions).map(readPart);
  const written = parts.flatMap(({ accounts, data }) => [
    ...u8(accounts.length),
    ...u8(data.length),
    ...data,
  ]);
  return { accounts: parts.flatMap(({ accounts }) => accounts), data: Uint8Array.from([255, ...written]) };
}

export const TOKEN_LAYOUTS: Layouts = { ...SINGLE, batch };

const CREATE = 'source account wallet mint systemProgram tokenProgram';

export const ASSOCIATED_TOKEN_LAYOUTS: Layouts = {
  create: [[0], CREATE],
  createIdempotent: [[1], CREATE],
  recoverNested: [[2], 'nestedSource nestedMint destination nestedOwner ownerMint wallet tokenProgram'],
};
