import { getTransferInstruction } from '@solana-program/token';
import { expect, test } from '../harness/fixtures.ts';
import * as world from '../localnet/fixtures.ts';

/** A plain token payment, on a node that keeps back what is asked about the payee until `release`. */
async function pay({ localnet, lightkeeper, site, user }, payee) {
  const mint = await world.createMint(localnet);
  const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 10_000_000n });
  const destination = await world.createTokenAccount(localnet, { mint, owner: payee });
  const { promise: released, resolve: release } = Promise.withResolvers();
  const isLater = ({ params }) => [payee, mint.address].some((it) => JSON.stringify(params[0]).includes(it));
  const endpoint = await localnet.openEndpoint({ beforeCall: (call) => isLater(call) && released });
  await lightkeeper.useLocalnet(endpoint.url);
  const instructions = [getTransferInstruction({ source, destination, authority: user, amount: 1_500_000n })];
  const signing = site.sign(world.buildTransaction(localnet, { payer: user, instructions }));
  const review = await lightkeeper.nextReview();
  await expect(review.button('Approve')).toBeEnabled();
  return { signing, review, release };
}

test('a token payment is approved while its name is still being looked up', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const { signing, review, release } = await pay(
    { localnet, lightkeeper, site, user },
    world.randomAddress(),
  );
  await expect(review.body).toContainText('1.5');
  await review.approve();
  expect(world.sendWire(localnet, await signing).err).toBeNull();
  release();
});

test('a payee that turns out to be a mint turns the review red', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const { address } = await world.createMint(localnet);
  const { signing, review, release } = await pay({ localnet, lightkeeper, site, user }, address);
  release();
  await expect(review.body).toContainText('which is not a wallet');
  await expect(review.button('Approve')).toBeDisabled();
  await review.reject();
  await expect(signing).rejects.toMatchObject({ code: 4001 });
});
