import {
  AccountRole,
  createNoopSigner,
  generateKeyPairSigner,
  getAddressEncoder,
  getProgramDerivedAddress,
} from '@solana/kit';
import * as stake from '@solana-program/stake';
import * as system from '@solana-program/system';
import * as token from '@solana-program/token-2022';
import { afterAll, describe, expect, test } from 'vitest';
import { CORE_PROGRAM } from '../../src/solana/well-known.ts';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { findVault, getSleeperInstruction } from '../programs/sleeper.ts';
import { coreData } from './attacks/core.ts';
import { rewritten } from './attacks/rewritten.ts';
import { initializeStake, openStakes } from './attacks/stake.ts';
import { holderOf, multisigOf } from './attacks/token.ts';
import { transferFee } from './attacks/token-extensions.ts';
import { createVoteAccount } from './attacks/vote.ts';
import { dangerCodes, guardInstructions, land, noticesOf, worstIn } from './world.ts';

const { SOL, WRAPPED_SOL, randomAddress } = fixtures;
const localnet = await startLocalnet();
afterAll(() => localnet.close());
const thief = createNoopSigner(await findVault());
const stage = async () => ({ localnet, user: await fixtures.fundedSigner(localnet), thief });
const loud = (review) =>
  review.transactions[0].notices.filter(({ level }) => level !== 'info').map(({ code }) => code);

describe('an ordinary thing raises no warning, and lands', () => {
  async function expectQuiet(user, instructions, others = []) {
    const { review, bytes } = await guardInstructions(localnet, user, instructions);
    expect([review.verdict, loud(review)]).toEqual(['guarded', []]);
    await land(localnet, bytes, [user, ...others]);
    return review;
  }

  test('staking from a new stake account of one’s own', async () => {
    const [{ user }, newAccount, vote] = await Promise.all([
      stage(),
      generateKeyPairSigner(),
      createVoteAccount(localnet),
    ]);
    const programAddress = stake.STAKE_PROGRAM_ADDRESS;
    await expectQuiet(
      user,
      [
        system.getCreateAccountInstruction({
          payer: user,
          newAccount,
          lamports: 5n * SOL,
          space: 200,
          programAddress,
        }),
        initializeStake(newAccount.address, user.address),
        stake.getDelegateStakeInstruction({ stake: newAccount.address, vote, stakeAuthority: user }),
      ],
      [newAccount],
    );
  });

  test('opening a nonce account of one’s own', async () => {
    const [{ user }, newAccount] = await Promise.all([stage(), generateKeyPairSigner()]);
    const programAddress = system.SYSTEM_PROGRAM_ADDRESS;
    await expectQuiet(
      user,
      [
        system.getCreateAccountInstruction({
          payer: user,
          newAccount,
          lamports: SOL / 100n,
          space: 80,
          programAddress,
        }),
        system.getInitializeNonceAccountInstruction({
          nonceAccount: newAccount.address,
          nonceAuthority: user.address,
        }),
      ],
      [newAccount],
    );
  });

  test('unwrapping 5 SOL, which is shown as that and not as rent', async () => {
    const { user, source, config } = await holderOf(await stage(), { mint: WRAPPED_SOL, amount: 5n * SOL });
    const rent = fixtures.readLamports(localnet, source) - 5n * SOL;
    const review = await expectQuiet(user, [
      token.getCloseAccountInstruction({ account: source, destination: user.address, owner: user }, config),
    ]);
    expect(review.total.changes.map(({ asset, expected }) => [asset, expected])).toEqual([
      ['SOL', 5n * SOL + rent],
      [WRAPPED_SOL.address, -5n * SOL],
    ]);
    expect(noticesOf(review).join()).toContain(`its rent of ${rent} SOL`);
  });

  test('sending half of a token', async () => {
    const { user, take } = await holderOf(await stage(), {});
    await expectQuiet(user, [take(500_000n)]);
  });
});

describe('the worst case counts what someone may take later', () => {
  test.each([
    ['an approval', {}, (it) => it.approve(300n), -300n],
    ['an endless approval, as far as the balance goes', {}, (it) => it.approve(2n ** 64n - 1n), -1_000_000n],
    [
      'a close authority over wrapped SOL',
      { mint: WRAPPED_SOL },
      (it) => it.hand(token.AuthorityType.CloseAccount),
      -1_000_000n,
    ],
  ])('%s', async (_, holding, instruction, worst) => {
    const holder = await holderOf(await stage(), holding);
    const { review } = await guardInstructions(localnet, holder.user, [instruction(holder)]);
    expect([dangerCodes(review).length, worstIn(review.total, holder.asset.address)]).toEqual([1, worst]);
  });

  test('an approval given through a multisig', async () => {
    const now = await stage();
    const owner = multisigOf(now, token.TOKEN_2022_PROGRAM_ADDRESS);
    const { asset, source } = await holderOf(now, { program: token.TOKEN_2022_PROGRAM_ADDRESS, owner });
    const input = { source, owner, multiSigners: [now.user], delegate: thief.address, amount: 300n };
    const { review } = await guardInstructions(localnet, now.user, [token.getApproveInstruction(input)]);
    expect([dangerCodes(review), worstIn(review.total, asset.address)]).toEqual([['approval'], -300n]);
  });

  test.each([
    ['someone else', 'thief', true],
    ['the user', 'user', false],
  ])('a new stake lockup that %s can lift', async (_, keeper, isLost) => {
    const now = await stage();
    const { account } = await openStakes(now, 'idle');
    const lockup = { unixTimestamp: 4_000_000_000n, epoch: null, custodian: now[keeper].address };
    const { review } = await guardInstructions(localnet, now.user, [
      stake.getSetLockupInstruction({ stake: account, authority: now.user, ...lockup }),
    ]);
    const { fee, feeAllowance } = review.total;
    const lost = isLost ? fixtures.readLamports(localnet, account) : 0n;
    expect(dangerCodes(review)).toEqual(['lockup']);
    expect(worstIn(review.total, 'SOL')).toBe(-lost - fee - feeAllowance);
  });

  test.each([
    ['transfer', -1n],
    ['update', 0n],
  ])('a Core delegate who may %s', async (type, worst) => {
    const now = await stage();
    const plugins = [{ type, holder: thief.address, value: new Uint8Array(type === 'update' ? 4 : 0) }];
    const { target, theft } = await rewritten(CORE_PROGRAM, (owner) => [
      coreData({ owner }),
      coreData({ owner, plugins }),
    ])(now);
    const call = getSleeperInstruction({
      flag: randomAddress(),
      always: theft,
      programAddress: CORE_PROGRAM,
    });
    const { review } = await guardInstructions(localnet, now.user, [call]);
    expect([dangerCodes(review), worstIn(review.total, target)]).toEqual([['approval'], worst]);
  });
});

test.each([
  ['nothing', {}, []],
  ['a freeze authority', { freezeAuthority: randomAddress() }, ['freezable']],
  [
    'a permanent delegate',
    { extensions: [token.extension('PermanentDelegate', { delegate: randomAddress() })] },
    ['clawback'],
  ],
  ['a transfer fee', { extensions: [transferFee(randomAddress())] }, ['taxed']],
])('a received token with %s attached is pointed out as such', async (_, options, codes) => {
  const { user, asset, source, config } = await holderOf(await stage(), options);
  const input = { mint: asset.address, token: source, mintAuthority: asset.authority, amount: 5n };
  const { review } = await guardInstructions(localnet, user, [token.getMintToInstruction(input, config)]);
  expect([loud(review), dangerCodes(review)]).toEqual([codes, []]);
});

test('the wallet of a Core asset is guarded as its owner’s', async () => {
  const { user } = await stage();
  const asset = fixtures.putAccount(localnet, {
    owner: CORE_PROGRAM,
    data: coreData({ owner: user.address }),
  });
  const seeds = ['mpl-core-execute', getAddressEncoder().encode(asset)];
  const [wallet] = await getProgramDerivedAddress({ programAddress: CORE_PROGRAM, seeds });
  fixtures.fund(localnet, wallet, SOL);
  const call = getSleeperInstruction({ flag: asset });
  const accounts = [
    ...call.accounts,
    { address: wallet, role: AccountRole.WRITABLE },
    { address: user.address, role: AccountRole.READONLY_SIGNER },
  ];
  const { review } = await guardInstructions(localnet, user, [{ ...call, accounts }]);
  const held = review.transactions[0].assertions.filter((it) => it.accounts.includes(wallet));
  expect(held.map(({ detail }) => detail)).toContain('change of lamports >= 0');
});
