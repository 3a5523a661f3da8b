import { digits, ensure, key, option, orNull, Reader, text, toEnd, u8 } from './fields.ts';
import { byTag, type Parsed, type Parser } from './layout.ts';
import { CONFIDENTIAL } from './token-confidential.ts';
import { EXTENSIONS } from './token-extensions.ts';
import { authorityType, extensionTypes, tokenAmount } from './token-fields.ts';
import { INTERFACES } from './token-interfaces.ts';

const BATCH = 255;
const NEW_MINT = { decimals: u8, mintAuthority: key, freezeAuthority: option(key) };
const AMOUNT = { amount: digits };
const OF_ACCOUNT: readonly unknown[] = ['accountOwner', 'closeAccount'];

/** Each part is a count of accounts, a length and its data. One that cannot be parsed leaves all of it raw. */
const batch: Parser = (data, accounts) => {
  const instructions: Parsed[] = [];
  const unused = [...accounts];
  while (data.left > 0) {
    const count = u8(data);
    const part = data.take(u8(data));
    ensure(count <= unused.length && part[0] !== BATCH);
    instructions.push(parseToken(new Reader(part), unused.splice(0, count)));
  }
  return { info: { instructions }, type: 'batch' };
};

/** Both token programs are read with Token-2022's layouts. */
export const parseToken: Parser = byTag(u8, {
  0: ['initializeMint', 'mint rentSysvar', NEW_MINT],
  1: ['initializeAccount', 'account mint owner rentSysvar'],
  2: [
    'initializeMultisig',
    (_, count) => `multisig rentSysvar signers[${Math.max(1, count - 2)}]`,
    { m: u8 },
  ],
  3: ['transfer', 'source destination authority*', AMOUNT],
  4: ['approve', 'source delegate owner*', AMOUNT],
  5: ['revoke', 'source owner*'],
  6: [
    'setAuthority',
    (fields) => `${OF_ACCOUNT.includes(fields.authorityType) ? 'account' : 'mint'} authority*`,
    { authorityType, newAuthority: orNull(option(key)) },
  ],
  7: ['mintTo', 'mint account mintAuthority*', AMOUNT],
  8: ['burn', 'account mint authority*', AMOUNT],
  9: ['closeAccount', 'account destination owner*'],
  10: ['freezeAccount', 'account mint freezeAuthority*'],
  11: ['thawAccount', 'account mint freezeAuthority*'],
  12: ['transferChecked', 'source mint destination authority*', { tokenAmount }],
  13: ['approveChecked', 'source mint delegate owner*', { tokenAmount }],
  14: ['mintToChecked', 'mint account mintAuthority*', { tokenAmount }],
  15: ['burnChecked', 'account mint authority*', { tokenAmount }],
  16: ['initializeAccount2', 'account mint rentSysvar', { owner: key }],
  17: ['syncNative', 'account'],
  18: ['initializeAccount3', 'account mint', { owner: key }],
  19: ['initializeMultisig2', (_, count) => `multisig signers[${Math.max(1, count - 1)}]`, { m: u8 }],
  20: ['initializeMint2', 'mint', NEW_MINT],
  21: [
    'getAccountDataSize',
    'mint',
    (data) => (data.left > 0 ? { extensionTypes: extensionTypes(data) } : {}),
  ],
  22: ['initializeImmutableOwner', 'account'],
  23: ['amountToUiAmount', 'mint', AMOUNT],
  24: ['uiAmountToAmount', 'mint', { uiAmount: text(toEnd) }],
  25: ['initializeMintCloseAuthority', 'mint', { newAuthority: orNull(option(key)) }],
  29: ['reallocate', 'account payer systemProgram owner*', { extensionTypes }],
  31: ['createNativeMint', 'payer nativeMint systemProgram'],
  32: ['initializeNonTransferableMint', 'mint'],
  35: ['initializePermanentDelegate', 'mint', { delegate: key }],
  38: ['withdrawExcessLamports', 'source destination authority*'],
  45: ['unwrapLamports', 'source destination authority*', { amount: option(digits) }],
  [BATCH]: batch,
  ...EXTENSIONS,
  ...CONFIDENTIAL,
  ...INTERFACES,
});
