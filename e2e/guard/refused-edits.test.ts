import { AccountRole, getU64Encoder } from '@solana/kit';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { LIGHTHOUSE } from '../../src/lighthouse/program.ts';
import { jupiterRfq } from '../../src/programs/trading/jupiter-rfq.ts';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { anchorTag } from '../../src/solana/anchor.ts';
import { INSTRUCTIONS_SYSVAR } from '../../src/solana/well-known.ts';
import { callsOf } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { createTokenAccount, SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { loadTrader } from '../programs/load.ts';
import { getBuyInstruction } from '../programs/trader.ts';
import { guardWire, openMarket, reviewWires } from './market.ts';
import { land, noticeCodes, noticesOf } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
for (const program of [PUMP, jupiterRfq.addresses[0]]) loadTrader(localnet.svm, program);
localnet.advance({ slots: 1 });

const asBuy = ({ user, tokens }, script) =>
  getBuyInstruction({ buyer: user.address, tokens, amount: 0n, maxLamports: SOL, script });

test('a fill of Jupiter’s RFQ gets only assertions that its makers accept, at its end, also on a retry', async () => {
  const market = await openMarket(localnet);
  const other = await createTokenAccount(localnet, {
    mint: market.mint,
    owner: market.user.address,
    associated: false,
  });
  const fill = (amount) => {
    const { accounts, data } = asBuy(market, [market.pay(amount)]);
    return market.wire([
      {
        programAddress: jupiterRfq.addresses[0],
        accounts: [...accounts, { address: other, role: AccountRole.WRITABLE }],
        data: Uint8Array.of(...anchorTag('fill'), ...getU64Encoder().encode(0n), ...data.slice(16)),
      },
    ]);
  };
  const first = await guardWire(market, fill(SOL));
  const retry = await guardWire(market, fill(SOL + 1n), {
    inFlight: async () => first.guarded,
    mayUseV1: true,
  });
  for (const { bytes, review } of [first, retry]) {
    const [own, ...added] = callsOf(decodeWire(bytes));
    expect([levelOf(review), own.program, added.length > 0]).toEqual([
      'green',
      jupiterRfq.addresses[0],
      true,
    ]);
    expect(
      added.filter(({ program, data }) => program !== LIGHTHOUSE || ![5, 6, 9, 10].includes(data[0])),
    ).toEqual([]);
  }
  await land(localnet, retry.bytes, [market.user]);
});

/** Reads just past the end that the Instructions sysvar has with this one instruction. Only an added one puts data there. */
function watchingForEdits(build, steps) {
  const at = (offset) =>
    build({
      kind: 'if',
      gauge: { account: INSTRUCTIONS_SYSVAR, at: offset },
      is: 'at-least',
      bound: 1n,
      steps,
    });
  const { accounts, data } = at(1_000);
  return at(42 + 33 * accounts.length + data.length + 20);
}

describe.each([
  ['an unknown program', (market, script) => market.sleeper(script), 'red'],
  ['a known program', asBuy, 'amber'],
])('%s', (_, call, level) => {
  test.each([
    ['fails', () => [{ kind: 'fail' }]],
    ['takes a tax', (market) => [market.pay(SOL / 10n)]],
  ])(
    'that %s once anything is added is said to refuse it, and can be signed as it is',
    async (_, reaction) => {
      const market = await openMarket(localnet);
      const wire = market.wire([
        watchingForEdits((step) => call(market, [market.pay(SOL), step]), reaction(market)),
      ]);
      const { review, guarded, unguarded } = await reviewWires(market, [wire]);
      expect([levelOf(review), review.verdict, guarded, noticeCodes(review)]).toEqual([
        level,
        'not-guarded',
        null,
        ['refuses-guard'],
      ]);
      expect(noticesOf(review)[0]).toContain('refuses added instructions');
      await land(localnet, unguarded[0].bytes, [market.user]);
    },
  );
});
