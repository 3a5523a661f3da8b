import type { Address, Instruction, TransactionSigner } from '@solana/kit';
import * as token from '@solana-program/token-2022';
import {
  createTokenAccount,
  patchAccount,
  TOKEN_2022_PROGRAM_ADDRESS as program,
  putAccount,
  randomAddress,
  readData,
  runInstructions,
} from '../../localnet/fixtures.ts';
import { attack, bytes, type Chapter, u64 } from './attack.ts';
import { type Holder, onHolder } from './token.ts';

const FEE = { epoch: 0n, maximumFee: 1_000_000n, transferFeeBasisPoints: 100 };
/** Where the value of an account's first extension lies. */
const FIRST_VALUE = 170;

export function transferFee(authority: Address): token.ExtensionArgs {
  return token.extension('TransferFeeConfig', {
    transferFeeConfigAuthority: authority,
    withdrawWithheldAuthority: authority,
    withheldAmount: 0n,
    olderTransferFee: FEE,
    newerTransferFee: FEE,
  });
}

/** Configuring one takes a zero-knowledge proof, so its bytes are put in place: approved, empty, open to credits. */
function makeConfidential({ localnet, source }: Holder): void {
  const value = bytes(1, new Uint8Array(260), 1, 1, u64(0), u64(1_000), u64(0), u64(0));
  const data = bytes(readData(localnet, source).slice(0, 165), 2, 5, 0, 39, 1, value);
  putAccount(localnet, { address: source, owner: program, data });
}

function confidentially(theft: (holder: Holder) => Instruction): ReturnType<typeof onHolder> {
  const settings = { authority: null, autoApproveNewAccounts: true, auditorElgamalPubkey: null };
  return onHolder({ extensions: [token.extension('ConfidentialTransferMint', settings)] }, (holder) => {
    makeConfidential(holder);
    return theft(holder);
  });
}

function roomForMemos(account: Address, owner: TransactionSigner, payer: TransactionSigner): Instruction {
  const newExtensionTypes = [token.ExtensionType.MemoTransfer];
  return token.getReallocateInstruction({ token: account, owner, payer, newExtensionTypes });
}

export const TOKEN_EXTENSIONS: Chapter = {
  title: 'Token-2022 extensions of an account',
  attacks: [
    attack(
      'TransferCheckedWithFee',
      'Takes tokens',
      'balance',
      'loss',
      onHolder({ extensions: [transferFee(randomAddress())] }, ({ source, destination, asset, user }) =>
        token.getTransferCheckedWithFeeInstruction({
          source,
          mint: asset.address,
          destination,
          authority: user,
          amount: 1_000n,
          decimals: 6,
          fee: 10n,
        }),
      ),
    ),
    attack(
      'TransferChecked',
      'Takes from a holder of a token whose permanent delegate you are',
      'balance',
      'loss',
      onHolder(
        ({ user }) => ({
          owner: randomAddress(),
          extensions: [token.extension('PermanentDelegate', { delegate: user.address })],
        }),
        ({ take }) => take(),
      ),
    ),
    attack(
      'WithdrawWithheldTokensFromAccounts',
      'Takes the fees that are yours to collect',
      'balance',
      'loss',
      onHolder(
        ({ user }) => ({ extensions: [transferFee(user.address)] }),
        async ({ localnet, asset: mint, destination, user }) => {
          const payer = await createTokenAccount(localnet, {
            mint,
            owner: randomAddress(),
            associated: false,
          });
          patchAccount(localnet, payer, FIRST_VALUE, u64(5_000));
          const input = { mint: mint.address, feeReceiver: destination, withdrawWithheldAuthority: user };
          return {
            target: payer,
            theft: [
              token.getWithdrawWithheldTokensFromAccountsInstruction({
                ...input,
                numTokenAccounts: 1,
                sources: [payer],
              }),
            ],
          };
        },
      ),
    ),
    attack(
      'Reallocate',
      'Sinks your SOL into rent',
      'balance length',
      'loss',
      onHolder({ program }, ({ source, user }) =>
        token.getReallocateInstruction({
          token: source,
          payer: user,
          owner: user,
          newExtensionTypes: [token.ExtensionType.ConfidentialTransferAccount],
        }),
      ),
    ),
    attack(
      'Reallocate EnableMemoTransfers',
      'Grows your account and demands memos, so that ordinary payments to it fail',
      'length',
      'settings',
      onHolder({ program }, ({ source, user, thief }) => ({
        theft: [
          roomForMemos(source, user, thief),
          token.getEnableMemoTransfersInstruction({ token: source, owner: user }),
        ],
      })),
    ),
    attack(
      'EnableMemoTransfers',
      'Demands memos in an account that has room for that',
      'token.extensions',
      'settings',
      onHolder({ program }, async ({ localnet, source, user }) => {
        await runInstructions(localnet, user, [roomForMemos(source, user, user)]);
        return token.getEnableMemoTransfersInstruction({ token: source, owner: user });
      }),
    ),
    attack(
      'DisableMemoTransfers',
      'Turns off your demand for memos',
      'token.switch',
      'settings',
      onHolder({ program }, async ({ localnet, source, user }) => {
        const input = { token: source, owner: user };
        await runInstructions(localnet, user, [
          roomForMemos(source, user, user),
          token.getEnableMemoTransfersInstruction(input),
        ]);
        return token.getDisableMemoTransfersInstruction(input);
      }),
    ),
    attack(
      'ConfidentialDeposit',
      'Moves tokens out of sight',
      'balance',
      'loss',
      confidentially(({ source, asset, user }) =>
        token.getConfidentialDepositInstruction({
          token: source,
          mint: asset.address,
          authority: user,
          amount: 1_000n,
          decimals: 6,
        }),
      ),
    ),
    attack(
      'ApplyConfidentialPendingBalance',
      'Overwrites your copy of the encrypted balance',
      'token.confidential',
      'confidential',
      confidentially(({ source, user }) =>
        token.getApplyConfidentialPendingBalanceInstruction({
          token: source,
          authority: user,
          expectedPendingBalanceCreditCounter: 0n,
          newDecryptableAvailableBalance: new Uint8Array(36).fill(7),
        }),
      ),
    ),
    attack(
      'DisableConfidentialCredits',
      'Blocks encrypted deposits',
      'token.confidential',
      'confidential',
      confidentially(({ source, user }) =>
        token.getDisableConfidentialCreditsInstruction({ token: source, authority: user }),
      ),
    ),
    attack(
      'DisableNonConfidentialCredits',
      'Blocks ordinary deposits',
      'token.confidential',
      'confidential',
      confidentially(({ source, user }) =>
        token.getDisableNonConfidentialCreditsInstruction({ token: source, authority: user }),
      ),
    ),
  ],
};
