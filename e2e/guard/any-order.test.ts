import { createNoopSigner, generateKeyPairSigner } from '@solana/kit';
import * as stake from '@solana-program/stake';
import {
  getAssignInstruction,
  getCreateAccountInstruction,
  getTransferSolInstruction,
} from '@solana-program/system';
import * as token from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { lossesOf } from '../../src/guard/review.ts';
import { whyNotAutomatic } from '../../src/requests/queue/automatic.ts';
import {
  createFlag,
  createMint,
  createTokenAccount,
  fund,
  fundedSigner,
  mintTokens,
  readData,
  runInstructions,
  SOL,
  STRANGER,
  signAndSend,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { getSetFlagInstruction, getSleeperInstruction, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { FLOORS_ONLY, guardBatch, openMarket, send } from './market.ts';
import { chainOf, dangerCodes, guardWires, land, noticeCodes, stoppedByGuard, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const NO_LIMIT = { lamports: 100n * SOL, tokens: new Map() };

const approve = (market, amount, delegate = market.vault) =>
  token.getApproveInstruction({ source: market.tokens, delegate, owner: market.user, amount });
const setAuthority = (market, owned, authorityType) =>
  token.getSetAuthorityInstruction({ owned, owner: market.user, authorityType, newAuthority: market.vault });

async function openStake({ user }, staker = user.address) {
  const [payer, newAccount] = await Promise.all([fundedSigner(localnet), generateKeyPairSigner()]);
  const programAddress = stake.STAKE_PROGRAM_ADDRESS;
  await runInstructions(localnet, payer, [
    getCreateAccountInstruction({ payer, newAccount, lamports: 5n * SOL, space: 200, programAddress }),
    stake.getInitializeInstruction({
      stake: newAccount.address,
      arg0: { staker, withdrawer: user.address },
      arg1: { unixTimestamp: 0, epoch: 0, custodian: STRANGER },
    }),
  ]);
  return newAccount.address;
}
const authorize = ({ user }, account, to, role) =>
  stake.getAuthorizeInstruction({ stake: account, authority: user, arg0: to, arg1: role });

/** Each gives the one instruction that steals. */
const THEFTS = {
  'a token account': (market) => setAuthority(market, market.tokens, token.AuthorityType.AccountOwner),
  'an unlimited approval': (market) => approve(market, 2n ** 64n - 1n),
  'a stake account': async (market) =>
    authorize(market, await openStake(market), market.vault, stake.StakeAuthorize.Withdrawer),
  'a mint': async (market) => {
    const { address } = await createMint(localnet, { authority: market.user });
    return setAuthority(market, address, token.AuthorityType.MintTokens);
  },
  'the wallet': (market) => getAssignInstruction({ account: market.user, programAddress: SLEEPER_ADDRESS }),
};

describe.each([
  ['simulateBundle', true],
  ['joined instructions', false],
])('a sequence previewed through %s', (_, jito) => {
  const through = async () => ({ chains: [chainOf(await localnet.openEndpoint({ jito }))] });

  /** The second steals only after the first. The third fails alone, and steals once the site wakes it. */
  function invention(market, theft) {
    const flag = createFlag(localnet);
    const last = getSleeperInstruction({ flag, always: [market.receive(0n)], asleep: [{ kind: 'fail' }] });
    const parts = [
      [getSetFlagInstruction(flag)],
      [getSleeperInstruction({ flag, always: [market.receive(0n)], awake: [theft] })],
      [last, market.sleeper([], [theft])],
    ];
    const wake = async () => {
      await runInstructions(localnet, await fundedSigner(localnet), [getSetFlagInstruction(flag)]);
      market.wake();
    };
    return { parts, wake };
  }

  describe.each(Object.entries(THEFTS))('cannot invent a state in which %s is gone already', (_, steal) => {
    test('in a batch', async () => {
      const market = await openMarket(localnet);
      const { parts, wake } = invention(market, await steal(market));
      const { guarded, review } = await guardBatch(market, parts, await through());
      expect(dangerCodes(review)).toContain('invented-state');
      await wake();
      expect(stoppedByGuard(await send(market, guarded[2]))).toBe(true);
    });

    test('in three requests, two of them left in flight', async () => {
      const market = await openMarket(localnet);
      const { parts, wake } = invention(market, await steal(market));
      const flying = [];
      for (const part of parts) {
        const options = { ...(await through()), inFlight: async () => [...flying] };
        flying.push(...(await guardBatch(market, [part], options)).guarded);
      }
      await wake();
      expect(stoppedByGuard(await send(market, flying[2]))).toBe(true);
    });
  });

  test('counts what the last would cost if it landed alone on an account that an earlier one closes', async () => {
    const market = await openMarket(localnet);
    const { user, tokens, mint } = market;
    const spare = await createTokenAccount(localnet, { mint, owner: user.address, associated: false });
    const close = token.getCloseAccountInstruction({
      account: tokens,
      destination: user.address,
      owner: user,
    });
    const move = token.getTransferInstruction({
      source: tokens,
      destination: spare,
      authority: user,
      amount: 1_000_000n,
    });
    const last = market.sleeper([FLOORS_ONLY], [market.give(1_000_000n), close]);
    const { review } = await guardBatch(market, [[move, close], [last]], await through());
    expect(worstIn(review.transactions[1], mint.address)).toBe(-1_000_000n);
    expect(dangerCodes(review)).toContain('nearly-all');
  });

  test('does not let a gift that may never come make a drain look small', async () => {
    const market = await openMarket(localnet, 1_000n);
    const flag = createFlag(localnet);
    const gift = [getSetFlagInstruction(flag), market.sleeper([market.receive(1_000_000n)])];
    const drain = getSleeperInstruction({ flag, asleep: [{ kind: 'fail' }], awake: [market.give(1_000n)] });
    const options = await through();
    const { guarded } = await guardBatch(market, [gift], options);
    const { review } = await guardBatch(market, [[drain]], { ...options, inFlight: async () => guarded });
    expect(dangerCodes(review)).toEqual(['nearly-all']);
  });

  test('does not count on an account that another transaction could take before it was yours', async () => {
    const market = await openMarket(localnet);
    const { mint, user, vault } = market;
    const owned = await createTokenAccount(localnet, { mint, owner: vault, amount: 70n, associated: false });
    const authorityType = token.AuthorityType.AccountOwner;
    const input = { owned, owner: createNoopSigner(vault), authorityType, newAuthority: user.address };
    const handOver = { kind: 'call', instruction: token.getSetAuthorityInstruction(input), vault };
    const options = await through();
    const { guarded } = await guardBatch(
      market,
      [[market.sleeper([], [setAuthority(market, owned, authorityType)])]],
      options,
    );
    const { review } = await guardBatch(market, [[market.sleeper([market.pay(SOL), handOver])]], {
      ...options,
      inFlight: async () => guarded,
    });
    expect([worstIn(review.total, mint.address), dangerCodes(review)]).toEqual([0n, ['shared-deposit']]);
  });
});

describe('a power that someone else holds today', () => {
  async function withAllowance(allowance = 10n) {
    const market = await openMarket(localnet, 1_000n);
    const delegate = await fundedSigner(localnet);
    const destination = await createTokenAccount(localnet, { mint: market.mint, owner: delegate.address });
    const grant = (amount = allowance, to = delegate.address) => approve(market, amount, to);
    const spend = (amount, authority = delegate) =>
      token.getTransferInstruction({ source: market.tokens, destination, authority, amount });
    const run = (signer, instruction) => runInstructions(localnet, signer, [instruction]);
    await run(market.user, grant());
    return { market, delegate, grant, spend, run };
  }

  test('is a danger each time that it is granted again, and the worst case adds them up', async () => {
    const { market, grant } = await withAllowance();
    const marked = (index) => [grant(), market.pay(BigInt(index))];
    const { review } = await guardBatch(market, [1, 2, 3].map(marked));
    expect([dangerCodes(review), worstIn(review.total, market.mint.address)]).toEqual([['approval'], -30n]);
  });

  describe.each([
    ['deltas', (market, script) => market.wire([market.sleeper([], script)])],
    [
      'floors',
      (market, script) =>
        market.wire([market.sleeper([], script), market.sleeper([])], { payer: market.sponsor }),
    ],
  ])('under %s', (mode, build) => {
    async function sleeping(market, script) {
      const sponsor = await fundedSigner(localnet);
      const made = await guardWires(localnet, market.user.address, [build({ ...market, sponsor }, script)]);
      expect([made.review.verdict, dangerCodes(made.review)]).toEqual(['guarded', []]);
      expect(made.review.total.countsFromToday).toBe(mode === 'floors');
      return () =>
        signAndSend(localnet, made.bytes, mode === 'floors' ? [market.user, sponsor] : [market.user]);
    }

    test.each([
      ['part of it is spent', ({ run, delegate, spend }) => run(delegate, spend(9n))],
      [
        'it is revoked',
        ({ run, market: { user, tokens } }) =>
          run(user, token.getRevokeInstruction({ source: tokens, owner: user })),
      ],
      [
        'another delegate has taken its place',
        ({ run, market, grant }) => run(market.user, grant(50n, STRANGER)),
      ],
    ])('is not granted again after %s', async (_, meanwhile) => {
      const stage = await withAllowance();
      const { market, grant } = stage;
      const sendIt = await sleeping(market, [grant()]);
      await meanwhile(stage);
      // What the delegate spent must not be what trips a floor.
      await mintTokens(localnet, market.mint, market.tokens, 9n);
      market.wake();
      expect(stoppedByGuard(await sendIt())).toBe(true);
    });

    test("is not a staker's again after the user has taken it back", async () => {
      const market = await openMarket(localnet);
      const account = await openStake(market, market.vault);
      const staker = (to) => authorize(market, account, to, stake.StakeAuthorize.Staker);
      const sendIt = await sleeping(market, [staker(market.vault)]);
      await runInstructions(localnet, market.user, [staker(market.user.address)]);
      market.wake();
      expect(stoppedByGuard(await sendIt())).toBe(true);
    });
  });

  test('may be used meanwhile without failing an honest transaction', async () => {
    const { market, delegate, spend, run } = await withAllowance();
    const { bytes } = await guardBatch(market, [[market.sleeper([market.give(100n)])]]);
    await run(delegate, spend(9n));
    await land(localnet, bytes, [market.user]);
    expect(market.tokenAmount()).toBe(891n);
  });

  test('is a danger where nothing can be put in front of the instructions to hold it', async () => {
    const { market } = await withAllowance();
    const { review } = await guardBatch(market, [[market.sleeper([FLOORS_ONLY, market.give(1n)])]]);
    expect([dangerCodes(review), worstIn(review.total, market.mint.address)]).toEqual([['dropped'], -1_000n]);
  });

  test('is used up as the preview used it up', async () => {
    const { market, delegate, spend } = await withAllowance();
    const { bytes } = await guardBatch(market, [[market.sleeper([spend(6n)], [spend(6n, market.user)])]]);
    const before = readData(localnet, market.tokens);
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user, delegate]))).toBe(true);
    expect(readData(localnet, market.tokens)).toEqual(before);
  });
});

describe('what arrives before a single transaction lands', () => {
  test.each([
    ['SOL', (market) => market.pay(50n * SOL), (market) => fund(localnet, market.user.address, 50n * SOL)],
    [
      'tokens',
      (market) => market.give(70n),
      (market) => mintTokens(localnet, market.mint, market.tokens, 70n),
    ],
  ])('cannot be taken by it: %s', async (_, take, deposit) => {
    const market = await openMarket(localnet);
    const made = await guardBatch(market, [[market.sleeper([], [take(market)])]]);
    expect(whyNotAutomatic(made.review, NO_LIMIT, [])).toBeNull();
    await deposit(market);
    market.wake();
    expect(stoppedByGuard(await send(market, made))).toBe(true);
  });

  test.each([
    ['is closed in the preview', 0n, (close) => [close]],
    ['does not exist yet', null, () => []],
  ])('cannot be taken from an account that %s', async (_, starting, shown) => {
    const market = await openMarket(localnet, starting);
    const { user, tokens, mint } = market;
    const close = token.getCloseAccountInstruction({
      account: tokens,
      destination: user.address,
      owner: user,
    });
    const made = await guardBatch(market, [[market.sleeper(shown(close), [market.give(70n), close])]]);
    await createTokenAccount(localnet, { mint, owner: user.address, amount: 70n });
    market.wake();
    expect(stoppedByGuard(await send(market, made))).toBe(true);
  });

  test('can be taken where only floors fit: that is said, is not red, and is never automatic', async () => {
    const market = await openMarket(localnet);
    const { review } = await guardBatch(market, [[market.sleeper([FLOORS_ONLY, market.pay(SOL)])]]);
    expect([review.verdict, dangerCodes(review), noticeCodes(review)]).toEqual([
      'guarded',
      [],
      ['floors-only'],
    ]);
    expect(review.total.countsFromToday).toBe(true);
    expect(whyNotAutomatic(review, NO_LIMIT, [])).toContain('counts from today');
  });
});

test('an account that the preview closes and funds again cannot be handed over instead', async () => {
  const market = await openMarket(localnet);
  const { user, vault } = market;
  const account = await openStake(market);
  const withdraw = stake.getWithdrawInstruction({
    stake: account,
    recipient: user.address,
    withdrawAuthority: user,
    args: 5n * SOL,
  });
  const refill = getTransferSolInstruction({ source: user, destination: account, amount: SOL / 100n });
  const first = await guardBatch(market, [[market.sleeper([withdraw])]]);
  const handOver = authorize(market, account, vault, stake.StakeAuthorize.Withdrawer);
  const needsFirst = {
    kind: 'if',
    gauge: { account, at: 'lamports' },
    is: 'at-least',
    bound: SOL,
    steps: [{ kind: 'fail' }],
  };
  const second = market.sleeper([needsFirst, refill], [handOver]);
  const guarded = await guardBatch(market, [[second]], {
    inFlight: async () => first.guarded,
    chains: [chainOf(await localnet.openEndpoint({ jito: true }))],
  });
  expect(noticeCodes(guarded.review)).toContain('sequenced');
  market.wake();
  expect(stoppedByGuard(await send(market, guarded))).toBe(true);
});

test('an account that the preview opens and gives away cannot get an approval instead', async () => {
  const market = await openMarket(localnet, null);
  const giveAway = setAuthority(market, market.tokens, token.AuthorityType.AccountOwner);
  const guarded = await guardBatch(market, [
    [market.openTokenAccount(), market.sleeper([giveAway], [approve(market, 9n)])],
  ]);
  market.wake();
  expect(stoppedByGuard(await send(market, guarded))).toBe(true);
});

test('the fee is lost when a transaction fails, whatever it promised', async () => {
  const market = await openMarket(localnet);
  const made = await guardBatch(market, [[market.sleeper([market.receiveSol(SOL)], [{ kind: 'fail' }])]]);
  market.wake();
  await send(market, made);
  const { total } = made.review;
  expect(lossesOf(total)).toEqual([{ asset: 'SOL', amount: total.fee + total.feeAllowance }]);
  expect(10n * SOL - market.lamports()).toBe(total.fee);
});
