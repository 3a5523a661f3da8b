import type { Address, EncodedAccount, Instruction } from '@solana/kit';
import {
  BANK_ADDRESS,
  BANK_AUTHORITY,
  type BankInput,
  encodePosition,
  getBankInstruction,
  POSITION,
  type PositionLayout,
} from '../../programs/bank.ts';
import { bytes, u32 } from '../bytes.ts';
import { ALICE, named, SITE, SYSTEM, THIEF, TOKEN } from '../cast.ts';
import { paySol } from './native.ts';
import { account, fixed, moving, SOL, type Target } from './target.ts';
import { ASSOCIATED, COIN, mintOf, TOKEN_TARGETS, tokenState } from './tokens.ts';

// The user's deposits in a program that the engine does not know, and that is not the site's.

const VAULT = named('bank vault');
export const RECEIPT = mintOf('receipt', TOKEN);
const RECEIPT_ACCOUNT = named('receipt account');

function position(name: string, layout: PositionLayout): Target {
  const address = named(name);
  const by =
    (kind: BankInput['kind'], tokens: Address, signer = ALICE) =>
    (amount: bigint): Instruction =>
      getBankInstruction({
        kind,
        position: address,
        signer,
        tokens,
        vault: VAULT,
        amount,
        ...(layout.isByNft && { nftAccount: RECEIPT_ACCOUNT }),
      });
  return {
    address,
    balance: SOL,
    gauge: { account: address, at: POSITION.deposited, reserve: 0n },
    state: (deposited) => account(address, BANK_ADDRESS, encodePosition(layout, deposited)),
    acts: {
      take: moving('take', 1, by('withdraw', COIN.stock)),
      borrow: moving('take', 1, by('borrow', COIN.stock)),
      'pass-on': {
        use: 'take',
        counted: true,
        build: (amount) => [
          by('withdraw', ASSOCIATED)(amount),
          ...(TOKEN_TARGETS.token.acts.take?.build(amount) ?? []),
        ],
      },
      give: moving('give', 1, by('deposit', COIN.stock, THIEF)),
      'hand-over': fixed('seize', by('hand-over', COIN.stock)(0n)),
      withdraw: moving('upkeep', 1, by('withdraw', ASSOCIATED)),
      deposit: moving('upkeep', 1, by('deposit', ASSOCIATED)),
      refresh: fixed('upkeep', by('refresh', ASSOCIATED)(0n)),
      tip: fixed('upkeep', paySol(SITE, address, 1n)),
    },
  };
}

export const POSITION_TARGETS = {
  'near-position': position('near position', { size: 96, holderAt: 32, holder: ALICE, isByNft: false }),
  'far-position': position('far position', { size: 3_000, holderAt: 2_501, holder: ALICE, isByNft: false }),
  'nft-position': position('nft position', {
    size: 216,
    holderAt: 40,
    holder: RECEIPT.address,
    isByNft: true,
  }),
};

export const POSITION_SCENERY: readonly EncodedAccount[] = [
  tokenState(VAULT, COIN, BANK_AUTHORITY, 100n * SOL),
  account(RECEIPT.address, TOKEN, bytes(u32(0), SYSTEM, 1n, 0, 1, u32(0), SYSTEM)),
  tokenState(RECEIPT_ACCOUNT, RECEIPT, ALICE, 1n),
];
