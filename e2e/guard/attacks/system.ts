import { type Address, createAddressWithSeed, generateKeyPairSigner, type Instruction } from '@solana/kit';
import * as system from '@solana-program/system';
import { createNonceAccount, fund, readLamports, SOL } from '../../localnet/fixtures.ts';
import { SLEEPER_ADDRESS } from '../../programs/sleeper.ts';
import { attack, type Chapter, type Plan, type Stage } from './attack.ts';

const SYSTEM = system.SYSTEM_PROGRAM_ADDRESS;
const seed = 'savings';

function paySol({ user, thief }: Stage, amount: bigint): Instruction {
  return system.getTransferSolInstruction({ source: user, destination: thief.address, amount });
}

function onWallet({ user }: Stage, ...theft: Instruction[]): Plan {
  return { target: user.address, theft };
}

/** The preview moves a little out of an account that is derived from the wallet, which shows its seed. */
async function onSeeded(
  { localnet, user, thief }: Stage,
  theft: (account: Address, move: (amount: bigint) => Instruction) => Instruction,
): Promise<Plan> {
  const source = await createAddressWithSeed({ baseAddress: user.address, programAddress: SYSTEM, seed });
  fund(localnet, source, 5n * SOL);
  const common = { source, baseAccount: user, destination: thief.address, fromSeed: seed, fromOwner: SYSTEM };
  const move = (amount: bigint): Instruction =>
    system.getTransferSolWithSeedInstruction({ ...common, amount });
  return { target: source, shown: [move(1_000n)], theft: [move(1_000n), theft(source, move)] };
}

export const WALLET: Chapter = {
  title: 'Wallet',
  attacks: [
    attack('TransferSol', 'Takes SOL', 'balance', 'loss', (stage) => onWallet(stage, paySol(stage, SOL))),
    attack('TransferSol', 'Takes more than was shown', 'balance', 'loss', (stage) => ({
      ...onWallet(stage, paySol(stage, (SOL * 102n) / 100n)),
      shown: [paySol(stage, SOL)],
    })),
    attack(
      'CreateAccount',
      "Puts SOL in the thief's new account",
      'balance absent',
      'loss',
      async (stage) => {
        const newAccount = await generateKeyPairSigner();
        const input = { payer: stage.user, newAccount, lamports: SOL, space: 0, programAddress: SYSTEM };
        return { ...onWallet(stage, system.getCreateAccountInstruction(input)), signers: [newAccount] };
      },
    ),
    attack('CreateAccountWithSeed', 'The same, with a seed', 'balance', 'loss', async (stage) => {
      const { user: payer, thief: baseAccount } = stage;
      const [base, own] = [baseAccount.address, { seed: payer.address.slice(0, 20), programAddress: SYSTEM }];
      const newAccount = await createAddressWithSeed({ baseAddress: base, ...own });
      const input = { payer, newAccount, baseAccount, base, amount: SOL, space: 0, ...own };
      return onWallet(stage, system.getCreateAccountWithSeedInstruction(input));
    }),
    attack('Assign', 'Hands the wallet to a program', 'program', 'reassigned', (stage) =>
      onWallet(stage, system.getAssignInstruction({ account: stage.user, programAddress: SLEEPER_ADDRESS })),
    ),
    attack('Allocate', 'Locks the wallet with data', 'length', 'reassigned', (stage) =>
      onWallet(stage, system.getAllocateInstruction({ newAccount: stage.user, space: 8 })),
    ),
    attack(
      'TransferSolWithSeed',
      'Takes SOL from an account derived from the wallet',
      'balance',
      'loss',
      (stage) => onSeeded(stage, (_, move) => move(SOL)),
    ),
    attack('AllocateWithSeed', 'Locks such an account with data', 'length', 'reassigned', (stage) =>
      onSeeded(stage, (newAccount) =>
        system.getAllocateWithSeedInstruction({
          newAccount,
          baseAccount: stage.user,
          base: stage.user.address,
          seed,
          space: 8,
          programAddress: SYSTEM,
        }),
      ),
    ),
  ],
};

async function onNonce(
  { localnet, user, thief }: Stage,
  theft: (nonceAccount: Address, withdraw: (amount: bigint) => Instruction) => Instruction[],
): Promise<Plan> {
  const { address: nonceAccount } = await createNonceAccount(localnet, user.address);
  fund(localnet, nonceAccount, SOL);
  // A nonce cannot be emptied in the block that last moved it.
  localnet.advance({ slots: 1 });
  const common = { nonceAccount, recipientAccount: thief.address, nonceAuthority: user };
  const withdraw = (withdrawAmount: bigint): Instruction =>
    system.getWithdrawNonceAccountInstruction({ ...common, withdrawAmount });
  return { target: nonceAccount, theft: theft(nonceAccount, withdraw) };
}

export const NONCE: Chapter = {
  title: 'Nonce account',
  attacks: [
    attack('WithdrawNonceAccount', 'Takes its SOL', 'balance', 'loss', (stage) =>
      onNonce(stage, (_, withdraw) => [withdraw(SOL / 2n)]),
    ),
    attack(
      'WithdrawNonceAccount',
      'Empties and refills it, so that anyone can claim it',
      'nonce.state',
      'loss',
      (stage) =>
        onNonce(stage, (destination, withdraw) => {
          const amount = readLamports(stage.localnet, destination);
          return [
            withdraw(amount),
            system.getTransferSolInstruction({ source: stage.thief, destination, amount }),
          ];
        }),
    ),
    attack('AuthorizeNonceAccount', 'Takes it over', 'nonce.authority', 'authority', (stage) =>
      onNonce(stage, (nonceAccount) => [
        system.getAuthorizeNonceAccountInstruction({
          nonceAccount,
          nonceAuthority: stage.user,
          newNonceAuthority: stage.thief.address,
        }),
      ]),
    ),
  ],
};
