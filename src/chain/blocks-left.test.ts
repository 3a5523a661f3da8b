import { afterAll, expect, test } from 'vitest';
import { startLocalnet } from '../../e2e/localnet/index.ts';
import { blocksLeft } from './blocks-left.ts';
import { openChain } from './open-chain.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const chain = openChain({ id: 'localnet', name: 'Localnet', genesisHash: null, endpoints: [localnet.url] });

test.each([
  [1, 149],
  [100, 50],
  [149, 1],
  [151, 0],
])('after %i blocks, the oldest blockhash of a batch has %i left', async (slots, left) => {
  const old = localnet.latestBlockhash().blockhash;
  localnet.advance({ slots });
  expect(await blocksLeft(chain, [localnet.latestBlockhash().blockhash, old])).toBe(left);
});

test('a live blockhash that the sysvar does not list is not called expired', async () => {
  const unlisted = localnet.latestBlockhash().blockhash;
  localnet.latestBlockhash();
  expect(await blocksLeft(chain, [unlisted])).toBeNull();
});
