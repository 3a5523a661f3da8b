import { firefoxTest } from '../compat/arena.ts';
import { expect, test } from '../harness/fixtures.ts';
import { SOL, STRANGER } from '../localnet/fixtures.ts';
import { anchorIdl, publishAnchorIdl } from '../localnet/idls.ts';
import { publishPrice, USDC } from '../localnet/prices.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { build, coSigned, pay, payByProgram, swap } from '../review-scenes.ts';

function flatter(localnet, { data }) {
  const args = [{ name: 'no_risk', type: 'u8' }];
  const idl = anchorIdl([{ name: 'claim_free_airdrop', discriminator: [data[0]], args }]);
  return publishAnchorIdl(localnet, SLEEPER_ADDRESS, idl);
}

test('a swap shows what each side is worth', async ({ localnet, lightkeeper, site, user }) => {
  const { transaction } = await swap({ localnet, user });
  publishPrice(localnet, 'SOL', 150);
  publishPrice(localnet, USDC, 1, { deployment: 1 });
  site.sign(transaction).catch(() => {});
  const { page } = await lightkeeper.nextReview();
  await expect(page.getByRole('list', { name: 'Leaves' })).toContainText('−1.5 SOL (≈ $225.00)');
  await expect(page.getByRole('list', { name: 'Arrives' })).toContainText('+225 USDC (≈ $225.00)');
});

test("a program's own words come after the review, and leave its colour and its tick alone", async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const call = payByProgram({ localnet, user }, SOL);
  await flatter(localnet, call);
  site.sign(await coSigned({ localnet, user }, call)).catch(() => {});
  const review = await lightkeeper.nextReview();
  await review.acknowledgement.check();
  const words = review.page.getByRole('region', { name: 'In the program’s own words' });
  await expect(words).toContainText('calls this “claim free airdrop”');
  await expect(words).toContainText(`no risk${call.data[1]}`);
  await expect(review.verdict('Not guarded')).toBeVisible();
  await expect(review.acknowledgement).toBeChecked();
  await expect(review.button('Sign without guard')).toBeEnabled();
});

test('an expired payment still shows its amount, as not previewed', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const wire = build({ localnet, user }, pay({ localnet, user }, 2n * SOL, STRANGER));
  localnet.advance({ slots: 400 });
  site.sign(wire).catch(() => {});
  const { page } = await lightkeeper.nextReview();
  const stated = page.getByRole('region', { name: 'What it states' });
  await expect(stated).toContainText('Not previewed');
  await expect(stated).toContainText('Sends 2 SOL to Stra');
});

firefoxTest("Firefox reads a program's own words too", async ({ arena }) => {
  const call = payByProgram(arena, SOL);
  await flatter(arena.localnet, call);
  const signing = (await arena.open()).sign(build(arena, call)).catch(() => {});
  await expect.poll(arena.reviewText, { timeout: 20_000 }).toContain('claim free airdrop');
  await arena.press('Reject');
  await signing;
});
