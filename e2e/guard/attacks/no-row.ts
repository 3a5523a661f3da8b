/** The instructions of System, Token, Token-2022 and Stake that have no row, by the reason. */
export const NO_ROW: Readonly<Record<string, string>> = {
  'Needs no signature of yours, or only reads':
    'GetAccountDataSize AmountToUiAmount UiAmountToAmount EmitTokenMetadata GetMinimumDelegation DeactivateDelinquent UpgradeNonceAccount HarvestWithheldTokensToMint HarvestWithheldTokensToMintForConfidentialTransferFee CreateNativeMint',
  'Works only on an account that nobody has initialized':
    'InitializeNonceAccount Initialize InitializeChecked InitializeMint InitializeAccount InitializeAccount2 InitializeMultisig InitializeMultisig2 InitializeImmutableOwner InitializeMintCloseAuthority InitializeTransferFeeConfig InitializeConfidentialTransferMint InitializeDefaultAccountState InitializeNonTransferableMint InitializeInterestBearingMint InitializePermanentDelegate InitializeTransferHook InitializeConfidentialTransferFee InitializeMetadataPointer InitializeGroupPointer InitializeGroupMemberPointer InitializeConfidentialMintBurn InitializeScaledUiAmountMint InitializePausableConfig InitializePermissionedBurn',
  'A program cannot call it, so it always shows in the preview': 'EnableCpiGuard DisableCpiGuard',
  'Not tried. It changes bytes that a row above holds':
    'CreateAccountAllowPrefund AssignWithSeed RemoveTokenMetadataKey InitializeTokenGroup InitializeTokenGroupMember PermissionedBurn PermissionedBurnChecked EnableConfidentialCredits EnableNonConfidentialCredits EnableHarvestToMint DisableHarvestToMint UpdateConfidentialMintBurnDecryptableSupply',
  'Not tried, because it takes a zero-knowledge proof. It changes the encrypted balance or supply, which is held':
    'ConfidentialWithdraw ConfidentialTransfer ConfidentialTransferWithFee ConfidentialMint ConfidentialBurn PermissionedConfidentialBurn RotateSupplyElgamalPubkey ApplyConfidentialPendingBurn',
  '**Not stopped.** It takes nothing, but voids any transaction that was signed with the nonce before':
    'AdvanceNonceAccount',
  '**Not stopped.** Setting up confidential transfers, and encrypted fees, are not held':
    'ConfigureConfidentialTransferAccount ConfigureConfidentialTransferAccountWithRegistry ApproveConfidentialTransferAccount EmptyConfidentialTransferAccount WithdrawWithheldTokensFromMintForConfidentialTransferFee WithdrawWithheldTokensFromAccountsForConfidentialTransferFee',
};
