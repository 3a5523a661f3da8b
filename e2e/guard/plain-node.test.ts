import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { SOL, toBase64 } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { openMarket, send } from './market.ts';
import { stoppedByGuard } from './world.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

/** No bundler, no test runner and no browser: the engine's entry, and a chain to give it. */
const PROGRAM = `
  import { openChain } from './src/chain/open-chain.ts';
  import { preview } from './src/preview/preview.ts';
  const [url, account, wire] = process.argv.slice(1);
  const { review, guarded } = await preview({
    inputs: [{ bytes: Uint8Array.from(Buffer.from(wire, 'base64')), account }],
    accounts: [account],
    chains: [openChain({ id: 'localnet', name: 'Localnet', genesisHash: null, endpoints: [url] })],
    namedNetwork: null, edit: true, toleranceBps: 100, toleranceCapBps: 1000, nonceSeconds: 600,
    mayUseV1: false, rules: [], inFlight: async () => [], bundle: null,
  });
  console.log(review.verdict, String(review.total.changes[0].expected), Buffer.from(guarded[0].bytes).toString('base64'));
`;

test('plain Node gets a review and guarded bytes from the entry alone', async () => {
  const market = await openMarket(localnet);
  const wire = market.wire([market.sleeper([market.pay(SOL)], [market.pay(2n * SOL)])]);
  const inputs = [localnet.url, market.user.address, toBase64(wire)];
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    PROGRAM,
    ...inputs,
  ]);
  const [verdict, change, guarded] = stdout.trim().split(' ');
  expect([verdict, BigInt(change)]).toEqual(['guarded', -SOL]);
  market.wake();
  expect(stoppedByGuard(await send(market, { bytes: Buffer.from(guarded, 'base64') }))).toBe(true);
});
