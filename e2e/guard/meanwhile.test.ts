import { AccountRole, getAddressEncoder, getProgramDerivedAddress } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import {
  getCloseAccountInstruction,
  getCreateAssociatedTokenIdempotentInstruction,
  getSyncNativeInstruction,
  getTransferInstruction,
  TOKEN_PROGRAM_ADDRESS,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { PUMP } from '../../src/programs/trading/pump.ts';
import {
  associatedAddress,
  createMint,
  createTokenAccount,
  putAccount,
  randomAddress,
  readLamports,
  SOL,
  WRAPPED_SOL,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { loadTrader } from '../programs/load.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { getBuyInstruction } from '../programs/trader.ts';
import { guardWire, HOLDS, openMarket, send } from './market.ts';
import { dangerCodes, land, stoppedByGuard, worstIn } from './world.ts';

// What happens on a busy chain between the preview and the landing, and is nobody's attack.

const localnet = await startLocalnet();
afterAll(() => localnet.close());
loadTrader(localnet.svm, PUMP);

const listing = (instruction, address, role = AccountRole.WRITABLE) => ({
  ...instruction,
  accounts: [...instruction.accounts, { address, role }],
});
const swap = (market) => market.sleeper([market.pay(SOL), market.receive(500n)]);

async function unusedAddress() {
  const seeds = [getAddressEncoder().encode(randomAddress())];
  return (await getProgramDerivedAddress({ programAddress: SLEEPER_ADDRESS, seeds }))[0];
}

async function expectGreenAndLands(market, { review, bytes }) {
  expect([dangerCodes(review), levelOf(review)]).toEqual([[], 'green']);
  await land(localnet, bytes, [market.user]);
}

describe.each(HOLDS)('with %s', (hold, held) => {
  const SWAPS = {
    'a purchase': [1_000n, (market) => [held(swap(market))]],
    'a first purchase': [null, (market) => [market.openTokenAccount(), held(swap(market))]],
    'a purchase with most of the wallet': [
      1_000n,
      (market) => [held(market.sleeper([market.pay(6n * SOL), market.receive(500n)]))],
    ],
    'a sale': [1_000n, (market) => [held(market.sleeper([market.give(600n), market.receiveSol(SOL)]))]],
    'a sale of everything': [
      600n,
      (market) => [held(market.sleeper([market.give(600n), market.receiveSol(SOL)]))],
    ],
    'a purchase that lists an unused account': [
      null,
      async (market) => [market.openTokenAccount(), held(listing(swap(market), await unusedAddress()))],
    ],
    'a purchase through wrapped SOL': [
      null,
      async (market) => {
        const { user, vault } = market;
        const mint = WRAPPED_SOL;
        const [ata, pool] = await Promise.all([user.address, vault].map((it) => associatedAddress(mint, it)));
        const open = (ata, owner) =>
          getCreateAssociatedTokenIdempotentInstruction({ payer: user, ata, owner, mint: mint.address });
        await land(localnet, market.wire([open(pool, vault)]), [user]);
        const pay = getTransferInstruction({ source: ata, destination: pool, authority: user, amount: SOL });
        return [
          open(ata, user.address),
          getTransferSolInstruction({ source: user, destination: ata, amount: SOL }),
          getSyncNativeInstruction({ account: ata }),
          market.openTokenAccount(),
          held(market.sleeper([pay, market.receive(500n)])),
          getCloseAccountInstruction({ account: ata, destination: user.address, owner: user }),
        ];
      },
    ],
  };

  test.each(Object.entries(SWAPS))('%s that was dropped twice is tried again', async (_, [tokens, build]) => {
    const market = await openMarket(localnet, tokens);
    const [instructions, flying] = [await build(market), []];
    const attempt = () => guardWire(market, market.wire(instructions), { inFlight: async () => flying });
    flying.push(...(await attempt()).guarded);
    flying.push(...(await attempt()).guarded);
    await expectGreenAndLands(market, await attempt());
  });

  test('a sale of everything is no retry of one that paid far less', async () => {
    const market = await openMarket(localnet, 600n);
    const sale = (price) =>
      market.wire([held(market.sleeper([market.give(600n), market.receiveSol(price)]))]);
    const { guarded } = await guardWire(market, sale(SOL / 2n));
    const { review } = await guardWire(market, sale(SOL), { inFlight: async () => guarded });
    expect(dangerCodes(review)).toEqual(hold === 'floors' ? ['nearly-all'] : []);
  });

  const passing = (market, left) => [market.pay(SOL), market.receive(900_000n), market.give(900_000n - left)];

  test.each([
    ['less is left over', 0n, 7n, 0n],
    ['older dust is used up', 100n, 0n, -10n],
  ])('a route lands where %s', async (_, start, previewed, left) => {
    const market = await openMarket(localnet, start);
    const route = market.sleeper(passing(market, previewed), passing(market, left));
    const preview = await guardWire(market, market.wire([held(route)]));
    market.wake();
    await expectGreenAndLands(market, preview);
    expect([market.tokenAmount() - start, worstIn(preview.review.total, market.mint.address)]).toEqual([
      left,
      left,
    ]);
  });

  test('more than dust is not taken from a token that a route passes through', async () => {
    const market = await openMarket(localnet, 100n);
    const route = market.sleeper(passing(market, 0n), passing(market, -11n));
    const preview = await guardWire(market, market.wire([held(route)]));
    market.wake();
    expect(stoppedByGuard(await send(market, preview))).toBe(true);
  });

  test('a few units of a scarce token are no dust', async () => {
    const market = await openMarket(localnet);
    const mint = await createMint(localnet);
    const own = (amount, associated) =>
      createTokenAccount(localnet, { mint, owner: market.user.address, amount, associated });
    const [a, b] = [await own(5_000n, true), await own(5_000n, false)];
    const move = (source, destination) =>
      getTransferInstruction({ source, destination, authority: market.user, amount: 9n });
    const { review } = await guardWire(market, market.wire([held(market.sleeper([move(a, b), move(b, a)]))]));
    expect(worstIn(review.total, mint.address)).toBe(0n);
  });

  const openAs = (address, owner) =>
    putAccount(localnet, { address, owner, data: new Uint8Array(200), lamports: SOL });

  test('someone else opens an account of the program that the swap lists and does not use', async () => {
    const [market, shared] = [await openMarket(localnet), await unusedAddress()];
    const preview = await guardWire(market, market.wire([held(listing(swap(market), shared))]));
    openAs(shared, SLEEPER_ADDRESS);
    await expectGreenAndLands(market, preview);
  });

  test('someone else opens a token account that a known program lists and does not use', async () => {
    const [market, shared] = [await openMarket(localnet), await unusedAddress()];
    const terms = { buyer: market.user.address, tokens: market.tokens, amount: 0n, maxLamports: SOL };
    const buy = getBuyInstruction({ ...terms, script: [market.pay(SOL)] });
    const preview = await guardWire(market, market.wire([held(listing(buy, shared))]));
    openAs(shared, TOKEN_PROGRAM_ADDRESS);
    await expectGreenAndLands(market, preview);
  });

  test.each([
    ['a token account', TOKEN_PROGRAM_ADDRESS],
    ["another callable program's", PUMP],
  ])('an unused account within reach of an unknown program may not become %s', async (_, program) => {
    const [market, unused] = [await openMarket(localnet), await unusedAddress()];
    const call = listing(listing(swap(market), unused), program, AccountRole.READONLY);
    const preview = await guardWire(market, market.wire([held(call)]));
    openAs(unused, program);
    expect(stoppedByGuard(await send(market, preview))).toBe(true);
  });

  test.each([
    ['another order in a book of 20 kB', 20_000, 9_000],
    ['another order in a book of 600 kB', 600_000, 9_000],
    ["the user's own order in a book of 600 kB", 600_000, 5_000],
  ])('a keeper fills %s', async (_, size, filled) => {
    const market = await openMarket(localnet);
    const book = {
      address: randomAddress(),
      owner: SLEEPER_ADDRESS,
      data: new Uint8Array(size),
      lamports: 9n * SOL,
    };
    book.data.set(getAddressEncoder().encode(market.user.address), 5_000);
    putAccount(localnet, book);
    const preview = await guardWire(market, market.wire([held(listing(swap(market), book.address))]));
    putAccount(localnet, { ...book, data: book.data.fill(7, filled, filled + 64) });
    await expectGreenAndLands(market, preview);
  });

  test("an older token account's spare rent takes no room, and is in the worst case", async () => {
    const market = await openMarket(localnet);
    const wire = market.wire([held(market.sleeper([market.give(1n)]))]);
    const fresh = await guardWire(market, wire);
    const spare = 2_039_280n - readLamports(localnet, market.tokens);
    const topUp = (amount) => {
      const account = localnet.svm.getAccount(market.tokens);
      localnet.svm.setAccount({ ...account, lamports: account.lamports + amount });
      return guardWire(market, wire);
    };
    const [older, richer] = [await topUp(spare), await topUp(1n)];
    const worstOf = ({ review }) => worstIn(review.total, 'SOL');
    expect(spare).toBeGreaterThan(0n);
    expect([older.bytes.length, worstOf(older)]).toEqual([fresh.bytes.length, worstOf(fresh) - spare]);
    expect([richer.bytes.length > fresh.bytes.length, worstOf(richer)]).toEqual([true, worstOf(fresh)]);
    await expectGreenAndLands(market, older);
  });
});
