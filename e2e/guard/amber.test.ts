import { AccountRole, generateKeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import {
  getApproveInstruction,
  getCloseAccountInstruction,
  getTransferInstruction,
} from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { squads } from '../../src/programs/services/squads.ts';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { anchorTag } from '../../src/solana/anchor.ts';
import { staking } from '../localnet/fixtures/stake.ts';
import {
  createMint,
  createNonceAccount,
  createTokenAccount,
  fundedSigner,
  SOL,
  STRANGER,
  signWire,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { loadTrader } from '../programs/load.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { getBuyInstruction } from '../programs/trader.ts';
import { openMarket, paddedTo, reviewWires, sponsoredWire } from './market.ts';
import { chainOf, dangerCodes, land, noticeCodes, worstIn } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
loadTrader(localnet.svm, PUMP);
loadTrader(localnet.svm, squads.addresses[0]);
localnet.advance({ slots: 1 });

/** Pump's stand-in takes 1 SOL, and a seller hands over 100 tokens. */
async function buying({ maxLamports = 1_050_000_000n, also = () => [] } = {}) {
  const market = await openMarket(localnet);
  const seller = await generateKeyPairSigner();
  const source = await createTokenAccount(localnet, {
    mint: market.mint,
    owner: seller.address,
    amount: 100n,
  });
  const { accounts, ...transfer } = market.give(100n);
  const deliver = {
    ...transfer,
    accounts: [
      { ...accounts[0], address: source },
      accounts[0],
      { address: seller.address, role: AccountRole.READONLY_SIGNER },
    ],
  };
  const script = [market.pay(SOL), deliver, ...also(market)];
  const buy = getBuyInstruction({
    buyer: market.user.address,
    tokens: market.tokens,
    amount: 100n,
    maxLamports,
    script,
  });
  const coSigned = (instructions) => signWire(market.wire(instructions), [seller]);
  return { market, seller, buy, coSigned };
}

describe('a co-signed trade on a known program', () => {
  test('is amber, and shows the limits that its instruction states', async () => {
    const { market, buy, coSigned } = await buying();
    const { review, guarded, unguarded } = await reviewWires(market, [await coSigned([buy])]);
    expect([levelOf(review), guarded, dangerCodes(review)]).toEqual(['amber', null, []]);
    expect(review.total.changes).toMatchObject([
      { expected: -SOL, limit: null, stated: -1_050_000_000n },
      { expected: 100n, limit: null, stated: 100n },
    ]);
    expect(worstIn({ worstCase: review.total.statedCase }, 'SOL')).toBe(-1_050_010_000n);
    expect(worstIn(review.total, market.mint.address)).toBe(-1_000_000n);
    await land(localnet, unguarded[0].bytes, [market.user]);
  });

  test('is red where its limit is looser than the site’s cap', async () => {
    const { market, buy, coSigned } = await buying({ maxLamports: 2n * SOL });
    expect(dangerCodes((await reviewWires(market, [await coSigned([buy])])).review)).toEqual(['loose-limit']);
  });

  test('is red where the preview shows a danger', async () => {
    const also = ({ tokens, user }) => [
      getApproveInstruction({ source: tokens, delegate: STRANGER, owner: user, amount: 1n }),
    ];
    const { market, buy, coSigned } = await buying({ also });
    expect(dangerCodes((await reviewWires(market, [await coSigned([buy])])).review)).toEqual(['approval']);
  });

  test.each([
    ['beside an unknown program', (buy, market) => [buy, market.sleeper([])]],
    [
      'where it is handed one',
      (buy) => [
        { ...buy, accounts: [...buy.accounts, { address: SLEEPER_ADDRESS, role: AccountRole.READONLY }] },
      ],
    ],
    [
      'beside a multisig that runs its caller’s instructions',
      (buy) => [
        {
          ...buy,
          programAddress: squads.addresses[0],
          data: Uint8Array.of(...anchorTag('vault_transaction_execute'), ...buy.data.slice(8)),
        },
      ],
    ],
  ])('is red %s', async (_, arrange) => {
    const { market, buy, coSigned } = await buying();
    const { review } = await reviewWires(market, [await coSigned(arrange(buy, market))]);
    expect([review.verdict, dangerCodes(review)]).toEqual(['not-guarded', ['already-signed']]);
  });

  test('is red on a network where the program is not listed', async () => {
    const { market, buy, coSigned } = await buying();
    const { review } = await reviewWires(market, [await coSigned([buy])], {
      chains: [chainOf(localnet, 'custom')],
    });
    expect(levelOf(review)).toBe('red');
  });
});

test('a route too full for every assertion is amber, with what fits to approve', async () => {
  const { market, seller, buy } = await buying();
  const empty = await createTokenAccount(localnet, {
    mint: await createMint(localnet),
    owner: market.user.address,
  });
  const route = { ...buy, accounts: [...buy.accounts, { address: empty, role: AccountRole.WRITABLE }] };
  const { review, guarded } = await reviewWires(market, [paddedTo(1232 - 86, market, [route])]);
  expect([levelOf(review), review.verdict]).toEqual(['amber', 'partly-guarded']);
  expect(noticeCodes(review)).toContain('dropped');
  await land(localnet, guarded[0].bytes, [market.user, seller]);
});

test('a sponsor who takes back the rent of an emptied account is amber', async () => {
  const market = await openMarket(localnet, 0n);
  const close = getCloseAccountInstruction({
    account: market.tokens,
    destination: STRANGER,
    owner: market.user,
  });
  expect(levelOf((await reviewWires(market, [await sponsoredWire(market, [close])])).review)).toBe('amber');
});

test('amber states no limit where a program that holds the signature states none', async () => {
  const { market, buy, coSigned } = await buying();
  const unread = { ...buy, data: Uint8Array.of(...anchorTag('unheard_of'), ...buy.data.slice(8)) };
  const { review } = await reviewWires(market, [await coSigned([unread])]);
  expect([levelOf(review), review.total.statedCase, review.total.changes[0].stated]).toEqual([
    'amber',
    undefined,
    undefined,
  ]);
});

test('a move into an account that the site could make again as its own is red', async () => {
  const market = await openMarket(localnet);
  const { mint, tokens: source, user } = market;
  const destination = await createTokenAccount(localnet, { mint, owner: user.address, associated: false });
  const move = getTransferInstruction({ source, destination, authority: user, amount: 100n });
  const { review } = await reviewWires(market, [await sponsoredWire(market, [move])]);
  expect([levelOf(review), review.total.statedCase, worstIn(review.total, mint.address)]).toEqual([
    'red',
    undefined,
    -100n,
  ]);
});

test('a floor is not passed off as a limit that the program states', async () => {
  const { market, buy } = await buying({ maxLamports: 2n * SOL });
  const { review } = await reviewWires(market, [paddedTo(1232 - 62, market, [buy])]);
  expect([review.verdict, dangerCodes(review)]).toEqual(['partly-guarded', ['loose-limit']]);
  expect(worstIn({ worstCase: review.total.statedCase }, 'SOL')).toBeLessThan(-2n * SOL);
});

test('a co-signed durable payment into a stake account that only an earlier part opens is red', async () => {
  const market = await openMarket(localnet);
  const { user } = market;
  const { address, instructions } = await staking(user, SOL);
  const [sponsor, nonce] = [await fundedSigner(localnet), await createNonceAccount(localnet, user.address)];
  localnet.advance({ slots: 1 });
  const fund = getTransferSolInstruction({ source: user, destination: address, amount: SOL });
  const last = await signWire(market.wire([fund], { payer: sponsor, nonce }), [sponsor]);
  const { review } = await reviewWires(market, [market.wire(instructions), last]);
  expect(dangerCodes(review)).toEqual(['unsure-arrival']);
});
