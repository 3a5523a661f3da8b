import { base64, end, ensure, type Field, type Fields, i8, orNull, u8, u64, unlessZero } from './fields.ts';
import { byTag, type Layout, type Table } from './layout.ts';
import { optionalKey } from './token-fields.ts';

const elGamalKey = base64(32);
const decryptable = base64(36);
const anyNonZero: Field<boolean> = (data) => u8(data) !== 0;
const AUDITED = { _auditorCiphertexts: base64(128) };
const MINT = {
  autoApproveNewAccounts: anyNonZero,
  auditorElGamalPubkey: orNull(unlessZero(elGamalKey)),
  end,
};
const PROOFS = ['equality', 'ciphertextValidity', 'range'];
const FEE_PROOFS = [
  'equality',
  'transferAmountCiphertextValidity',
  'feeSigma',
  'feeCiphertextValidity',
  'range',
];
const BURN = { newDecryptableAvailableBalance: decryptable, ...AUDITED };
const TRANSFER = { newSourceDecryptableAvailableBalance: decryptable, ...AUDITED };
const WITHHELD = { proofInstructionOffset: i8, newDecryptableAvailableBalance: decryptable, end };

/** An offset of zero says that the proof is in an account, and not in another instruction. */
function proofAccount(offset: unknown): string {
  return offset === 0 ? 'proofContextStateAccount' : 'instructionsSysvar';
}

/** The accounts of several proofs lie between `first` and `last`, and are named as far as there are any. */
function withProofs(
  type: string,
  [first, last]: readonly [string, string],
  fields: Fields,
  proofs: readonly string[],
  atLeast = 0,
): Layout {
  const offsetOf = (proof: string): string => `${proof}ProofInstructionOffset`;
  return [
    type,
    (values, count) => {
      ensure(count >= atLeast);
      const stored = proofs.filter((proof) => values[offsetOf(proof)] === 0);
      const names = stored.map((proof) => `${proof}ProofContextStateAccount`);
      if (stored.length < proofs.length) names.unshift('instructionsSysvar');
      const room = Math.max(0, count - `${first} ${last}`.split(' ').length);
      return [first, ...names.slice(0, room), last].join(' ');
    },
    { ...fields, ...Object.fromEntries(proofs.map((proof) => [offsetOf(proof), i8])), end },
  ];
}

export const PERMISSIONED_CONFIDENTIAL_BURN = withProofs(
  'permissionedConfidentialBurn',
  ['account mint', 'permissionedBurnAuthority authority*'],
  BURN,
  PROOFS,
);

export const CONFIDENTIAL: Table = {
  27: byTag(u8, {
    0: ['initializeConfidentialTransferMint', 'mint', { authority: optionalKey, ...MINT }],
    1: ['updateConfidentialTransferMint', 'mint confidentialTransferMintAuthority', MINT],
    2: [
      'configureConfidentialTransferAccount',
      (fields) => `account mint ${proofAccount(fields.proofInstructionOffset)} owner*`,
      {
        decryptableZeroBalance: decryptable,
        maximumPendingBalanceCreditCounter: u64,
        proofInstructionOffset: i8,
        end,
      },
    ],
    3: ['approveConfidentialTransferAccount', 'account mint confidentialTransferAuditorAuthority'],
    4: [
      'emptyConfidentialTransferAccount',
      (fields) => `account ${proofAccount(fields.proofInstructionOffset)} owner*`,
      { proofInstructionOffset: i8, end },
    ],
    5: ['depositConfidentialTransfer', 'account mint owner*', { amount: u64, decimals: u8, end }],
    6: withProofs(
      'withdrawConfidentialTransfer',
      ['account mint', 'owner*'],
      { amount: u64, decimals: u8, newDecryptableAvailableBalance: decryptable },
      ['equality', 'range'],
      4,
    ),
    7: withProofs('confidentialTransfer', ['source mint destination', 'owner*'], TRANSFER, PROOFS),
    8: [
      'applyPendingConfidentialTransferBalance',
      'account owner*',
      { expectedPendingBalanceCreditCounter: u64, newDecryptableAvailableBalance: decryptable, end },
    ],
    9: ['enableConfidentialTransferConfidentialCredits', 'account owner*'],
    10: ['disableConfidentialTransferConfidentialCredits', 'account owner*'],
    11: ['enableConfidentialTransferNonConfidentialCredits', 'account owner*'],
    12: ['disableConfidentialTransferNonConfidentialCredits', 'account owner*'],
    13: withProofs(
      'confidentialTransferWithFee',
      ['source mint destination', 'owner*'],
      TRANSFER,
      FEE_PROOFS,
    ),
    14: ['configureConfidentialAccountWithRegistry', 'account mint registry'],
  }),
  37: byTag(u8, {
    0: [
      'initializeConfidentialTransferFeeConfig',
      'mint',
      { authority: optionalKey, withdrawWithheldAuthorityElGamalPubkey: elGamalKey, end },
    ],
    1: [
      'withdrawWithheldConfidentialTransferTokensFromMint',
      (fields) =>
        `mint feeRecipient ${proofAccount(fields.proofInstructionOffset)} withdrawWithheldAuthority*`,
      WITHHELD,
    ],
    2: [
      'withdrawWithheldConfidentialTransferTokensFromAccounts',
      ({ proofInstructionOffset: offset, _count }) =>
        `mint feeRecipient ${proofAccount(offset)} withdrawWithheldAuthority* sourceAccounts[${_count}]`,
      { _count: u8, ...WITHHELD },
    ],
    3: ['harvestWithheldConfidentialTransferTokensToMint', 'mint sourceAccounts[]'],
    4: ['enableConfidentialTransferFeeHarvestToMint', 'account owner*'],
    5: ['disableConfidentialTransferFeeHarvestToMint', 'account owner*'],
  }),
  42: byTag(u8, {
    0: [
      'initializeConfidentialMintBurnMint',
      'mint',
      { supplyElGamalPubkey: elGamalKey, decryptableSupply: decryptable, end },
    ],
    1: [
      'rotateConfidentialMintBurnSupplyElGamalPubkey',
      (fields) => `mint ${proofAccount(fields.proofInstructionOffset)} owner*`,
      { newSupplyElGamalPubkey: elGamalKey, proofInstructionOffset: i8, end },
    ],
    2: [
      'updateConfidentialMintBurnDecryptableSupply',
      'mint owner*',
      { newDecryptableSupply: decryptable, end },
    ],
    3: withProofs(
      'confidentialMint',
      ['destination mint', 'owner*'],
      { newDecryptableSupply: decryptable, ...AUDITED },
      PROOFS,
    ),
    4: withProofs('confidentialBurn', ['destination mint', 'owner*'], BURN, PROOFS),
    5: ['applyPendingBurn', 'mint owner*'],
  }),
};
