import { AuthorityType, getApproveInstruction, getSetAuthorityInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { FaultBudget } from '../../src/chain/fault-budget.ts';
import { tokenAccountsOf } from '../../src/chain/inspect.ts';
import { openChain } from '../../src/chain/open-chain.ts';
import { levelOf } from '../../src/guard/review.ts';
import { preview } from '../../src/preview/preview.ts';
import { previewAfter } from '../../src/preview/sequence.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { randomAddress, SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { FLOORS_ONLY, guardWire, openMarket, reviewWires, send, sponsoredWire } from './market.ts';
import { chainOf, dangerCodes, land, requestFor, stoppedByGuard } from './world.ts';

const [localnet, devnet] = await Promise.all([startLocalnet(), startLocalnet()]);
afterAll(() => Promise.all([localnet.close(), devnet.close()]));

const on = ({ url }, options = {}, genesisHash = localnet.genesisHash) =>
  openChain({ id: 'localnet', name: 'Localnet', genesisHash, endpoints: [url] }, options);
const short = () => ({ budget: new FaultBudget(600) });
const slotOn = async (chain) => (await chain.readAccounts([], { maxDataBytes: 0 })).slots[0];
const slotNow = () => localnet.chain.timeline.slot;

/** It lags for its next few calls. As behind a load balancer, statuses come from a node that does not. */
function lagFor(endpoint, calls, lagSlots = 1) {
  const until = endpoint.calls.length + calls;
  const beforeCall = (call) => {
    const lags = endpoint.calls.indexOf(call) < until && call.method !== 'getSignatureStatuses';
    endpoint.configure({ lagSlots: lags ? lagSlots : 0 });
  };
  endpoint.configure({ lagSlots, beforeCall });
  return endpoint;
}

describe('a node that has yet to see the blockhash', () => {
  test.each([
    ['the likeliest network', () => []],
    ['another network', () => [chainOf(devnet, 'devnet')]],
  ])('is waited for on %s', async (_, likelier) => {
    const market = await openMarket(localnet);
    localnet.advance({ slots: 1 });
    const behind = lagFor(await localnet.openEndpoint(), likelier().length ? 1 : 3);
    const chains = [...likelier(), on(behind)];
    const { review } = await guardWire(market, market.wire([market.pay(SOL)]), { chains });
    expect(levelOf(review)).toBe('green');
  });

  test('is waited for when only a later part of a batch has the new one', async () => {
    const market = await openMarket(localnet);
    const first = market.wire([market.pay(SOL)]);
    localnet.advance({ slots: 1 });
    const chains = [on(lagFor(await localnet.openEndpoint(), 4))];
    const { review } = await reviewWires(market, [first, market.wire([market.pay(1n)])], { chains });
    expect(levelOf(review)).toBe('green');
  });
});

describe('a stale node', () => {
  /** A preview under floors, after a transaction that the node has not seen, and that only its status tells of. */
  async function afterLanding(move, asks: 'before' | 'meanwhile') {
    const market = await openMarket(localnet);
    const wire = market.wire([market.sleeper([FLOORS_ONLY, market.pay(SOL)], [market.pay(3n * SOL)])]);
    await land(localnet, market.wire([move(market)]), [market.user]);
    const signature = [...localnet.chain.transactions.keys()].at(-1);
    const endpoint = await localnet.openEndpoint();
    if (asks === 'before') await on(endpoint).statuses([signature]);
    lagFor(endpoint, 7);
    const inFlight = async (chain) => {
      if (asks === 'meanwhile') await expect.poll(() => endpoint.calls.length).toBeGreaterThanOrEqual(3);
      if (asks === 'meanwhile') await chain.statuses([signature]);
      return [];
    };
    return { market, guarded: await guardWire(market, wire, { chains: [on(endpoint)], inFlight }) };
  }

  describe.each(['before', 'meanwhile'])('with the landing seen %s', (asks) => {
    test('does not get an honest payment stopped after an earlier one', async () => {
      const { market, guarded } = await afterLanding((it) => it.pay(2n * SOL), asks);
      expect((await send(market, guarded)).err).toBeNull();
    });

    test('does not leave a receipt to a thief', async () => {
      const { market, guarded } = await afterLanding((it) => it.sleeper([it.receiveSol(5n * SOL)]), asks);
      market.wake();
      expect(stoppedByGuard(await send(market, guarded))).toBe(true);
    });
  });

  test('is named as the cause when it stays behind what was seen', async () => {
    const endpoint = await localnet.openEndpoint();
    await slotOn(on(endpoint));
    endpoint.configure({ lagSlots: 1 });
    await expect(slotOn(on(endpoint, short()))).rejects.toMatchObject({ code: 'lagging' });
  });
});

describe('the highest slot', () => {
  test('is waited for where the site names it', async () => {
    const behind = lagFor(await localnet.openEndpoint(), 2, 5);
    expect(await slotOn(on(behind, { siteSlot: slotNow() }))).toBe(slotNow());
  });

  test.each([100n, 10n ** 15n])('is not raised by a site that asks for %i slots too many', async (ahead) => {
    const endpoint = await localnet.openEndpoint();
    const asked = await slotOn(on(endpoint, { ...short(), siteSlot: slotNow() + ahead })).catch(
      (it) => it.code,
    );
    expect(asked).toBe(ahead === 100n ? 'lagging' : slotNow());
    expect(await slotOn(on(endpoint, short()))).toBe(slotNow());
  });

  test('is not kept from a node that once gave a huge one', async () => {
    const endpoint = await localnet.openEndpoint();
    const rewrite = (result) => ({ ...result, context: { slot: 10 ** 15 } });
    endpoint.injectFault({ kind: 'wrong-shape', rewrite, times: 1 });
    await slotOn(on(endpoint));
    expect(await slotOn(on(endpoint, short()))).toBe(slotNow());
    endpoint.configure({ lagSlots: 1 });
    await expect(slotOn(on(endpoint, short()))).rejects.toMatchObject({ code: 'lagging' });
  });

  test('does not outlive a local validator that is started again', { timeout: 60_000 }, async () => {
    const [first, second] = await Promise.all([startLocalnet(), startLocalnet()]);
    first.advance({ slots: 20 });
    await slotOn(on(first, {}, null));
    await first.close();
    const restarted = await second.openEndpoint({ port: first.port });
    expect(restarted.url).toBe(first.url);
    expect(await slotOn(on(restarted, {}, null))).toBe(second.chain.timeline.slot);
    await second.close();
  });
});

describe('a full cache of programs', () => {
  test('is tried again', async () => {
    const market = await openMarket(localnet);
    const chains = [on(await localnet.openEndpoint({ fullCacheFor: 2 }))];
    const { review } = await reviewWires(market, [market.wire([market.sleeper([market.pay(SOL)])])], {
      chains,
    });
    expect(levelOf(review)).toBe('green');
  });

  test('is tried again in a bundle', async () => {
    const market = await openMarket(localnet);
    const chain = on(await localnet.openEndpoint({ jito: true, fullCacheFor: 1 }));
    const wires = [market.wire([market.pay(1n)]), market.wire([market.pay(2n)])];
    const result = await chain.simulateBundle(wires, { accounts: [], maxDataBytes: 0 });
    expect(result?.simulation.failure).toBeNull();
  });

  test('is blamed on the node when it lasts', async () => {
    const market = await openMarket(localnet);
    const chains = [on(await localnet.openEndpoint({ fullCacheFor: 99 }), short())];
    const request = requestFor(localnet, market.user.address, [market.wire([market.pay(SOL)])], { chains });
    expect((await preview(request)).problem.cause).toContain('its cache of programs is full');
  });
});

describe('data that changes between the read and the simulation', () => {
  /** Lands `elsewhere` after the reads and before the first simulation. */
  async function reviewAround(market, elsewhere, instructions) {
    // A fee from the user's own wallet would give the change away.
    const other = await sponsoredWire(market, [elsewhere]);
    let once = null;
    const endpoint = await localnet.openEndpoint({
      async beforeCall({ method }) {
        if (method !== 'simulateTransaction') return;
        once ??= expect
          .poll(() => endpoint.calls.filter(({ endedAt }) => endedAt).length)
          .toBeGreaterThanOrEqual(2)
          .then(() => land(localnet, other, [market.user]));
        await once;
      },
    });
    return (await reviewWires(market, [market.wire(instructions)], { chains: [on(endpoint)] })).review;
  }
  const closer = ({ tokens: owned, user: owner }) =>
    getSetAuthorityInstruction({
      owned,
      owner,
      authorityType: AuthorityType.CloseAccount,
      newAuthority: randomAddress(),
    });
  const approval = ({ tokens: source, user: owner }) =>
    getApproveInstruction({ source, owner, delegate: randomAddress(), amount: 2n ** 63n });

  test.each([
    ['an approval', approval],
    ['a close authority', closer],
  ])('is no danger of this transaction: %s', async (_, elsewhere) => {
    const market = await openMarket(localnet);
    const review = await reviewAround(market, elsewhere(market), [market.sleeper([market.give(5n)])]);
    expect(dangerCodes(review)).toEqual([]);
  });

  test('does not excuse the transaction’s own', async () => {
    const market = await openMarket(localnet);
    const review = await reviewAround(market, closer(market), [market.sleeper([approval(market)])]);
    expect(dangerCodes(review)).toHaveLength(1);
  });
});

describe('a bundle’s simulation', () => {
  async function lastOf(market, script) {
    const [first, last] = [[market.pay(1n)], [market.sleeper(script)]].map((instructions) =>
      readMessage(decodeWire(market.wire(instructions)), new Map()),
    );
    const chain = on(await localnet.openEndpoint({ jito: true }));
    return (await previewAfter(chain, [first], last, new Map())).simulation;
  }

  test.each([1, 12])('hides none of %i token calls', async (count) => {
    const market = await openMarket(localnet);
    const script = Array.from({ length: count }, () => market.give(7n));
    const { innerInstructions, logs } = await lastOf(market, script);
    expect(innerInstructions.map(({ accounts, data }) => [accounts[0], data[1]])).toEqual(
      script.map(() => [market.tokens, 7]),
    );
    expect(logs).not.toContain('Log truncated');
  });

  test('does not hide why it fails', async () => {
    const market = await openMarket(localnet);
    expect((await lastOf(market, [market.pay(99n * SOL)])).logs.join('\n')).toContain(
      'insufficient lamports',
    );
  });
});

test.each([{ kind: 'forbidden' }, { kind: 'rpc-error', code: -32602, message: 'Request blocked' }])(
  'an endpoint that will not list tokens is named as the cause ($kind)',
  async (fault) => {
    const endpoint = await localnet.openEndpoint();
    endpoint.injectFault({ ...fault, method: 'getTokenAccountsByOwner' });
    await expect(tokenAccountsOf(on(endpoint), randomAddress())).rejects.toMatchObject({
      message: expect.stringMatching(/will not list a wallet's tokens.*127\.0\.0\.1/),
      cure: expect.stringContaining('allows getTokenAccountsByOwner'),
    });
  },
);
