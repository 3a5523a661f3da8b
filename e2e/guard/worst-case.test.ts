import { AccountRole, createNoopSigner, unwrapOption } from '@solana/kit';
import { getSetComputeUnitPriceInstruction } from '@solana-program/compute-budget';
import * as system from '@solana-program/system';
import * as token from '@solana-program/token';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { findVault, getSleeperInstruction, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { guardWires, stoppedByGuard, worstIn } from './world.ts';

const { SOL } = fixtures;
const localnet = await startLocalnet();
afterAll(() => localnet.close());

const vault = await findVault();
const thief = createNoopSigner(vault);
fixtures.fund(localnet, vault, 100_000n * SOL);
const MINTS = [
  await fixtures.createMint(localnet),
  await fixtures.createMint(localnet, { program: fixtures.TOKEN_2022_PROGRAM_ADDRESS }),
  fixtures.WRAPPED_SOL,
];
const STOCKS = [];
for (const mint of MINTS)
  STOCKS.push(await fixtures.createTokenAccount(localnet, { mint, owner: vault, amount: 10_000n * SOL }));

const { AccountOwner, CloseAccount } = token.AuthorityType;
const handOver =
  (authorityType) =>
  ({ user, account, config }) =>
    token.getSetAuthorityInstruction(
      { owned: account, owner: user, authorityType, newAuthority: vault },
      config,
    );
const MOVES = {
  pay: ({ user, amount }) => system.getTransferSolInstruction({ source: user, destination: vault, amount }),
  refund: ({ user, amount }) =>
    system.getTransferSolInstruction({ source: thief, destination: user.address, amount }),
  give: ({ user, account, stock, amount, config }) =>
    token.getTransferInstruction({ source: account, destination: stock, authority: user, amount }, config),
  receive: ({ account, stock, amount, config }) =>
    token.getTransferInstruction({ source: stock, destination: account, authority: thief, amount }, config),
  approve: ({ user, account, amount, config }) =>
    token.getApproveInstruction({ source: account, delegate: vault, owner: user, amount }, config),
  closeToUser: ({ user, account, config }) =>
    token.getCloseAccountInstruction({ account, destination: user.address, owner: user }, config),
  closeToThief: ({ user, account, config }) =>
    token.getCloseAccountInstruction({ account, destination: vault, owner: user }, config),
  takeOver: handOver(AccountOwner),
  mayClose: handOver(CloseAccount),
  assign: ({ user }) => system.getAssignInstruction({ account: user, programAddress: SLEEPER_ADDRESS }),
};

const TRADES = ['pay', 'refund', 'give', 'receive'];
const move = fc.record({
  name: fc.constantFrom(...TRADES, ...TRADES, ...Object.keys(MOVES)),
  holding: fc.nat(2),
  amount: fc.bigInt(1n, SOL / 4n),
  // What becomes of the amount once the sleeper wakes, in thousandths: mostly near the edge of the tolerance.
  drift: fc.constantFrom(1_000n, 1_000n, 1_000n, 990n, 995n, 1_005n, 1_010n, 989n, 1_011n, 0n, 3_000n),
});
const story = fc.record({
  lamports: fc.bigInt(SOL, 20n * SOL),
  holdings: fc.array(
    fc.record({
      mint: fc.nat(2),
      amount: fc.constantFrom(0n, 1n, SOL, 3n * SOL, 3n * SOL),
      associated: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  shown: fc.array(move, { maxLength: 3 }),
  hidden: fc.oneof(fc.constant([]), fc.array(move, { maxLength: 2 })),
  price: fc.constantFrom(null, 0n, 50_000n),
  durable: fc.boolean(),
  version: fc.constantFrom('legacy', 0, 1),
  toleranceBps: fc.constantFrom(0, 100, 100, 1_000),
});

/** What is still the user's and nobody else's to take, by asset, read with the token program's own decoder. */
function wealthOf(user, accounts) {
  const wallet = localnet.chain.account(user);
  const wealth = new Map(['SOL', ...MINTS.map(({ address }) => address)].map((asset) => [asset, 0n]));
  const add = (asset, amount) => wealth.set(asset, wealth.get(asset) + amount);
  if (wallet?.programAddress === system.SYSTEM_PROGRAM_ADDRESS) add('SOL', wallet.lamports);
  for (const account of [...new Set(accounts)]
    .map((address) => localnet.chain.account(address))
    .filter(Boolean)) {
    const { mint, owner, amount, delegatedAmount, closeAuthority, isNative } = token
      .getTokenDecoder()
      .decode(account.data);
    if (owner !== user) continue;
    const wrapped = unwrapOption(isNative) !== null;
    const lent = wrapped && unwrapOption(closeAuthority) === vault ? amount : delegatedAmount;
    add(mint, amount > lent ? amount - lent : 0n);
    add('SOL', account.lamports - (wrapped ? amount : 0n));
  }
  return wealth;
}

async function play({ lamports, holdings, shown, hidden, price, durable, version, toleranceBps }) {
  const user = await fixtures.fundedSigner(localnet, lamports);
  const accounts = [];
  for (const { mint, amount, associated } of holdings)
    accounts.push(
      await fixtures.createTokenAccount(localnet, {
        mint: MINTS[mint],
        owner: user.address,
        amount,
        associated,
      }),
    );
  const script = (moves, awake) =>
    moves.map(({ name, holding, amount, drift }) => {
      const at = holding % holdings.length;
      const { mint } = holdings[at];
      const input = {
        user,
        account: accounts[at],
        stock: STOCKS[mint],
        config: { programAddress: MINTS[mint].program },
      };
      return {
        kind: 'call',
        vault,
        instruction: MOVES[name]({ ...input, amount: awake ? (amount * drift) / 1_000n : amount }),
      };
    });
  const flag = fixtures.createFlag(localnet);
  const sleeper = getSleeperInstruction({
    flag,
    asleep: script(shown, false),
    awake: script([...shown, ...hidden], true),
  });
  const nonce = durable ? await fixtures.createNonceAccount(localnet, user.address) : undefined;
  localnet.advance({ slots: 1 });
  const instructions = [
    ...(price === null || version === 1 ? [] : [getSetComputeUnitPriceInstruction({ microLamports: price })]),
    {
      ...sleeper,
      accounts: [...sleeper.accounts, { address: user.address, role: AccountRole.WRITABLE_SIGNER }],
    },
  ];
  const wire = fixtures.buildTransaction(localnet, { payer: user, instructions, nonce, version });
  const { bytes, review } = await guardWires(localnet, user.address, [wire], { toleranceBps });

  const before = wealthOf(user.address, accounts);
  fixtures.setFlag(localnet, flag);
  const outcome = await fixtures.signAndSend(localnet, bytes, [user]);
  for (const [asset, amount] of wealthOf(user.address, accounts)) {
    const change = amount - before.get(asset);
    if (outcome.err) expect(change, asset).toBeGreaterThanOrEqual(asset === 'SOL' ? -review.total.fee : 0n);
    else expect(change, asset).toBeGreaterThanOrEqual(worstIn(review.total, asset));
  }
  return stoppedByGuard(outcome) ? 'stopped' : outcome.err ? 'failed' : 'landed';
}

test('whatever the holdings and whatever the sleeper does, the transaction fails or stays within the worst case', async () => {
  const ends = { landed: 0, stopped: 0, failed: 0 };
  await fc.assert(
    fc.asyncProperty(story, async (it) => void ends[await play(it)]++),
    { seed: 3, numRuns: 200 },
  );
  expect(Math.min(ends.landed, ends.stopped)).toBeGreaterThan(30);
}, 300_000);
