import { getAddressDecoder, getAddressEncoder, getBase58Decoder } from '@solana/kit';
import { STAKE_PROGRAM_ADDRESS as STAKE } from '@solana-program/stake';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import {
  ASSOCIATED_TOKEN_PROGRAM_ADDRESS as ASSOCIATED,
  TOKEN_PROGRAM_ADDRESS as TOKEN,
} from '@solana-program/token';
import { TOKEN_2022_PROGRAM_ADDRESS as TOKEN_2022 } from '@solana-program/token-2022';
import { expect, test } from 'vitest';
import { parseInstruction } from './parse-instruction.ts';

const VOTE = 'Vote111111111111111111111111111111111111111';
const TABLE = 'AddressLookupTab1e1111111111111111111111111';
const LOADER = 'BPFLoader2111111111111111111111111111111111';
const UPGRADEABLE = 'BPFLoaderUpgradeab1e11111111111111111111111';
const MEMO = 'Memo4c2pN8afCj432Lb7RMVKi9PbQnnW7ewFFaV3oAH';
const MAX = 2n ** 64n - 1n;

const ACCOUNTS = Array.from({ length: 9 }, (_, at) =>
  getAddressDecoder().decode(new Uint8Array(32).fill(at + 1)),
);
const [a, b, c, d, e, f, g, , K] = ACCOUNTS;
const key = [...getAddressEncoder().encode(K)];
const zeros = (length) => Array(length).fill(0);
const u32 = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];
const u64 = (value) => [...new Uint8Array(BigUint64Array.of(BigInt(value)).buffer)];
const f64 = (value) => [...new Uint8Array(Float64Array.of(value).buffer)];
const seed = (text) => [...u64(Buffer.byteLength(text)), ...Buffer.from(text)];
const ui = (amount, uiAmount) => ({ amount, decimals: 2, uiAmount, uiAmountString: String(uiAmount) });
const parse = (program, count, data) =>
  parseInstruction(program, ACCOUNTS.slice(0, count), Buffer.from(data.flat()));

test.each([
  [
    'transferWithSeed',
    SYSTEM,
    3,
    [u32(11), u64(MAX), seed('é\0'), key],
    { source: a, sourceBase: b, destination: c, lamports: MAX, sourceSeed: 'é\0', sourceOwner: K },
  ],
  [
    'allocateWithSeed',
    SYSTEM,
    2,
    [u32(9), key, seed('s'), u64(8), key],
    { account: a, base: K, seed: 's', space: 8n, owner: K },
  ],
  ['transfer', SYSTEM, 5, [u32(2), u64(1), 9, 9], { source: a, destination: b, lamports: 1n }],
  [
    'createAccountAllowPrefund',
    SYSTEM,
    2,
    [u32(13), u64(0), u64(8), key],
    { newAccount: a, space: 8n, owner: K },
  ],
  [
    'authorize',
    STAKE,
    3,
    [u32(1), key, u32(1)],
    { stakeAccount: a, clockSysvar: b, authority: c, newAuthority: K, authorityType: 'Withdrawer' },
  ],
  [
    'authorizeWithSeed',
    STAKE,
    4,
    [u32(8), key, u32(0), seed('s'), key],
    {
      stakeAccount: a,
      authorityBase: b,
      clockSysvar: c,
      custodian: d,
      newAuthorized: K,
      authorityType: 'Staker',
      authoritySeed: 's',
      authorityOwner: K,
    },
  ],
  [
    'setLockupChecked',
    STAKE,
    3,
    [u32(12), 0, 1, u64(7)],
    { stakeAccount: a, custodian: b, lockup: { epoch: 7n, custodian: c } },
  ],
  ['getMinimumDelegation', STAKE, 1, [u32(13)], undefined],
  [
    'authorizeCheckedWithSeed',
    VOTE,
    4,
    [u32(11), u32(1), key, seed('s')],
    {
      voteAccount: a,
      clockSysvar: b,
      authorityBaseKey: c,
      newAuthority: d,
      authorityType: 'Withdrawer',
      authorityOwner: K,
      authoritySeed: 's',
    },
  ],
  [
    'towersync',
    VOTE,
    2,
    [u32(14), u64(10), 2, 0x80, 1, 2, 1, 1, key, 0, key],
    {
      voteAccount: a,
      voteAuthority: b,
      towerSync: {
        root: 10n,
        lockouts: [
          { slot: 138n, confirmation_count: 2 },
          { slot: 139n, confirmation_count: 1 },
        ],
        hash: K,
        timestamp: null,
        blockId: K,
      },
    },
  ],
  ['transfer', TOKEN, 3, [3, u64(MAX)], { source: a, destination: b, authority: c, amount: String(MAX) }],
  [
    'approveChecked',
    TOKEN,
    6,
    [13, u64(150), 2],
    { source: a, mint: b, delegate: c, multisigOwner: d, signers: [e, f], tokenAmount: ui('150', 1.5) },
  ],
  [
    'setAuthority',
    TOKEN_2022,
    2,
    [6, 8, 0],
    { mint: a, authority: b, authorityType: 'permanentDelegate', newAuthority: null },
  ],
  ['initializeMultisig', TOKEN, 4, [2, 1], { multisig: a, rentSysvar: b, signers: [c, d], m: 1 }],
  [
    'getAccountDataSize',
    TOKEN,
    1,
    [21, 7, 0, 21, 0],
    { mint: a, extensionTypes: ['immutableOwner', 'tokenGroup'] },
  ],
  [
    'batch',
    TOKEN,
    4,
    [255, 1, 1, 17, 3, 1, 9],
    {
      instructions: [
        { type: 'syncNative', info: { account: a } },
        { type: 'closeAccount', info: { account: b, destination: c, owner: d } },
      ],
    },
  ],
  [
    'withdrawWithheldTokensFromAccounts',
    TOKEN_2022,
    6,
    [26, 3, 2],
    { mint: a, feeRecipient: b, multisigWithdrawWithheldAuthority: c, signers: [d], sourceAccounts: [e, f] },
  ],
  [
    'setTransferFee',
    TOKEN_2022,
    3,
    [26, 5, 1, 0, u64(9)],
    {
      mint: a,
      multisigtransferFeeConfigAuthority: b,
      signers: [c],
      transferFeeBasisPoints: 1,
      maximumFee: 9n,
    },
  ],
  ['enableRequiredMemoTransfers', TOKEN_2022, 2, [30, 0], { account: a, owner: b }],
  ['initializeTransferHook', TOKEN_2022, 1, [36, 0, zeros(32), key], { mint: a, programId: K }],
  [
    'initializeScaledUiAmountConfig',
    TOKEN_2022,
    1,
    [43, 0, zeros(32), f64(1e-7)],
    { mint: a, authority: null, multiplier: '0.0000001' },
  ],
  [
    'confidentialTransfer',
    TOKEN_2022,
    7,
    [27, 7, zeros(164), 0, 1, 0],
    {
      source: a,
      mint: b,
      destination: c,
      instructionsSysvar: d,
      equalityProofContextStateAccount: e,
      rangeProofContextStateAccount: f,
      owner: g,
      newSourceDecryptableAvailableBalance: 'A'.repeat(48),
      equalityProofInstructionOffset: 0,
      ciphertextValidityProofInstructionOffset: 1,
      rangeProofInstructionOffset: 0,
    },
  ],
  [
    'updateTokenMetadataField',
    TOKEN_2022,
    2,
    [221, 233, 49, 45, 181, 202, 220, 200, 3, u32(1), 107, u32(1), 118],
    { metadata: a, updateAuthority: b, field: 'k', value: 'v' },
  ],
  [
    'create',
    ASSOCIATED,
    6,
    [],
    { source: a, account: b, wallet: c, mint: d, systemProgram: e, tokenProgram: f },
  ],
  [
    'extendLookupTable',
    TABLE,
    3,
    [u32(2), u64(1), key],
    { lookupTableAccount: a, lookupTableAuthority: b, newAddresses: [K] },
  ],
  ['write', LOADER, 1, [u32(0), u32(4), seed('abc')], { account: a, offset: 4, bytes: 'YWJj' }],
  ['setAuthority', UPGRADEABLE, 2, [u32(4)], { account: a, authority: b, newAuthority: null }],
])('%s of %s has the fields that Agave gives it', (type, program, count, data, info) => {
  expect(parse(program, count, data).parsed).toStrictEqual({ type, ...(info && { info }) });
});

test.each([
  ['system', SYSTEM, [u32(12)]],
  ['stake', STAKE, [u32(5)]],
  ['vote', VOTE, [u32(4)]],
  ['spl-token', TOKEN_2022, [17]],
  ['spl-associated-token-account', ASSOCIATED, [1]],
  ['address-lookup-table', TABLE, [u32(1)]],
  ['bpf-loader', LOADER, [u32(1)]],
  ['bpf-upgradeable-loader', UPGRADEABLE, [u32(0)]],
])('an instruction of %s comes with no accounts and no data', (program, programId, data) => {
  expect(parse(programId, 6, data)).toEqual({ program, programId, parsed: expect.any(Object) });
});

test('a memo is parsed into its bare text, even with no accounts', () => {
  expect(parse(MEMO, 0, [104, 105])).toEqual({ program: 'spl-memo', programId: MEMO, parsed: 'hi' });
});

test.each([
  ['an unknown program', K, 1, [1]],
  ['an unknown tag', SYSTEM, 2, [u32(99)]],
  ['data cut short', SYSTEM, 2, [u32(2), 1]],
  ['too few accounts', SYSTEM, 1, [u32(9), key, seed('s'), u64(8), key]],
  ['a seed that is not UTF-8', SYSTEM, 2, [u32(10), key, u64(1), 0xff, key]],
  ['no accounts at all', STAKE, 0, [u32(13)]],
  ['a withdrawal without its sysvars', STAKE, 3, [u32(4), u64(1)]],
  ['an unknown role', STAKE, 4, [u32(10), u32(2)]],
  ['a list longer than the data', TABLE, 2, [u32(2), u64(MAX)]],
  ['an option flag of 2', TOKEN, 2, [6, 0, 2, key]],
  ['half an extension type', TOKEN_2022, 1, [21, 7]],
  ['a multisig with no members', TOKEN, 2, [2, 1]],
  ['bytes after a fixed layout', TOKEN_2022, 2, [33, 1, 1, 0, 0]],
  ['a batch within a batch', TOKEN, 1, [255, 1, 1, 255]],
  ['a batch with one bad part', TOKEN, 2, [255, 1, 1, 17, 1, 1, 9]],
  ['bytes after an associated account’s tag', ASSOCIATED, 6, [1, 0]],
  ['a memo that is not UTF-8', MEMO, 0, [0xff]],
])('%s leaves the instruction raw', (_, programId, count, data) => {
  expect(parse(programId, count, data)).toEqual({
    programId,
    accounts: ACCOUNTS.slice(0, count),
    data: getBase58Decoder().decode(Uint8Array.from(data.flat())),
  });
});
