import type { Address } from '@solana/kit';

export const STAKE_PROGRAM = 'Stake11111111111111111111111111111111111111' as Address;
export const VOTE_PROGRAM = 'Vote111111111111111111111111111111111111111' as Address;
export const LOOKUP_TABLE_PROGRAM = 'AddressLookupTab1e1111111111111111111111111' as Address;
export const FIRST_LOADER = 'BPFLoader1111111111111111111111111111111111' as Address;
export const SECOND_LOADER = 'BPFLoader2111111111111111111111111111111111' as Address;
export const UPGRADEABLE_LOADER = 'BPFLoaderUpgradeab1e11111111111111111111111' as Address;

export const ED25519_PRECOMPILE = 'Ed25519SigVerify111111111111111111111111111' as Address;
export const SECP256K1_PRECOMPILE = 'KeccakSecp256k11111111111111111111111111111' as Address;
export const SECP256R1_PRECOMPILE = 'Secp256r1SigVerify1111111111111111111111111' as Address;
export const PRECOMPILES: readonly Address[] = [
  ED25519_PRECOMPILE,
  SECP256K1_PRECOMPILE,
  SECP256R1_PRECOMPILE,
];

/** Written out, as the review window reads this file and must not load the program's client for it. */
const TOKEN = 'TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA' as Address;
export const TOKEN_2022 = 'TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb' as Address;
export const TOKEN_PROGRAMS: readonly Address[] = [TOKEN, TOKEN_2022];
export const MEMO_PROGRAMS: readonly [Address, ...Address[]] = [
  'Memo4c2pN8afCj432Lb7RMVKi9PbQnnW7ewFFaV3oAH' as Address,
  'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr' as Address,
  'Memo1UhkJRfHyvLMcVucJwxXeuD728EqVDDwQDxFMNo' as Address,
];

export const METADATA_PROGRAM = 'metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s' as Address;
export const CORE_PROGRAM = 'CoREENxT6tW1HoK8ypY1SxRMZTcVPm7R94rH4PZNhX7d' as Address;
export const BUBBLEGUM = 'BGUMAp9Gq7iTEuizy4pqaxsTyUCBK68MDfK752saRPUY' as Address;
/** Pyth runs two deployments. In each, the receiver owns the price accounts and the push oracle derives their addresses. */
export const PYTH_RECEIVERS: readonly [Address, Address] = [
  'rec5EKMGg6MxZYaMdyBfgwp4d5rB9T1VQH5pJv5LtFJ' as Address,
  'rec2HHDDnjLfj4kE7VyEtFA1HPGQLK33259532cRyHp' as Address,
];
export const PYTH_PUSH_ORACLES: readonly [Address, Address] = [
  'pythWSnswVUd12oZpeFP8e9CVaEqJg25g1Vtc2biRsT' as Address,
  'pyt2F414BA6dPttK6RddPZUdHfapoBN24GL5wbrPCou' as Address,
];

/** The native mint of each token program. */
export const WRAPPED_SOL: readonly Address[] = [
  'So11111111111111111111111111111111111111112' as Address,
  '9pan9bMn5HatX4EJdBwg9VgCa7Uz5HL8N1m5D3NdXejP' as Address,
];

export const CLOCK_SYSVAR = 'SysvarC1ock11111111111111111111111111111111' as Address;
export const RENT_SYSVAR = 'SysvarRent111111111111111111111111111111111' as Address;
export const RECENT_BLOCKHASHES_SYSVAR = 'SysvarRecentB1ockHashes11111111111111111111' as Address;
export const INSTRUCTIONS_SYSVAR = 'Sysvar1nstructions1111111111111111111111111' as Address;
