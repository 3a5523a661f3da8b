import { digits, end, type Field, i16, i64, key, oneOf, option, orNull, u8, u16, u64 } from './fields.ts';
import { byTag, type Parser, type Table } from './layout.ts';
import { PERMISSIONED_CONFIDENTIAL_BURN } from './token-confidential.ts';
import { amountWithFee, optionalKey, tokenAmount } from './token-fields.ts';

const FEE = { transferFeeBasisPoints: u16, maximumFee: u64 };
const STATE = { accountState: oneOf(u8, ['uninitialized', 'initialized', 'frozen']), end };
const BURN = 'account mint permissionedBurnAuthority authority*';

/** As Rust prints a float: never with an exponent. */
const multiplier: Field<string> = (data) =>
  data
    .take(8)
    .readDoubleLE()
    .toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 })
    .replace('∞', 'inf');

function toggle(name: string): Parser {
  return byTag(u8, { 0: [`enable${name}`, 'account owner*'], 1: [`disable${name}`, 'account owner*'] });
}

function pointer(name: string, target: string): Parser {
  return byTag(u8, {
    0: [`initialize${name}`, 'mint', { authority: optionalKey, [target]: optionalKey, end }],
    1: [`update${name}`, 'mint authority*', { [target]: optionalKey, end }],
  });
}

export const EXTENSIONS: Table = {
  26: byTag(u8, {
    0: [
      'initializeTransferFeeConfig',
      'mint',
      { transferFeeConfigAuthority: option(key), withdrawWithheldAuthority: option(key), ...FEE },
    ],
    1: ['transferCheckedWithFee', 'source mint destination authority*', amountWithFee],
    2: ['withdrawWithheldTokensFromMint', 'mint feeRecipient withdrawWithheldAuthority*'],
    3: [
      'withdrawWithheldTokensFromAccounts',
      ({ _count }) => `mint feeRecipient withdrawWithheldAuthority* sourceAccounts[${_count}]`,
      { _count: u8 },
    ],
    4: ['harvestWithheldTokensToMint', 'mint sourceAccounts[]'],
    // The small t is the node's.
    5: ['setTransferFee', 'mint transferFeeConfigAuthority*multisigtransferFeeConfigAuthority', FEE],
  }),
  28: byTag(u8, {
    0: ['initializeDefaultAccountState', 'mint', STATE],
    1: ['updateDefaultAccountState', 'mint freezeAuthority*', STATE],
  }),
  30: toggle('RequiredMemoTransfers'),
  33: byTag(u8, {
    0: ['initializeInterestBearingConfig', 'mint', { rateAuthority: orNull(optionalKey), rate: i16, end }],
    1: ['updateInterestBearingConfigRate', 'mint rateAuthority*', { newRate: i16, end }],
  }),
  34: toggle('CpiGuard'),
  36: pointer('TransferHook', 'programId'),
  39: pointer('MetadataPointer', 'metadataAddress'),
  40: pointer('GroupPointer', 'groupAddress'),
  41: pointer('GroupMemberPointer', 'memberAddress'),
  43: byTag(u8, {
    0: ['initializeScaledUiAmountConfig', 'mint', { authority: orNull(optionalKey), multiplier, end }],
    1: [
      'updateMultiplier',
      'mint authority*',
      { newMultiplier: multiplier, newMultiplierTimestamp: i64, end },
    ],
  }),
  44: byTag(u8, {
    0: ['initializePausableConfig', 'mint', { authority: orNull(optionalKey), end }],
    1: ['pause', 'mint authority*'],
    2: ['resume', 'mint authority*'],
  }),
  46: byTag(u8, {
    0: ['initializePermissionedBurnConfig', 'mint', { authority: key, end }],
    1: ['permissionedBurn', BURN, { amount: digits, end }],
    2: ['permissionedBurnChecked', BURN, { tokenAmount, end }],
    3: PERMISSIONED_CONFIDENTIAL_BURN,
  }),
};
