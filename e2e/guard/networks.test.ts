import { getAddressEncoder } from '@solana/kit';
import {
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
} from '@solana-program/compute-budget';
import { afterAll, describe, expect, test } from 'vitest';
import { FaultBudget } from '../../src/chain/fault-budget.ts';
import { openChain } from '../../src/chain/open-chain.ts';
import { preview } from '../../src/preview/preview.ts';
import {
  createLookupTable,
  createNonceAccount,
  fund,
  putAccount,
  SOL,
  signAndSend,
} from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { guardWire, openMarket } from './market.ts';
import { chainOf, dangerCodes, land, noticesOf, previewReady, requestFor, stoppedByGuard } from './world.ts';

const [localnet, devnet] = await Promise.all([startLocalnet(), startLocalnet()]);
afterAll(() => Promise.all([localnet.close(), devnet.close()]));

const problemOf = async (market, wire, options?) =>
  (await preview(requestFor(localnet, market.user.address, [wire], options))).problem;

describe('the network', () => {
  const plans = {
    blockhash: async () => ({}),
    nonce: async (market) => ({ nonce: await createNonceAccount(localnet, market.user.address) }),
    'lookup table': async (market) => ({ lookupTables: [createLookupTable(localnet, [market.vault])] }),
  };

  test.each(Object.keys(plans))(
    'is found from the transaction, whatever the dapp names (%s)',
    async (name) => {
      const market = await openMarket(localnet);
      fund(devnet, market.user.address, 2n * SOL);
      const wire = market.wire([market.pay(SOL)], await plans[name](market));
      const { network, review } = await guardWire(market, wire, {
        chains: [chainOf(devnet, 'devnet'), chainOf(localnet, 'mainnet')],
        namedNetwork: 'devnet',
      });
      expect([network.id, noticesOf(review)]).toEqual([
        'mainnet',
        ['The site says devnet, but this transaction is for mainnet.'],
      ]);
    },
  );

  test('costs the others no call when it is the likeliest', async () => {
    const market = await openMarket(localnet);
    const other = await devnet.openEndpoint();
    await guardWire(market, market.wire([market.pay(SOL)]), {
      chains: [chainOf(localnet), chainOf(other, 'devnet')],
    });
    expect(other.calls).toEqual([]);
  });

  test('is found although the likeliest hangs', async () => {
    const market = await openMarket(localnet);
    const hanging = await devnet.openEndpoint();
    hanging.injectFault({ kind: 'hang' });
    const { network } = await guardWire(market, market.wire([market.pay(SOL)]), {
      chains: [chainOf(hanging, 'devnet'), chainOf(localnet)],
    });
    expect(network.id).toBe('localnet');
  });

  test('is never guessed: a blockhash that nobody knows gets no guard from the named network', async () => {
    const market = await openMarket(localnet);
    fund(devnet, market.user.address, 2n * SOL);
    const problem = await problemOf(market, market.wire([market.pay(SOL)]), {
      chains: [chainOf(devnet, 'devnet')],
      namedNetwork: 'devnet',
    });
    expect(problem).toMatchObject({ code: 'expired', retry: true });
  });

  test('must be the same for a whole batch', async () => {
    const market = await openMarket(localnet);
    const elsewhere = await openMarket(devnet);
    const wires = [market, elsewhere].map(({ wire }) => wire([market.pay(1n)], { payer: market.user }));
    const result = await preview(
      requestFor(localnet, market.user.address, wires, {
        chains: [chainOf(localnet), chainOf(devnet, 'devnet')],
      }),
    );
    expect(result.state).toBe('problem');
  });

  test('is not proven by a broken budget, which fails before the blockhash is looked for', async () => {
    const market = await openMarket(localnet);
    const limit = getSetComputeUnitLimitInstruction({ units: 1 });
    const broken = [
      { ...limit, data: limit.data.slice(0, 3) },
      getSetComputeUnitPriceInstruction({ microLamports: 1 }),
    ];
    expect((await problemOf(market, market.wire([...broken, market.pay(SOL)]))).cause).toContain(
      'before running it',
    );
  });

  test('without Lighthouse is said to be one where the guard cannot work', async () => {
    const bare = await startLocalnet({ lighthouse: false });
    const market = await openMarket(bare);
    const { guarded, review } = await previewReady(
      requestFor(bare, market.user.address, [market.wire([market.sleeper([market.pay(SOL)])])]),
    );
    await bare.close();
    expect([guarded, dangerCodes(review)]).toEqual([null, ['no-lighthouse']]);
  });
});

describe.each(['new', 'old'])('on a node that is %s', (node) => {
  test.each(['getMultipleAccounts', 'simulateTransaction'])(
    'a deposit just before %s is not shown as a change',
    async (method) => {
      const market = await openMarket(localnet);
      const wire = market.wire([market.pay(SOL)]);
      let deposited = false;
      const endpoint = await localnet.openEndpoint({
        node,
        // The other call of the first round is answered first, in an earlier slot.
        beforeCall: async (call) => {
          if (call.method !== method || deposited) return;
          await expect
            .poll(() => endpoint.calls.filter((it) => it.method !== method && it.endedAt).length)
            .toBeGreaterThanOrEqual(method === 'simulateTransaction' ? 2 : 1);
          if (deposited) return;
          deposited = true;
          localnet.advance({ slots: 1 });
          fund(localnet, market.user.address, 3n * SOL);
        },
      });
      const { bytes, review } = await guardWire(market, wire, { chains: [chainOf(endpoint)] });
      expect([deposited, review.total.changes]).toMatchObject([true, [{ expected: -SOL, limit: -SOL }]]);
      await land(localnet, bytes, [market.user]);
    },
  );

  test('a theft is stopped', async () => {
    const market = await openMarket(localnet);
    const chains = [chainOf(await localnet.openEndpoint({ node, maxMultipleAccounts: 2 }))];
    const { bytes } = await guardWire(market, market.wire([market.sleeper([], [market.give(9n)])]), {
      chains,
    });
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
  });
});

describe.each(['rate-limited', 'forbidden', 'server-error', 'hang', 'html', 'truncated', 'wrong-shape'])(
  'the fault %s',
  (kind) => {
    test('during the verification leaves nothing to approve, and gives a cause and a cure', async () => {
      const market = await openMarket(localnet);
      const endpoint = await localnet.openEndpoint({
        beforeCall: ({ method }) =>
          method === 'simulateTransaction' && endpoint.injectFault({ kind, method }),
      });
      const network = { ...chainOf(endpoint).network, endpoints: [`${endpoint.url}/?api-key=SECRET`] };
      const problem = await problemOf(market, market.wire([market.sleeper([market.pay(SOL)])]), {
        chains: [openChain(network, { budget: new FaultBudget(1_500) })],
      });
      expect(problem).toMatchObject({
        cause: expect.stringContaining('127.0.0.1'),
        cure: expect.stringMatching(/\w/),
        retry: true,
      });
      expect(JSON.stringify(problem)).not.toContain('SECRET');
    });
  },
);

test('a closed lookup table is named as the cause', async () => {
  const market = await openMarket(localnet);
  const table = createLookupTable(localnet, [market.vault]);
  const wire = market.wire([market.pay(SOL)], { lookupTables: [table] });
  await guardWire(market, wire);
  putAccount(localnet, { address: table.address, lamports: 0n });
  expect((await problemOf(market, wire)).code).toBe('lookup-table');
});

test.each([false, true])(
  'a transaction that writes a 10 MB account is guarded (it names the user: %s)',
  async (named) => {
    const market = await openMarket(localnet);
    const data = new Uint8Array(10 * 1024 * 1024);
    if (named) data.set(getAddressEncoder().encode(market.user.address), 8);
    const account = putAccount(localnet, { owner: SLEEPER_ADDRESS, data });
    const write = (offset) => ({ kind: 'write', account, offset, bytes: new Uint8Array(32).fill(1) });
    const { bytes, review } = await guardWire(
      market,
      market.wire([market.sleeper([write(5_000_000), market.pay(1n)], [named ? write(8) : market.pay(SOL)])]),
    );
    expect(review.verdict).toBe('guarded');
    market.wake();
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [market.user]))).toBe(true);
  },
);

test.each([
  ['nothing', () => new Uint8Array(), 'not a Solana transaction'],
  ['text', () => new TextEncoder().encode('Sign in to claim your airdrop'), 'not a Solana transaction'],
  ['half a transaction', (wire) => wire.subarray(0, 120), 'cut short'],
  ['a transaction with bytes behind it', (wire) => Uint8Array.of(...wire, 0), 'not a Solana transaction'],
  ['too much', () => new Uint8Array(5_000).fill(1), 'too large'],
])('%s is refused with its cause', async (_, damage, cause) => {
  const market = await openMarket(localnet);
  expect(await problemOf(market, damage(market.wire([market.pay(1n)])))).toMatchObject({
    cause: expect.stringContaining(cause),
    retry: false,
  });
});
