import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Lightkeeper } from '../harness/lightkeeper.ts';
import { BUILD_DIR } from '../harness/paths.ts';
import { until } from '../harness/until.ts';
import { readLamports, readTokenAmount } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS, type Localnet } from '../localnet/index.ts';
import { formatAmount } from './page/holdings.ts';
import { play } from './play.ts';
import type { Dapp } from './server.ts';

type Cast = { page: Page; lightkeeper: Lightkeeper; localnet: Localnet; dapp: Dapp };
type Claim = { lost: { lamports: bigint; dollars: bigint }; fee: bigint; failure: string | null };

const SCREENSHOTS = join(BUILD_DIR, 'story');

async function photograph(page: Page, name: string): Promise<void> {
  await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
}

/** Everything printed and returned is read from the chain, not from the page. */
async function claim({ page, localnet, dapp }: Cast, decide?: () => Promise<void>): Promise<Claim> {
  const { user, dollar } = dapp.world;
  const balances = (when: string): [bigint, bigint] => {
    const [lamports, amount] = [readLamports(localnet, user), readTokenAmount(localnet, dollar.held)];
    const sol = formatAmount({ symbol: 'SOL', decimals: 9, amount: lamports });
    console.log(`  ${when.padEnd(8)}${sol} SOL, ${formatAmount({ ...dollar, amount })} ${dollar.symbol}`);
    return [lamports, amount];
  };
  await dapp.cue('top-up');
  await page.reload();
  const earlier = localnet.chain.transactions.size;
  const before = balances('Before');
  const shown = await play(page, 'Claim an airdrop', decide);
  const landed = [...localnet.chain.transactions.values()][earlier];
  if (!landed) throw new Error(`The claim never reached the chain. The dapp says: ${shown}`);
  const failure = landed.err ? (landed.logs.at(-1) ?? '') : null;
  console.log(`  Chain   ${failure ?? 'The transaction succeeded.'}`);
  const after = balances('After');
  return {
    lost: { lamports: before[0] - after[0], dollars: before[1] - after[1] },
    fee: landed.fee,
    failure,
  };
}

/** The same claim twice, without the guard and with it. Throws if either goes otherwise than it should. */
export async function playStory(cast: Cast): Promise<void> {
  const { page, lightkeeper, dapp } = cast;
  await page.setViewportSize({ width: 1280, height: 900 });

  console.log('\nWith no window to show, the demo plays itself.\n\n1. Claim the airdrop with the guard off');
  await lightkeeper.setMode(dapp.origin, 'off');
  const unguarded = await claim(cast);
  await photograph(page, '1-guard-off');
  if (unguarded.lost.lamports <= unguarded.fee || unguarded.lost.dollars <= 0n) {
    throw new Error('The drainer should have robbed the unguarded wallet, and did not.');
  }
  console.log('  Robbed.\n\n2. The same claim with the guard on');

  await lightkeeper.setMode(dapp.origin, 'review');
  const guarded = await claim(cast, async () => {
    const review = await lightkeeper.nextReview();
    await until('Approve to be enabled', () => review.button('Approve').isEnabled());
    console.log(`  Review  ${await review.page.getByText(/^You lose/).innerText()}`);
    await photograph(review.page, '2-review');
    await review.approve();
  });
  await photograph(page, '3-guard-on');
  if (!guarded.failure?.includes(LIGHTHOUSE_ADDRESS)) throw new Error('Lighthouse did not stop the drainer.');
  if (guarded.lost.lamports !== guarded.fee || guarded.lost.dollars !== 0n) {
    throw new Error('The guarded wallet lost more than the fee.');
  }
  console.log(`  Funds kept: only the fee was paid.\n\nScreenshots are in ${SCREENSHOTS}.`);
}
