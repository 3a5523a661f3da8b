import { SystemInstruction as Tag } from '@solana-program/system';
import { key, seed, u32, u64 } from './fields.ts';
import { byTag } from './layout.ts';

const NEW_ACCOUNT = { lamports: u64, space: u64, owner: key };
const NONCE = 'nonceAccount recentBlockhashesSysvar';

export const parseSystem = byTag(u32, {
  [Tag.CreateAccount]: ['createAccount', 'source newAccount', NEW_ACCOUNT],
  [Tag.Assign]: ['assign', 'account', { owner: key }],
  [Tag.TransferSol]: ['transfer', 'source destination', { lamports: u64 }],
  [Tag.CreateAccountWithSeed]: [
    'createAccountWithSeed',
    'source newAccount',
    { base: key, seed, ...NEW_ACCOUNT },
  ],
  [Tag.AdvanceNonceAccount]: ['advanceNonce', `${NONCE} nonceAuthority`],
  [Tag.WithdrawNonceAccount]: [
    'withdrawFromNonce',
    'nonceAccount destination recentBlockhashesSysvar rentSysvar nonceAuthority',
    { lamports: u64 },
  ],
  [Tag.InitializeNonceAccount]: ['initializeNonce', `${NONCE} rentSysvar`, { nonceAuthority: key }],
  [Tag.AuthorizeNonceAccount]: ['authorizeNonce', 'nonceAccount nonceAuthority', { newAuthorized: key }],
  [Tag.Allocate]: ['allocate', 'account', { space: u64 }],
  [Tag.AllocateWithSeed]: ['allocateWithSeed', 'account _base', { base: key, seed, space: u64, owner: key }],
  [Tag.AssignWithSeed]: ['assignWithSeed', 'account _base', { base: key, seed, owner: key }],
  [Tag.TransferSolWithSeed]: [
    'transferWithSeed',
    'source sourceBase destination',
    { lamports: u64, sourceSeed: seed, sourceOwner: key },
  ],
  [Tag.UpgradeNonceAccount]: ['upgradeNonce', 'nonceAccount'],
  [Tag.CreateAccountAllowPrefund]: [
    'createAccountAllowPrefund',
    ({ lamports }) => (lamports ? 'newAccount source' : 'newAccount'),
    { ...NEW_ACCOUNT, lamports: (data) => u64(data) || undefined },
  ],
});
