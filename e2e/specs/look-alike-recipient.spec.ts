import { getTransferSolInstruction } from '@solana-program/system';
import { expectAccessible } from '../harness/accessibility.ts';
import { expect, test } from '../harness/fixtures.ts';
import { buildTransaction, SOL } from '../localnet/fixtures.ts';

const FRIEND = '7xKXtg2CW87d97TXJSDpbD5jBkheTqA83TZRuJosgAsU';
const TWIN = '7xKXXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtgAsU';

test('a look-alike is red once the user has paid its model, and until the activity is cleared', async ({
  site,
  lightkeeper,
  localnet,
  user,
}) => {
  async function pay(destination) {
    const instructions = [getTransferSolInstruction({ source: user, destination, amount: SOL / 10n })];
    site.signAndSend(buildTransaction(localnet, { payer: user, instructions }));
    return lightkeeper.nextReview();
  }
  async function expectGreen(destination) {
    const review = await pay(destination);
    await expect(review.verdict('Guarded')).toBeVisible();
    return review;
  }

  await (await expectGreen(TWIN)).reject();
  await (await expectGreen(FRIEND)).approve();
  await lightkeeper.stopWorker();

  const review = await pay(TWIN);
  await expect(review.body).toContainText('The recipient only looks like an address that you paid before');
  await expect(review.page.locator('mark')).toHaveText([TWIN.slice(4, -4), FRIEND.slice(4, -4)]);
  await expect(review.button('Approve')).toBeDisabled();
  await expectAccessible(review.page);
  await review.reject();

  const activity = await lightkeeper.open('activity.html');
  await activity.getByRole('button', { name: 'Clear activity' }).click();
  await activity.getByRole('button', { name: 'Clear for good?' }).click();
  await expect(activity.getByText('Nothing yet')).toBeVisible();
  await expectGreen(TWIN);
});
