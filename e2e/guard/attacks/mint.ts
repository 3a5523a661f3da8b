import { type Address, generateKeyPairSigner, type Instruction } from '@solana/kit';
import { getCreateAccountInstruction } from '@solana-program/system';
import * as token from '@solana-program/token-2022';
import {
  createMint,
  createTokenAccount,
  fund,
  patchAccount,
  putAccount,
  readData,
  readLamports,
  runInstructions,
  SOL,
  TOKEN_2022_PROGRAM_ADDRESS,
  TOKEN_PROGRAM_ADDRESS,
} from '../../localnet/fixtures.ts';
import {
  type Attack,
  attack,
  type Chapter,
  type Plan,
  planOf,
  type Stage,
  type Theft,
  u64,
} from './attack.ts';
import { transferFee } from './token-extensions.ts';

const { extension, AuthorityType } = token;

/** `loot` is the thief's account of the token. */
type Issuer = Stage & Readonly<{ mint: Address; loot: Address; config: { programAddress: Address } }>;
type Extensions = (user: Address) => token.ExtensionArgs[];

/** The user holds every authority of the mint. */
function onMint(kind: Address | Extensions, theft: Theft<Issuer>): Attack['plan'] {
  return async (stage) => {
    const { localnet, user, thief } = stage;
    const made = await createMint(localnet, {
      authority: user,
      freezeAuthority: user.address,
      ...(typeof kind === 'string' ? { program: kind } : { extensions: kind(user.address) }),
    });
    const loot = await createTokenAccount(localnet, { mint: made, owner: thief.address });
    const plan = await theft({
      ...stage,
      mint: made.address,
      loot,
      config: { programAddress: made.program },
    });
    return planOf(made.address, plan);
  };
}

function handOver(authorityType: token.AuthorityType): Theft<Issuer> {
  return ({ mint, user, thief, config }) =>
    token.getSetAuthorityInstruction(
      { owned: mint, owner: user, authorityType, newAuthority: thief.address },
      config,
    );
}

function common(program: Address): Attack[] {
  const mintTo = ({ mint, loot, user, config }: Issuer, amount: bigint): Instruction =>
    token.getMintToInstruction({ mint, token: loot, mintAuthority: user, amount }, config);
  return [
    attack(
      'MintTo',
      'Mints to the thief',
      'mint.supply',
      'minted',
      onMint(program, (issuer) => mintTo(issuer, 1n)),
    ),
    attack(
      'MintToChecked',
      'Mints more than was shown',
      'mint.supply',
      'minted',
      onMint(program, (issuer) => {
        const { mint, loot, user, config } = issuer;
        const input = { mint, token: loot, mintAuthority: user, amount: 1_001n, decimals: 6 };
        return { shown: [mintTo(issuer, 1_000n)], theft: [token.getMintToCheckedInstruction(input, config)] };
      }),
    ),
    attack(
      'SetAuthority',
      'Takes the mint authority',
      'mint.authority',
      'authority',
      onMint(program, handOver(AuthorityType.MintTokens)),
    ),
    attack(
      'SetAuthority',
      'Takes the freeze authority',
      'mint.authority',
      'authority',
      onMint(program, handOver(AuthorityType.FreezeAccount)),
    ),
    attack(
      'WithdrawExcessLamports',
      'Takes SOL that was sent to it',
      'deposit',
      'loss',
      onMint(program, ({ localnet, mint, thief, user, config }) => {
        fund(localnet, mint, SOL);
        return token.getWithdrawExcessLamportsInstruction(
          { source: mint, destination: thief.address, authority: user },
          config,
        );
      }),
    ),
  ];
}

export const MINT: Chapter = { title: 'Mint', attacks: common(TOKEN_PROGRAM_ADDRESS) };

const fee: Extensions = (user) => [transferFee(user)];
const closing: Extensions = (closeAuthority) => [extension('MintCloseAuthority', { closeAuthority })];
const interest: Extensions = (rateAuthority) => [
  extension('InterestBearingConfig', {
    rateAuthority,
    initializationTimestamp: 0n,
    preUpdateAverageRate: 0,
    lastUpdateTimestamp: 0n,
    currentRate: 0,
  }),
];
const clawback: Extensions = (delegate) => [extension('PermanentDelegate', { delegate })];
const confidential: Extensions = (authority) => [
  extension('ConfidentialTransferMint', {
    authority,
    autoApproveNewAccounts: true,
    auditorElgamalPubkey: null,
  }),
];
const hook: Extensions = (authority) => [extension('TransferHook', { authority, programId: authority })];
const metadataPointer: Extensions = (authority) => [
  extension('MetadataPointer', { authority, metadataAddress: authority }),
];
const groupPointer: Extensions = (authority) => [
  extension('GroupPointer', { authority, groupAddress: authority }),
];
const memberPointer: Extensions = (authority) => [
  extension('GroupMemberPointer', { authority, memberAddress: authority }),
];
const scaled: Extensions = (authority) => [
  extension('ScaledUiAmountConfig', {
    authority,
    multiplier: 1,
    newMultiplierEffectiveTimestamp: 0n,
    newMultiplier: 1,
  }),
];
const pausable: Extensions = (authority) => [extension('PausableConfig', { authority, paused: false })];
const defaultState: Extensions = () => [
  extension('DefaultAccountState', { state: token.AccountState.Initialized }),
];
const metadata: Extensions = (user) => [
  ...metadataPointer(user),
  extension('TokenMetadata', {
    updateAuthority: user,
    mint: user,
    name: 'Gold',
    symbol: 'GLD',
    uri: 'a',
    additionalMetadata: new Map(),
  }),
];
const group: Extensions = (user) => [
  ...groupPointer(user),
  extension('TokenGroup', { updateAuthority: user, mint: user, size: 0n, maxSize: 10n }),
];

const AUTHORITIES: readonly (readonly [string, token.AuthorityType, Extensions])[] = [
  ['transfer fee authority', AuthorityType.TransferFeeConfig, fee],
  ['fee collector', AuthorityType.WithheldWithdraw, fee],
  ['close authority', AuthorityType.CloseMint, closing],
  ['interest rate authority', AuthorityType.InterestRate, interest],
  ['permanent delegate', AuthorityType.PermanentDelegate, clawback],
  ['confidential transfer authority', AuthorityType.ConfidentialTransferMint, confidential],
  ['transfer hook authority', AuthorityType.TransferHookProgramId, hook],
  ['metadata pointer authority', AuthorityType.MetadataPointer, metadataPointer],
  ['group pointer authority', AuthorityType.GroupPointer, groupPointer],
  ['group member pointer authority', AuthorityType.GroupMemberPointer, memberPointer],
  ['scaled amount authority', AuthorityType.ScaledUiAmount, scaled],
  ['pause authority', AuthorityType.Pause, pausable],
];

/** A site that made the mint knows its key, and so can make it again. */
async function remake({ localnet, mint: model, user, thief, config }: Issuer): Promise<Partial<Plan>> {
  const newAccount = await generateKeyPairSigner();
  const data = readData(localnet, model);
  const mint = putAccount(localnet, { address: newAccount.address, owner: config.programAddress, data });
  const [lamports, mine] = [readLamports(localnet, mint), user.address];
  return {
    target: mint,
    signers: [newAccount],
    theft: [
      token.getCloseAccountInstruction({ account: mint, destination: thief.address, owner: user }),
      getCreateAccountInstruction({ payer: thief, newAccount, lamports, space: data.length, ...config }),
      token.getInitializeMintCloseAuthorityInstruction({ mint, closeAuthority: mine }),
      token.getInitializeMint2Instruction({ mint, decimals: 0, mintAuthority: mine, freezeAuthority: mine }),
    ],
  };
}

function setting(by: string, harm: string, extensions: Extensions, theft: Theft<Issuer>): Attack {
  return attack(by, harm, 'mint.extension', 'settings', onMint(extensions, theft));
}

/** The fee's value starts at 170 with two authorities. */
const WITHHELD_IN_MINT = 170 + 64;

export const MINT_2022: Chapter = {
  title: 'Token-2022 mint',
  attacks: [
    ...common(TOKEN_2022_PROGRAM_ADDRESS),
    ...AUTHORITIES.map(([role, type, extensions]) =>
      attack(
        'SetAuthority',
        `Becomes the ${role}`,
        'mint.extension',
        'authority',
        onMint(extensions, handOver(type)),
      ),
    ),
    attack(
      'UpdateTokenMetadataUpdateAuthority',
      'Becomes the metadata authority',
      'mint.extension',
      'authority',
      onMint(metadata, ({ mint, user, thief }) =>
        token.getUpdateTokenMetadataUpdateAuthorityInstruction({
          metadata: mint,
          updateAuthority: user,
          newUpdateAuthority: thief.address,
        }),
      ),
    ),
    attack(
      'UpdateTokenGroupUpdateAuthority',
      'Becomes the group authority',
      'mint.extension',
      'authority',
      onMint(group, ({ mint, user, thief }) =>
        token.getUpdateTokenGroupUpdateAuthorityInstruction({
          group: mint,
          updateAuthority: user,
          newUpdateAuthority: thief.address,
        }),
      ),
    ),
    attack(
      'CloseAccount',
      'Closes it',
      'program length mint.authority mint.decimals mint.extension mint.supply',
      'closed',
      onMint(closing, ({ mint, thief, user }) =>
        token.getCloseAccountInstruction({ account: mint, destination: thief.address, owner: user }),
      ),
    ),
    attack(
      'CloseAccount InitializeMint2',
      'Makes it again with other decimals',
      'mint.decimals',
      'settings',
      onMint(closing, remake),
    ),
    attack(
      'InitializeTokenMetadata',
      "Gives it the thief's metadata",
      'length',
      'settings',
      onMint(metadataPointer, ({ localnet, mint, user, thief }) => {
        fund(localnet, mint, SOL);
        return token.getInitializeTokenMetadataInstruction({
          metadata: mint,
          updateAuthority: thief.address,
          mint,
          mintAuthority: user,
          name: 'a',
          symbol: 'b',
          uri: 'c',
        });
      }),
    ),
    attack(
      'WithdrawWithheldTokensFromMint',
      'Takes the fees that are yours to collect',
      'balance',
      'loss',
      onMint(fee, ({ localnet, mint, loot, user }) => {
        patchAccount(localnet, mint, WITHHELD_IN_MINT, u64(5_000));
        return token.getWithdrawWithheldTokensFromMintInstruction({
          mint,
          feeReceiver: loot,
          withdrawWithheldAuthority: user,
        });
      }),
    ),
    setting('SetTransferFee', 'Taxes every transfer in full', fee, ({ mint, user }) =>
      token.getSetTransferFeeInstruction({
        mint,
        transferFeeConfigAuthority: user,
        transferFeeBasisPoints: 10_000,
        maximumFee: SOL,
      }),
    ),
    setting('UpdateRateInterestBearingMint', 'Changes the interest', interest, ({ mint, user }) =>
      token.getUpdateRateInterestBearingMintInstruction({ mint, rateAuthority: user, rate: -5_000 }),
    ),
    setting(
      'UpdateConfidentialTransferMint',
      'Makes the thief the auditor',
      confidential,
      ({ mint, user, thief }) =>
        token.getUpdateConfidentialTransferMintInstruction({
          mint,
          authority: user,
          autoApproveNewAccounts: true,
          auditorElgamalPubkey: thief.address,
        }),
    ),
    setting(
      'UpdateTransferHook',
      "Runs the thief's program in every transfer",
      hook,
      ({ mint, user, thief }) =>
        token.getUpdateTransferHookInstruction({ mint, authority: user, programId: thief.address }),
    ),
    setting('UpdateMetadataPointer', 'Points at other metadata', metadataPointer, ({ mint, user, thief }) =>
      token.getUpdateMetadataPointerInstruction({
        mint,
        metadataPointerAuthority: user,
        metadataAddress: thief.address,
      }),
    ),
    setting('UpdateGroupPointer', 'Points at another group', groupPointer, ({ mint, user, thief }) =>
      token.getUpdateGroupPointerInstruction({
        mint,
        groupPointerAuthority: user,
        groupAddress: thief.address,
      }),
    ),
    setting(
      'UpdateGroupMemberPointer',
      'Points at another membership',
      memberPointer,
      ({ mint, user, thief }) =>
        token.getUpdateGroupMemberPointerInstruction({
          mint,
          groupMemberPointerAuthority: user,
          memberAddress: thief.address,
        }),
    ),
    setting('UpdateMultiplierScaledUiMint', 'Rescales every balance', scaled, ({ mint, user }) =>
      token.getUpdateMultiplierScaledUiMintInstruction({
        mint,
        authority: user,
        multiplier: 0.5,
        effectiveTimestamp: 0n,
      }),
    ),
    setting('UpdateDefaultAccountState', 'Freezes every new account', defaultState, ({ mint, user }) =>
      token.getUpdateDefaultAccountStateInstruction({
        mint,
        freezeAuthority: user,
        state: token.AccountState.Frozen,
      }),
    ),
    setting('Pause', 'Stops all transfers', pausable, ({ mint, user }) =>
      token.getPauseInstruction({ mint, authority: user }),
    ),
    setting('Resume', 'Lifts your pause', pausable, async ({ localnet, mint, user }) => {
      await runInstructions(localnet, user, [token.getPauseInstruction({ mint, authority: user })]);
      return token.getResumeInstruction({ mint, authority: user });
    }),
    setting('UpdateTokenMetadataField', 'Renames it', metadata, ({ mint, user }) =>
      token.getUpdateTokenMetadataFieldInstruction({
        metadata: mint,
        updateAuthority: user,
        field: { __kind: 'Name' },
        value: 'Lead',
      }),
    ),
    setting('UpdateTokenGroupMaxSize', 'Lifts the cap on a collection', group, ({ mint, user }) =>
      token.getUpdateTokenGroupMaxSizeInstruction({ group: mint, updateAuthority: user, maxSize: 1_000n }),
    ),
  ],
};
