import { key, type Layouts, seed, u64 } from './layout.ts';

const NEW_ACCOUNT = { lamports: u64, space: u64, owner: key };

export const SYSTEM_LAYOUTS: Layouts = {
  createAccount: [0, 'source newAccount', NEW_ACCOUNT],
  assign: [1, 'account', { owner: key }],
  transfer: [2, 'source destination', { lamports: u64 }],
  // The node does not say where the base was listed. It has to sign, so it was there.
  createAccountWithSeed: [
    3,
    ({ source, base }) => (base === source ? 'source newAccount' : 'source newAccount base'),
    { base: key, seed, ...NEW_ACCOUNT },
  ],
  advanceNonce: [4, 'nonceAccount recentBlockhashesSysvar nonceAuthority'],
  withdrawFromNonce: [
    5,
    'nonceAccount destination recentBlockhashesSysvar rentSysvar nonceAuthority',
    { lamports: u64 },
  ],
  initializeNonce: [6, 'nonceAccount recentBlockhashesSysvar rentSysvar', { nonceAuthority: key }],
  authorizeNonce: [7, 'nonceAccount nonceAuthority', { newAuthorized: key }],
  allocate: [8, 'account', { space: u64 }],
  allocateWithSeed: [9, 'account base', { base: key, seed, space: u64, owner: key }],
  assignWithSeed: [10, 'account base', { base: key, seed, owner: key }],
  transferWithSeed: [
    11,
    'source sourceBase destination',
    { lamports: u64, sourceSeed: seed, sourceOwner: key },
  ],
  upgradeNonce: [12, 'nonceAccount'],
  createAccountAllowPrefund: [
    13,
    'newAccount source?',
    { ...NEW_ACCOUNT, lamports: (value) => u64(value ?? 0) },
  ],
};
