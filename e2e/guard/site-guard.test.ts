import { AccountRole, generateKeyPairSigner } from '@solana/kit';
import {
  getAssignInstruction,
  getTransferSolInstruction,
  SYSTEM_PROGRAM_ADDRESS,
} from '@solana-program/system';
import { getCloseAccountInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { assertionsFor } from '../../src/lighthouse/assertions.ts';
import { deltasFor, findMemory } from '../../src/lighthouse/memory.ts';
import { addressBytes } from '../../src/solana/addresses.ts';
import {
  createNonceAccount,
  createTokenAccount,
  fundedSigner,
  SOL,
  signAndSend,
  signWire,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { guardWire, openMarket, paddedTo, reviewWires, send, sponsoredWire } from './market.ts';
import {
  dangerCodes,
  guardWires,
  land,
  noticeCodes,
  previewReady,
  requestFor,
  stoppedByGuard,
  worstIn,
} from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const asInstructions = (assertions, writable = []) =>
  assertions.map(({ program, accounts, data }) => ({
    programAddress: program,
    accounts: accounts.map((address) => ({
      address,
      role: writable.includes(address) ? AccountRole.WRITABLE : AccountRole.READONLY,
    })),
    data,
  }));

/** All that a trade of 1 SOL for 100 tokens needs, by name. */
function claimsFor({ user, tokens }) {
  const on = (account) => (check) => ({ account, check });
  const [wallet, token] = [on(user.address), on(tokens)];
  return {
    'the wallet’s floor': wallet({ kind: 'lamports', operator: '>=', value: 8_950_000_000n }),
    'the wallet’s owner program': wallet({ kind: 'program', operator: '==', value: SYSTEM_PROGRAM_ADDRESS }),
    'the wallet’s length': wallet({ kind: 'dataLength', operator: '==', value: 0n }),
    'the tokens’ floor': token({ kind: 'tokenAmount', operator: '>', value: 1_000_094n }),
    'the delegate': token({ kind: 'tokenDelegate', value: null }),
    'the close authority': token({ kind: 'tokenCloseAuthority', value: null }),
    'the tokens’ owner': token({
      kind: 'bytes',
      offset: 32,
      operator: '==',
      value: addressBytes(user.address),
    }),
  };
}

const asserting = (claims) => asInstructions(assertionsFor(Object.values(claims), false));
const trade = (market, theft = [market.pay(5n * SOL)]) =>
  market.sleeper([market.pay(SOL), market.receive(100n)], theft);
const reviewSigned = async (market, instructions) =>
  (await reviewWires(market, [await sponsoredWire(market, instructions)])).review;

describe('a transaction that the site guarded before it co-signed', () => {
  test('is green, with the worst case that its assertions enforce', async () => {
    const market = await openMarket(localnet);
    const wire = await sponsoredWire(market, [trade(market), ...asserting(claimsFor(market))]);
    const { bytes, review } = await guardWire(market, wire);
    expect([levelOf(review), review.transactions[0].heldBy, bytes, review.total.countsFromToday]).toEqual([
      'green',
      'site',
      wire,
      true,
    ]);
    expect([worstIn(review.total, 'SOL'), worstIn(review.total, market.mint.address)]).toEqual([
      -1_050_000_000n,
      95n,
    ]);
    await land(localnet, bytes, [market.user]);
  });

  test('cannot steal', async () => {
    const market = await openMarket(localnet);
    const theft = [
      market.pay(SOL),
      market.receive(100n),
      getAssignInstruction({ account: market.user, programAddress: SLEEPER_ADDRESS }),
    ];
    const guarded = await guardWire(
      market,
      await sponsoredWire(market, [trade(market, theft), ...asserting(claimsFor(market))]),
    );
    market.wake();
    expect(stoppedByGuard(await send(market, guarded))).toBe(true);
  });

  test('counts a tip that follows the assertions', async () => {
    const market = await openMarket(localnet);
    const review = await reviewSigned(market, [
      trade(market),
      ...asserting(claimsFor(market)),
      market.pay(1_000n),
    ]);
    expect([levelOf(review), worstIn(review.total, 'SOL')]).toEqual(['green', -1_050_001_000n]);
  });

  test.each(Object.keys(claimsFor({ user: { address: SLEEPER_ADDRESS } })))(
    'is red without %s',
    async (name) => {
      const market = await openMarket(localnet);
      const { [name]: _, ...others } = claimsFor(market);
      expect(levelOf(await reviewSigned(market, [trade(market), ...asserting(others)]))).toBe('red');
    },
  );

  test.each([
    ['come before the theft', (market, assertions) => [...assertions, trade(market)], 100n],
    [
      'are followed by another call',
      (market, assertions) => [trade(market), ...assertions, market.holder()],
      0n,
    ],
    [
      'are followed by a transfer of tokens',
      (market, assertions) => [trade(market), ...assertions, market.give(3n)],
      0n,
    ],
  ])('is red where they %s', async (_, arrange, lower) => {
    const market = await openMarket(localnet);
    const claims = claimsFor(market);
    claims['the tokens’ floor'].check.value -= lower;
    const review = await reviewSigned(market, arrange(market, asserting(claims)));
    expect(dangerCodes(review)).toEqual(['already-signed']);
  });

  test('is red, and says so, where they leave out a token account', async () => {
    const market = await openMarket(localnet);
    const other = await createTokenAccount(localnet, {
      mint: market.mint,
      owner: market.user.address,
      amount: 9n,
      associated: false,
    });
    const review = await reviewSigned(market, [
      market.holder(other),
      trade(market),
      ...asserting(claimsFor(market)),
    ]);
    expect(noticeCodes(review)).toEqual(['already-signed', 'site-guard']);
  });

  test('is red where a floor leaves the site far more than the preview takes', async () => {
    const market = await openMarket(localnet);
    const claims = claimsFor(market);
    claims['the wallet’s floor'].check.value = 5n * SOL;
    const review = await reviewSigned(market, [trade(market), ...asserting(claims)]);
    expect([dangerCodes(review), worstIn(review.total, 'SOL')]).toEqual([['loose-limit'], -5n * SOL]);
  });

  test('is red where they leave out an account that an earlier part closes, since that part may never land', async () => {
    const market = await openMarket(localnet, 0n);
    const { user, tokens } = market;
    const close = getCloseAccountInstruction({ account: tokens, destination: user.address, owner: user });
    const wallet = Object.values(claimsFor(market)).slice(0, 3);
    wallet[0].check.value = 10n * SOL - 5_000n;
    const last = await sponsoredWire(market, [market.holder(tokens), ...asserting(wallet)]);
    const { review } = await reviewWires(market, [market.wire([close]), last]);
    expect([review.transactions[1].heldBy, levelOf(review)]).toEqual([null, 'red']);
  });

  test('is red where they leave out the address at which the user would receive a token', async () => {
    const market = await openMarket(localnet, null);
    const wallet = Object.values(claimsFor(market)).slice(0, 3);
    wallet[0].check.value = 10n * SOL;
    const levelWith = async (account) =>
      levelOf(await reviewSigned(market, [market.holder(account), ...asserting(wallet)]));
    expect([
      await levelWith(market.tokens),
      await levelWith((await generateKeyPairSigner()).address),
    ]).toEqual(['red', 'green']);
  });

  test('is green too where it is unsigned and has no room for ours', async () => {
    const market = await openMarket(localnet);
    const { review } = await guardWire(
      market,
      paddedTo(1232, market, [trade(market), ...asserting(claimsFor(market))]),
    );
    expect([levelOf(review), review.transactions[0].heldBy]).toEqual(['green', 'site']);
  });
});

describe('a site’s delta', () => {
  /** The wallet is held by a delta alone, so the review is only as good as that. */
  async function reviewWith(arrange) {
    const market = await openMarket(localnet, null);
    const user = market.user.address;
    const deltaIn = (memory, account = user) => {
      const check = { kind: 'delta', measure: { of: 'lamports' }, operator: '>=', value: -SOL };
      const { writes, checks } = deltasFor([{ account, check }], memory);
      return asInstructions([...writes, ...checks], [user, memory.address]);
    };
    const memory = findMemory(user, () => false);
    const [write, check, close] = deltaIn(memory);
    const decoy = deltaIn(findMemory(user, (it) => it === memory.address));
    const call = market.sleeper([market.pay(SOL)], [market.pay(5n * SOL)]);
    const pins = asserting(Object.values(claimsFor(market)).slice(1, 3));
    // The vault is a bare address off the curve, as an unopened token account of the user's could be.
    const seal = asserting([
      { account: market.vault, check: { kind: 'dataLength', operator: '==', value: 0n } },
    ]);
    const [otherWrite] = deltaIn(memory, SLEEPER_ADDRESS);
    return reviewSigned(market, [
      ...seal,
      ...arrange({ write, call, check, close, decoy, otherWrite, market }),
      ...pins,
    ]);
  }

  test('holds the change, whatever arrives first', async () => {
    const review = await reviewWith(({ write, call, check, close }) => [write, call, check, close]);
    expect([levelOf(review), worstIn(review.total, 'SOL'), review.total.countsFromToday]).toEqual([
      'green',
      -SOL,
      false,
    ]);
  });

  test('counts from today where an account could be filled first, emptied and closed again', async () => {
    const review = await reviewWith(({ write, check, close, market }) => {
      const unused = { account: market.tokens, check: { kind: 'dataLength', operator: '==', value: 0n } };
      return [write, market.holder(market.tokens), market.pay(SOL), check, close, ...asserting([unused])];
    });
    expect([levelOf(review), review.total.countsFromToday]).toEqual(['green', true]);
  });

  test.each([
    ['is stored after the theft', ({ write, call, check, close }) => [call, write, check, close]],
    [
      'is stored again after the theft',
      ({ write, call, check, close }) => [write, call, write, check, close],
    ],
    ['is of another account', ({ otherWrite, call, check, close }) => [otherWrite, call, check, close]],
    ['keeps the memory’s rent', ({ write, call, check }) => [write, call, check]],
    [
      'is paid by the rent of another memory',
      ({ write, call, check, close, decoy }) => [decoy[0], write, call, decoy[2], check, close],
    ],
  ])('counts for nothing where it %s', async (_, arrange) => {
    const review = await reviewWith(arrange);
    expect([
      levelOf(review),
      worstIn(review.total, 'SOL'),
      review.transactions[0].verdict === 'will-fail',
    ]).toEqual(['red', -10n * SOL, false]);
  });
});

describe.each([false, true])('our own guarded bytes (durable: %s)', (durable) => {
  test.each(['has signed', 'is in flight'])(
    'are green and untouched for a second account, where the first %s',
    async (how) => {
      const market = await openMarket(localnet, null);
      const second = await fundedSigner(localnet);
      const accounts = [market.user.address, second.address];
      const share = (amount) =>
        getTransferSolInstruction({ source: second, destination: market.vault, amount });
      const call = market.sleeper([market.pay(SOL), share(SOL), market.receive(100n)], [share(5n * SOL)]);
      const nonce = durable ? await createNonceAccount(localnet, market.user.address) : undefined;
      localnet.advance({ slots: 1 });
      const first = await guardWire(market, market.wire([market.openTokenAccount(), call], { nonce }), {
        accounts,
      });

      const wire = how === 'has signed' ? await signWire(first.bytes, [market.user]) : first.bytes;
      const { bytes, review } = await guardWires(localnet, second.address, [wire], {
        accounts,
        inFlight: async () => first.guarded,
      });
      expect([levelOf(review), bytes, review.total.changes]).toEqual([
        'green',
        wire,
        first.review.total.changes,
      ]);
      market.wake();
      expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user, second]))).toBe(true);
    },
  );
});

test('our own guarded bytes are red for an account that they did not cover', async () => {
  const market = await openMarket(localnet);
  const second = await fundedSigner(localnet);
  const theft = getTransferSolInstruction({ source: second, destination: market.vault, amount: SOL });
  const first = await guardWire(market, market.wire([market.sleeper([market.pay(1n)], [theft])]));
  const { review } = await previewReady(
    requestFor(localnet, second.address, [await signWire(first.bytes, [market.user])]),
  );
  expect(levelOf(review)).toBe('red');
});
