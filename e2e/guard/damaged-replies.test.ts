import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { FaultBudget } from '../../src/chain/fault-budget.ts';
import { openChain } from '../../src/chain/open-chain.ts';
import { preview } from '../../src/preview/preview.ts';
import { SOL } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { openMarket } from './market.ts';
import { chainOf, guardWires, requestFor } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

/** Follows the choices down the reply, and puts `junk` where they end. */
function damaged(value, [choice, ...choices], junk) {
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (choice === undefined || keys.length === 0) return junk;
  const key = keys[choice % keys.length];
  return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: damaged(value[key], choices, junk) });
}

test('junk anywhere in a reply gives a named problem or the true preview', async () => {
  const market = await openMarket(localnet);
  const wire = market.wire([market.sleeper([market.pay(SOL), market.receive(10_000n)])]);
  const truth = await guardWires(localnet, market.user.address, [wire]);
  const ends = new Set();
  const damage = fc.record({
    method: fc.constantFrom('simulateTransaction', 'getMultipleAccounts'),
    // Mostly into the reply's value, which is its last field.
    path: fc.array(fc.nat(20), { maxLength: 5, size: 'max' }).map((rest) => [1, ...rest]),
    junk: fc.constantFrom('<junk>', -1, 1.5, [[]], { a: 1 }, 1e40),
  });
  await fc.assert(
    fc.asyncProperty(damage, async ({ method, path, junk }) => {
      const endpoint = await localnet.openEndpoint();
      endpoint.injectFault({ kind: 'wrong-shape', method, rewrite: (result) => damaged(result, path, junk) });
      const chains = [openChain(chainOf(endpoint).network, { budget: new FaultBudget(150) })];
      const result = await preview(requestFor(localnet, market.user.address, [wire], { chains }));
      await endpoint.close();
      ends.add(result.state);
      if (result.state === 'problem') expect(result.problem.code, result.problem.cause).not.toBe('internal');
      else
        expect([result.review.total, result.guarded?.[0].bytes]).toEqual([truth.review.total, truth.bytes]);
    }),
    { seed: 3, numRuns: 150 },
  );
  expect([...ends].sort()).toEqual(['problem', 'ready']);
}, 300_000);
