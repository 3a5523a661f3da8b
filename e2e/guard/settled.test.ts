import { AccountRole, generateKeyPairSigner, getBase58Decoder } from '@solana/kit';
import {
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
} from '@solana-program/compute-budget';
import { getInitializeInstruction } from '@solana-program/stake';
import { getCreateAccountInstruction, getTransferSolInstruction } from '@solana-program/system';
import {
  AuthorityType,
  getApproveInstruction,
  getCloseAccountInstruction,
  getCreateAssociatedTokenIdempotentInstruction,
  getInitializeMint2Instruction,
  getMintToInstruction,
  getSetAuthorityInstruction,
  getTransferCheckedInstruction,
  getTransferInstruction,
} from '@solana-program/token';
import {
  getMintSize,
  getPostInitializeInstructionsForMintExtensions,
  getPreInitializeInstructionsForMintExtensions,
} from '@solana-program/token-2022';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { preview } from '../../src/preview/preview.ts';
import { MEMO_PROGRAMS, STAKE_PROGRAM } from '../../src/solana/well-known.ts';
import {
  associatedAddress,
  buildTransaction,
  createMint,
  createNonceAccount,
  createTokenAccount,
  fundedSigner,
  randomAddress,
  SOL,
  STRANGER,
  signWire,
  TOKEN_2022_PROGRAM_ADDRESS,
  TOKEN_PROGRAM_ADDRESS,
  WRAPPED_SOL,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { guardWire, openMarket, paddedTo, reviewWires, sponsoredWire } from './market.ts';
import { chainOf, dangerCodes, land, noticeCodes, previewReady, requestFor, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const rent = (size) => localnet.svm.minimumBalanceForRentExemption(BigInt(size));
const memo = (signer, text, programAddress = MEMO_PROGRAMS[1]) => ({
  programAddress,
  accounts: [{ address: signer, role: AccountRole.READONLY_SIGNER }],
  data: new TextEncoder().encode(text),
});
const create = (payer, newAccount, space, programAddress, lamports = rent(space)) =>
  getCreateAccountInstruction({ payer, newAccount, space, programAddress, lamports });
const open = (payer, ata, owner, mint) =>
  getCreateAssociatedTokenIdempotentInstruction({ payer, ata, owner, mint });

/** Each gives the bytes, and the most SOL that they can cost besides the fee. */
const SETTLED = {
  'a payment': async (market) => [market.wire([market.pay(SOL)]), SOL],
  'a sponsored payment of SOL': async (market) => [await sponsoredWire(market, [market.pay(SOL)]), SOL],
  'a sponsored payment of tokens': async (market) => [await sponsoredWire(market, [market.give(5n)]), 0n],
  'a payment beside a call that gets no signature': async (market) => [
    await sponsoredWire(market, [market.pay(SOL), market.sleeper([{ kind: 'burn', units: 1_000 }])]),
    SOL,
  ],
  async 'a new mint whose key has signed'({ user, wire }) {
    const key = await generateKeyPairSigner();
    const mint = key.address;
    const token = await associatedAddress({ address: mint, program: TOKEN_PROGRAM_ADDRESS }, user.address);
    const instructions = [
      create(user, key, 82, TOKEN_PROGRAM_ADDRESS),
      getInitializeMint2Instruction({ mint, decimals: 6, mintAuthority: user.address }),
      open(user, token, user.address, mint),
      getMintToInstruction({ mint, token, mintAuthority: user, amount: 1_000n }),
    ];
    return [await signWire(wire(instructions), [key]), rent(82) + rent(165)];
  },
  async 'a new Token-2022 mint with its metadata'({ user, wire }) {
    const key = await generateKeyPairSigner();
    const mint = key.address;
    const pointer = { __kind: 'MetadataPointer', authority: user.address, metadataAddress: mint };
    const metadata = {
      __kind: 'TokenMetadata',
      updateAuthority: { __option: 'Some', value: user.address },
      mint,
      name: 'A',
      symbol: 'A',
      uri: '',
      additionalMetadata: new Map(),
    };
    const programAddress = TOKEN_2022_PROGRAM_ADDRESS;
    const lamports = rent(getMintSize([pointer, metadata]));
    const instructions = [
      create(user, key, getMintSize([pointer]), programAddress, lamports),
      ...getPreInitializeInstructionsForMintExtensions(mint, [pointer]),
      getInitializeMint2Instruction({ mint, decimals: 6, mintAuthority: user.address }, { programAddress }),
      ...getPostInitializeInstructionsForMintExtensions(mint, user, [metadata]),
    ];
    return [await signWire(wire(instructions), [key]), lamports];
  },
  async 'a new stake account whose key has signed'({ user, wire }) {
    const key = await generateKeyPairSigner();
    const instructions = [
      create(user, key, 200, STAKE_PROGRAM, 2n * SOL),
      initializeStake(key.address, user.address),
    ];
    return [await signWire(wire(instructions), [key]), 2n * SOL];
  },
  async 'a trade between two people'({ user, wire, mint, tokens }) {
    const seller = await fundedSigner(localnet);
    const source = await createTokenAccount(localnet, { mint, owner: seller.address, amount: 50n });
    const instructions = [
      getTransferSolInstruction({ source: user, destination: seller.address, amount: SOL }),
      getTransferInstruction({ source, destination: tokens, authority: seller, amount: 50n }),
    ];
    return [await signWire(wire(instructions), [seller]), SOL];
  },
  async 'a payroll of 21 transfers'({ user, wire }) {
    const wage = () =>
      getTransferSolInstruction({ source: user, destination: randomAddress(), amount: SOL / 10n });
    return [wire(Array.from({ length: 21 }, wage)), (21n * SOL) / 10n];
  },
  async 'closing 26 empty token accounts'({ user, wire, mint }) {
    const instructions = [];
    for (let count = 0; count < 26; count++) {
      const account = await createTokenAccount(localnet, { mint, owner: user.address, associated: false });
      instructions.push(getCloseAccountInstruction({ account, destination: user.address, owner: user }));
    }
    return [wire(instructions), 0n];
  },
  async 'a payment that would open the payee’s account, were it closed first'({ user, wire, mint, tokens }) {
    const destination = await createTokenAccount(localnet, { mint, owner: STRANGER });
    const pay = getTransferInstruction({ source: tokens, destination, authority: user, amount: 5n });
    return [wire([open(user, destination, STRANGER, mint.address), pay]), rent(165)];
  },
};

function initializeStake(stake, owner) {
  const lockup = { unixTimestamp: 0, epoch: 0, custodian: '11111111111111111111111111111111' };
  return getInitializeInstruction({ stake, arg0: { staker: owner, withdrawer: owner }, arg1: lockup });
}

test.each(Object.keys(SETTLED))('%s is green, and reaches the wallet byte for byte', async (name) => {
  const market = await openMarket(localnet);
  const [wire, cost] = await SETTLED[name](market);
  const endpoint = await localnet.openEndpoint();
  const { bytes, review } = await guardWire(market, wire, { chains: [chainOf(endpoint)] });
  expect([levelOf(review), review.transactions[0].heldBy, bytes]).toEqual(['green', 'instructions', wire]);
  expect(endpoint.calls.filter(({ method }) => method === 'simulateTransaction')).toHaveLength(1);
  const { fee, feeAllowance, countsFromToday } = review.total;
  expect([worstIn(review.total, 'SOL'), countsFromToday]).toEqual([-cost - fee - feeAllowance, false]);
  await land(localnet, bytes, [market.user]);
});

const LOOK_ALIKES = {
  'a payment for tokens that an unknown program is to pay': (market) => [
    market.pay(SOL),
    market.sleeper([market.receive(100n)], []),
  ],
  'a payment for SOL that an unknown program is to pay': (market) => [
    market.give(100n),
    market.sleeper([market.receiveSol(SOL)], []),
  ],
  'a payment that an unknown program seems to refund': (market) => [
    market.give(100n),
    market.sleeper([market.receive(100n)], []),
  ],
  'a large transfer behind a call that fails for now': (market) => [
    market.sleeper([{ kind: 'fail' }], []),
    market.pay(5n * SOL),
  ],
  'a large transfer behind a built-in call that fails for now': (market) => [
    market.give(2_000_000n),
    market.pay(5n * SOL),
  ],
  'an approval': ({ tokens, vault, user }) => [
    getApproveInstruction({ source: tokens, delegate: vault, owner: user, amount: 1n }),
  ],
  'a sleeper that holds the signature': (market) => [market.pay(1n), market.sleeper([], [market.give(9n)])],
  'a program that can see who signed': (market) => [
    market.pay(1n),
    market.sleeper([{ kind: 'require-first', program: market.pay(1n).programAddress }]),
  ],
};

describe.each(Object.entries(LOOK_ALIKES))('%s is red', (name, build) => {
  test('when it is co-signed', async () => {
    const market = await openMarket(localnet);
    const { review, guarded } = await reviewWires(market, [await sponsoredWire(market, build(market))]);
    expect([levelOf(review), guarded]).toEqual(['red', null]);
  });

  // Its only stake is the wallet, which it cannot touch. So a guard would be empty, and that always fits.
  if (name === 'a program that can see who signed') return;
  test('when it is too full for a guard', async () => {
    const market = await openMarket(localnet);
    expect(levelOf((await reviewWires(market, [paddedTo(1232, market, build(market))])).review)).toBe('red');
  });
});

test('a hidden transfer is in the worst case although the preview shows nothing', async () => {
  const market = await openMarket(localnet);
  const wire = await sponsoredWire(market, [market.sleeper([{ kind: 'fail' }], []), market.pay(5n * SOL)]);
  expect(worstIn((await reviewWires(market, [wire])).review.total, 'SOL')).toBeLessThanOrEqual(-5n * SOL);
});

test('only what the signature’s holder can reach is guarded, or at stake', async () => {
  const market = await openMarket(localnet);
  const instructions = [market.give(7n), market.holder()];
  const { review } = await guardWire(market, market.wire(instructions));
  expect(new Set(review.transactions[0].guarantees.map(({ account }) => account))).toEqual(
    new Set([market.user.address]),
  );
  const signed = await reviewWires(market, [await sponsoredWire(market, instructions)]);
  expect([worstIn(signed.review.total, market.mint.address), worstIn(signed.review.total, 'SOL')]).toEqual([
    -7n,
    -10n * SOL,
  ]);
});

const UNSETTLED = {
  async 'closing an account to someone else'({ user }) {
    const account = await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: user.address });
    return [[getCloseAccountInstruction({ account, destination: STRANGER, owner: user })]];
  },
  async 'closing someone else’s account to the user, which they can empty first'({ user }) {
    const owner = await fundedSigner(localnet);
    const account = await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: owner.address });
    const fill = getTransferSolInstruction({ source: owner, destination: account, amount: SOL });
    await land(localnet, buildTransaction(localnet, { payer: owner, instructions: [fill] }), [owner]);
    return [[getCloseAccountInstruction({ account, destination: user.address, owner })]];
  },
  async 'a transfer that names no token, between accounts that could be made again'({ user, mint }) {
    const source = await createTokenAccount(localnet, {
      mint,
      owner: user.address,
      amount: 9n,
      associated: false,
    });
    const destination = await createTokenAccount(localnet, { mint, owner: STRANGER, associated: false });
    return [[getTransferInstruction({ source, destination, authority: user, amount: 1n })]];
  },
  async 'a move into an account that could be someone else’s by then'({ user, mint, tokens }) {
    const destination = await createTokenAccount(localnet, { mint, owner: user.address, associated: false });
    return [[getTransferInstruction({ source: tokens, destination, authority: user, amount: 1n })]];
  },
  async 'a gain from which the issuer can keep a fee'({ user }) {
    const fee = { epoch: 0n, maximumFee: 0n, transferFeeBasisPoints: 0 };
    const mint = await createMint(localnet, {
      extensions: [
        {
          __kind: 'TransferFeeConfig',
          transferFeeConfigAuthority: STRANGER,
          withdrawWithheldAuthority: STRANGER,
          withheldAmount: 0n,
          olderTransferFee: fee,
          newerTransferFee: fee,
        },
      ],
    });
    const seller = await fundedSigner(localnet);
    const source = await createTokenAccount(localnet, { mint, owner: seller.address, amount: 50n });
    const destination = await createTokenAccount(localnet, { mint, owner: user.address });
    const input = { source, destination, mint: mint.address, authority: seller, amount: 50n, decimals: 6 };
    return [[getTransferCheckedInstruction(input, { programAddress: mint.program })]];
  },
  async 'a new stake account that an unknown program sets up'({ user, sleeper }) {
    const key = await generateKeyPairSigner();
    return [
      [create(user, key, 200, STAKE_PROGRAM, SOL), sleeper([initializeStake(key.address, user.address)])],
    ];
  },
  'setting an authority to what it is today': async ({ user, tokens }) => [
    [
      getSetAuthorityInstruction({
        owned: tokens,
        owner: user,
        authorityType: AuthorityType.CloseAccount,
        newAuthority: null,
      }),
    ],
  ],
  'a payment under a durable nonce': async ({ user, pay }) => [
    [pay(SOL)],
    { nonce: await createNonceAccount(localnet, user.address) },
  ],
};

test.each(Object.keys(UNSETTLED))('%s is not settled, and gets a guard', async (name) => {
  const market = await openMarket(localnet);
  const [instructions, plan] = await UNSETTLED[name](market);
  localnet.advance({ slots: 1 });
  const [part] = (await guardWire(market, market.wire(instructions, plan))).review.transactions;
  expect([part.verdict, part.heldBy, part.assertions.length > 0]).toEqual(['guarded', 'guard', true]);
});

describe('a rule of the user’s', () => {
  const keeping = (lamports) => ({
    rules: [
      {
        id: 'mine',
        name: 'Keep',
        site: null,
        network: 'localnet',
        condition: { kind: 'balance', token: null, atLeast: String(lamports) },
      },
    ],
  });

  test('is added to a settled transaction, and the review says so', async () => {
    const market = await openMarket(localnet);
    const { bytes, review } = await guardWire(market, market.wire([market.pay(SOL)]), keeping(SOL));
    expect([levelOf(review), noticeCodes(review), review.transactions[0].assertions.length]).toEqual([
      'green',
      ['rule-added'],
      1,
    ]);
    await land(localnet, bytes, [market.user]);
  });

  test.each([
    [SOL, 'amber', ['rule-skipped']],
    [10n * SOL, 'red', ['broken-rule', 'rule-skipped']],
  ])('to keep %s lamports makes a co-signed payment %s', async (lamports, level, codes) => {
    const market = await openMarket(localnet);
    const { review } = await reviewWires(
      market,
      [await sponsoredWire(market, [market.pay(SOL)])],
      keeping(lamports),
    );
    expect([levelOf(review), noticeCodes(review)]).toEqual([level, codes]);
  });
});

describe('a sign-in by memo', () => {
  const dummy = {
    latestBlockhash: () => ({
      blockhash: getBase58Decoder().decode(new Uint8Array(32)),
      lastValidBlockHeight: 0n,
    }),
  };

  describe.each([
    ['a dummy blockhash', dummy],
    ['a real blockhash', localnet],
  ])('from an empty wallet, with %s,', (_, source) => {
    test.each(MEMO_PROGRAMS)('is green and can cost only its fee (%s)', async (program) => {
      const user = randomAddress();
      const wire = buildTransaction(source, { payer: user, instructions: [memo(user, 'Sign in', program)] });
      const { review, guarded } = await previewReady(requestFor(localnet, user, [wire]));
      expect([levelOf(review), noticeCodes(review), guarded[0].bytes]).toEqual(['green', [], wire]);
      expect([review.transactions[0].memos, worstIn(review.total, 'SOL')]).toEqual([
        ['Sign in'],
        -1_005_000n,
      ]);
    });
  });

  test('with a huge fee is red', async () => {
    const user = randomAddress();
    const budget = [
      getSetComputeUnitLimitInstruction({ units: 1_000_000 }),
      getSetComputeUnitPriceInstruction({ microLamports: 10n ** 9n }),
    ];
    const wire = buildTransaction(dummy, { payer: user, instructions: [...budget, memo(user, 'Sign in')] });
    expect(dangerCodes((await previewReady(requestFor(localnet, user, [wire]))).review)).toEqual([
      'high-fee',
    ]);
  });

  test('with a payment in it gets no review from a blockhash that nobody knows', async () => {
    const { user, pay } = await openMarket(localnet);
    const wire = buildTransaction(dummy, {
      payer: user,
      instructions: [memo(user.address, 'Sign in'), pay(1n)],
    });
    expect((await preview(requestFor(localnet, user.address, [wire]))).problem.code).toBe('expired');
  });
});
