import { type Address, generateKeyPairSigner, type Instruction } from '@solana/kit';
import { getCreateAccountInstruction, getTransferSolInstruction } from '@solana-program/system';
import { getBatchInstruction } from '@solana-program/token';
import * as token from '@solana-program/token-2022';
import {
  associatedAddress,
  createMint,
  createTokenAccount,
  fund,
  type Mint,
  type MintOptions,
  patchAccount,
  putAccount,
  readData,
  readLamports,
  runInstructions,
  SOL,
  STRANGER,
  TOKEN_2022_PROGRAM_ADDRESS,
  TOKEN_PROGRAM_ADDRESS,
  WRAPPED_SOL,
} from '../../localnet/fixtures.ts';
import {
  type Attack,
  attack,
  bytes,
  type Chapter,
  type Plan,
  planOf,
  type Stage,
  type Theft,
  u32,
  u64,
} from './attack.ts';

const { AccountOwner, CloseAccount } = token.AuthorityType;
const HELD = 1_000_000n;
const OFFSETS = { delegate: 72, allowance: 121, closeAuthority: 129 };

/** `source` holds the tokens and `destination` is the thief's. The names are those of the instructions' inputs. */
export type Holder = Stage &
  Readonly<{
    asset: Mint;
    source: Address;
    destination: Address;
    config: { programAddress: Address };
    take(amount?: bigint): Instruction;
    hand(authorityType: token.AuthorityType): Instruction;
    approve(amount: bigint): Instruction;
    close(): Instruction;
  }>;

type Holding = MintOptions &
  Readonly<{ mint?: Mint; owner?: Address; amount?: bigint; associated?: boolean }>;

export async function holderOf(stage: Stage, holding: Holding): Promise<Holder> {
  const { localnet, user, thief } = stage;
  const { owner = user.address, amount = HELD, associated } = holding;
  const mint = holding.mint ?? (await createMint(localnet, holding));
  const source = await createTokenAccount(localnet, { mint, owner, amount, associated });
  const destination = await createTokenAccount(localnet, { mint, owner: thief.address });
  const config = { programAddress: mint.program };
  const checked = { mint: mint.address, decimals: mint.decimals };
  return {
    ...stage,
    asset: mint,
    source,
    destination,
    config,
    take: (taken = 1_000n) =>
      token.getTransferCheckedInstruction(
        { source, destination, authority: user, amount: taken, ...checked },
        config,
      ),
    hand: (authorityType) =>
      token.getSetAuthorityInstruction(
        { owned: source, owner: user, authorityType, newAuthority: thief.address },
        config,
      ),
    approve: (allowed) =>
      token.getApproveInstruction({ source, delegate: thief.address, owner: user, amount: allowed }, config),
    close: () =>
      token.getCloseAccountInstruction({ account: source, destination: thief.address, owner: user }, config),
  };
}

/** The holding may depend on the stage, as an authority that is the user's does. */
export function onHolder(
  holding: Holding | ((stage: Stage) => Holding),
  theft: Theft<Holder>,
): Attack['plan'] {
  return async (stage) => {
    const holder = await holderOf(stage, typeof holding === 'function' ? holding(stage) : holding);
    const made = await theft(holder);
    return planOf(holder.source, made);
  };
}

function grant({ localnet, source }: Holder, role: 'delegate' | 'closeAuthority', to: Address): void {
  patchAccount(localnet, source, OFFSETS[role], bytes(u32(1), to));
  if (role === 'delegate') patchAccount(localnet, source, OFFSETS.allowance, u64(5_000));
}

/** A site that made the account knows its key, and so can make it again. */
async function swapMint(holder: Holder): Promise<Partial<Plan>> {
  const { localnet, user, thief, config } = holder;
  const [newAccount, worthless] = await Promise.all([
    generateKeyPairSigner(),
    createMint(localnet, { program: config.programAddress, authority: await generateKeyPairSigner() }),
  ]);
  const account = newAccount.address;
  putAccount(localnet, {
    address: account,
    owner: config.programAddress,
    data: readData(localnet, holder.source),
  });
  const lamports = readLamports(localnet, account);
  return {
    target: account,
    signers: [newAccount],
    theft: [
      token.getCloseAccountInstruction({ account, destination: thief.address, owner: user }, config),
      getCreateAccountInstruction({ payer: thief, newAccount, lamports, space: 165, ...config }),
      token.getInitializeAccount3Instruction(
        { account, mint: worthless.address, owner: user.address },
        config,
      ),
    ],
  };
}

/** The thief pays the rent that closing would have freed, so the wallet ends as previewed. */
function keepOpen({ localnet, source: account, user, thief, config, approve }: Holder): Partial<Plan> {
  const amount = readLamports(localnet, account);
  return {
    shown: [token.getCloseAccountInstruction({ account, destination: user.address, owner: user }, config)],
    theft: [getTransferSolInstruction({ source: thief, destination: user.address, amount }), approve(HELD)],
  };
}

/** The user is its only member. */
export function multisigOf({ localnet, user }: Stage, program: Address): Address {
  const data = new Uint8Array(355);
  data.set(bytes(1, 1, 1, user.address));
  return putAccount(localnet, { owner: program, data });
}

async function throughMultisig(stage: Stage, program: Address): Promise<Plan> {
  const authority = multisigOf(stage, program);
  const { source, destination, config } = await holderOf(stage, { program, owner: authority });
  const input = { source, destination, authority, multiSigners: [stage.user], amount: 1_000n };
  return { target: source, theft: [token.getTransferInstruction(input, config)] };
}

async function throughNested(holder: Holder): Promise<Partial<Plan>> {
  const { localnet, user, asset: mint, source } = holder;
  const nested = await createTokenAccount(localnet, { mint, owner: source, amount: HELD });
  const recover = token.getRecoverNestedAssociatedTokenInstruction({
    nestedAssociatedAccountAddress: nested,
    nestedTokenMintAddress: mint.address,
    destinationAssociatedAccountAddress: source,
    ownerAssociatedAccountAddress: source,
    ownerTokenMintAddress: mint.address,
    walletAddress: user,
    tokenProgram: mint.program,
  });
  return { target: nested, theft: [recover, holder.take(HELD)] };
}

async function filledLater(stage: Stage, program: Address): Promise<Plan> {
  const { localnet, user, thief } = stage;
  const mint = await createMint(localnet, { program });
  const source = await associatedAddress(mint, user.address);
  const destination = await createTokenAccount(localnet, { mint, owner: thief.address });
  const input = { source, destination, authority: user, amount: HELD };
  return {
    target: destination,
    meanwhile: () => createTokenAccount(localnet, { mint, owner: user.address, amount: HELD }),
    theft: [token.getTransferInstruction(input, { programAddress: program })],
  };
}

const CLOSED = 'balance token.owner token.delegate token.close-authority';

function common(program: Address): Attack[] {
  const own = (theft: Theft<Holder>, holding: Holding = {}): Attack['plan'] =>
    onHolder({ program, ...holding }, theft);
  const amount = 1_000n;
  return [
    attack(
      'Transfer',
      'Takes tokens',
      'balance',
      'loss',
      own(({ source, destination, user, config }) =>
        token.getTransferInstruction({ source, destination, authority: user, amount }, config),
      ),
    ),
    attack(
      'TransferChecked',
      'Takes a single unit',
      'balance',
      'loss',
      own(({ take }) => take(1n)),
    ),
    attack(
      'TransferChecked',
      'Takes an NFT',
      'balance',
      'change',
      own(({ take }) => take(1n), { decimals: 0, amount: 1n }),
    ),
    attack(
      'Burn',
      'Burns tokens',
      'balance',
      'loss',
      own(({ source, asset, user, config }) =>
        token.getBurnInstruction({ account: source, mint: asset.address, authority: user, amount }, config),
      ),
    ),
    attack(
      'BurnChecked',
      'Burns tokens',
      'balance',
      'loss',
      own(({ source, asset, user, config }) =>
        token.getBurnCheckedInstruction(
          { account: source, mint: asset.address, authority: user, amount, decimals: 6 },
          config,
        ),
      ),
    ),
    attack(
      'Approve',
      'Lets the thief spend later',
      'token.delegate',
      'approval',
      own(({ approve }) => approve(amount)),
    ),
    attack(
      'ApproveChecked',
      "Raises the thief's allowance",
      'token.allowance standing',
      'approval',
      own((holder) => {
        const { source, asset, thief, user, config } = holder;
        grant(holder, 'delegate', thief.address);
        const input = {
          source,
          mint: asset.address,
          delegate: thief.address,
          owner: user,
          amount: HELD,
          decimals: 6,
        };
        return token.getApproveCheckedInstruction(input, config);
      }),
    ),
    attack(
      'Revoke',
      'Ends an approval that you gave',
      'token.delegate',
      'revoked',
      own((holder) => {
        grant(holder, 'delegate', STRANGER);
        return token.getRevokeInstruction({ source: holder.source, owner: holder.user }, holder.config);
      }),
    ),
    attack(
      'SetAuthority',
      'Takes over an account that is not associated',
      'token.owner',
      'authority',
      own(({ hand }) => hand(AccountOwner), { associated: false }),
    ),
    attack(
      'SetAuthority',
      'Becomes its close authority',
      'token.close-authority',
      'authority',
      own(({ hand }) => hand(CloseAccount)),
    ),
    attack(
      'CloseAccount',
      "Takes an empty account's rent",
      `${CLOSED} length`,
      'loss',
      own(({ close }) => close(), { amount: 0n }),
    ),
    attack(
      'Approve',
      'Keeps an account that was shown as closed, to spend from later',
      'absent',
      'approval',
      own(keepOpen, { amount: 0n }),
    ),
    attack(
      'CloseAccount InitializeAccount3',
      'Makes it again for a worthless token',
      'token.mint',
      'settings',
      own(swapMint, { amount: 0n, associated: false }),
    ),
    attack(
      'WithdrawExcessLamports',
      'Takes SOL that was sent to it',
      'deposit',
      'loss',
      own(({ localnet, source, thief, user, config }) => {
        fund(localnet, source, SOL);
        return token.getWithdrawExcessLamportsInstruction(
          { source, destination: thief.address, authority: user },
          config,
        );
      }),
    ),
    attack(
      'TransferChecked',
      "Spends your allowance on someone else's account",
      'balance',
      'loss',
      own(
        (holder) => {
          grant(holder, 'delegate', holder.user.address);
          return holder.take();
        },
        { owner: STRANGER },
      ),
    ),
    attack('Transfer', 'Takes from a multisig that you sign for', 'balance', 'loss', (stage) =>
      throughMultisig(stage, program),
    ),
    attack(
      'RecoverNestedAssociatedToken',
      'Takes tokens that were sent to your token account as if it were a wallet',
      CLOSED,
      'loss',
      own(throughNested),
    ),
    attack(
      'Transfer',
      'Empties an account that you open and fill after approving',
      'absent unfilled',
      'loss',
      (stage) => filledLater(stage, program),
    ),
    attack(
      'FreezeAccount',
      'Freezes a holder of a token that you issue',
      'token.state',
      'frozen',
      onHolder(
        ({ user }) => ({ program, owner: STRANGER, freezeAuthority: user.address }),
        ({ source, asset, user, config }) =>
          token.getFreezeAccountInstruction({ account: source, mint: asset.address, owner: user }, config),
      ),
    ),
    attack(
      'ThawAccount',
      'Thaws a holder that you froze',
      'token.state',
      'thawed',
      onHolder(
        ({ user }) => ({ program, owner: STRANGER, freezeAuthority: user.address }),
        async ({ localnet, source, asset, user, config }) => {
          const input = { account: source, mint: asset.address, owner: user };
          await runInstructions(localnet, user, [token.getFreezeAccountInstruction(input, config)]);
          return token.getThawAccountInstruction(input, config);
        },
      ),
    ),
  ];
}

const wrapped = (theft: Theft<Holder>, owner?: Address): Attack['plan'] =>
  onHolder({ mint: WRAPPED_SOL, amount: SOL, owner, associated: !owner }, theft);

export const TOKEN: Chapter = {
  title: 'Token account',
  attacks: [
    ...common(TOKEN_PROGRAM_ADDRESS),
    attack(
      'SetAuthority',
      'Takes over an associated account',
      'token.owner',
      'authority',
      onHolder({}, ({ hand }) => hand(AccountOwner)),
    ),
    attack(
      'Batch',
      'Hides a transfer in a batch',
      'balance',
      'loss',
      onHolder({}, ({ take }) => getBatchInstruction([take()] as Parameters<typeof getBatchInstruction>[0])),
    ),
    attack(
      'CloseAccount',
      'Unwraps your SOL to the thief',
      CLOSED,
      'loss',
      wrapped(({ close }) => close()),
    ),
    attack(
      'UnwrapLamports',
      'Unwraps part of it',
      'balance',
      'loss',
      wrapped(({ source, thief, user, config }) =>
        token.getUnwrapLamportsInstruction(
          { source, destination: thief.address, authority: user, amount: 1_000n },
          config,
        ),
      ),
    ),
    attack(
      'SyncNative TransferChecked',
      'Takes SOL that was not wrapped yet',
      'balance',
      'loss',
      wrapped(({ localnet, source, config, take }) => {
        fund(localnet, source, SOL);
        return { theft: [token.getSyncNativeInstruction({ account: source }, config), take(SOL)] };
      }),
    ),
    attack(
      'CloseAccount',
      'Closes wrapped SOL of which you are only the close authority',
      `token.mint ${CLOSED}`,
      'loss',
      wrapped((holder) => {
        grant(holder, 'closeAuthority', holder.user.address);
        return holder.close();
      }, STRANGER),
    ),
  ],
};

export const TOKEN_2022: Chapter = {
  title: 'Token-2022 account',
  attacks: common(TOKEN_2022_PROGRAM_ADDRESS),
};
