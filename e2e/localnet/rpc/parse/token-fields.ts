import { tokenAmount as uiAmount } from '../../chain/token-balances.ts';
import { type Field, type Info, key, list, oneOf, u8, u16, u64, unlessZero } from './fields.ts';

export const optionalKey = unlessZero(key);
export const tokenAmount: Field = (data) => uiAmount(u64(data), u8(data));

export const amountWithFee: Field<Info> = (data) => {
  const [amount, decimals, fee] = [u64(data), u8(data), u64(data)];
  return { tokenAmount: uiAmount(amount, decimals), feeAmount: uiAmount(fee, decimals) };
};

const AUTHORITY_TYPES = `mintTokens freezeAccount accountOwner closeAccount transferFeeConfig withheldWithdraw
  closeMint interestRate permanentDelegate confidentialTransferMint transferHookProgramId
  confidentialTransferFeeConfig metadataPointer groupPointer groupMemberPointer scaledUiAmount pause
  permissionedBurn`;

const EXTENSION_TYPES = `uninitialized transferFeeConfig transferFeeAmount mintCloseAuthority
  confidentialTransferMint confidentialTransferAccount defaultAccountState immutableOwner memoTransfer
  nonTransferable interestBearingConfig cpiGuard permanentDelegate nonTransferableAccount transferHook
  transferHookAccount confidentialTransferFeeConfig confidentialTransferFeeAmount metadataPointer
  tokenMetadata groupPointer tokenGroup groupMemberPointer tokenGroupMember confidentialMintBurn
  scaledUiAmount pausable pausableAccount permissionedBurn`;

export const authorityType = oneOf(u8, AUTHORITY_TYPES.split(/\s+/));
/** To the end of the data. Half an entry counts as one, and so fails. */
export const extensionTypes = list(
  (data) => Math.ceil(data.left / 2),
  oneOf(u16, EXTENSION_TYPES.split(/\s+/)),
);
