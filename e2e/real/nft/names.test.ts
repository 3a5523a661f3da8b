import { generateKeyPairSigner } from '@solana/kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { previewReady, requestFor } from '../../guard/world.ts';
import { buildTransaction, fundedSigner, STRANGER } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal } from '../load.ts';
import { burn, create, mintAsset } from './core.ts';
import { mintNft } from './token-metadata.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function assetsOf(payer, instructions) {
  const wire = buildTransaction(localnet, { payer, instructions });
  return (await previewReady(requestFor(localnet, payer.address, [wire]))).review.assets;
}

describe.skipIf(!hasReal('token_metadata', 'core'))('an NFT is an item with its own name', () => {
  beforeAll(() => loadReal(localnet, 'token_metadata', 'core'));

  test('when it is sent', async () => {
    const user = await fundedSigner(localnet);
    const nft = await mintNft(localnet, user.address, { programmable: false });
    const assets = await assetsOf(user, [nft.transfer(user.address, STRANGER, user)]);
    expect(assets[nft.mint]).toMatchObject({ name: 'Lamp', item: true });
  });

  test('when its mint and metadata exist only in the simulation', async () => {
    const creator = await fundedSigner(localnet);
    let assets = {};
    const { mint } = await mintNft(localnet, creator.address, {
      creator,
      async run(_, payer, instructions) {
        assets = await assetsOf(payer, instructions);
      },
    });
    expect(localnet.chain.account(mint) ?? null).toBeNull();
    expect(assets[mint]).toMatchObject({ name: 'Lamp', symbol: 'LMP', item: true });
  });

  test('when its Core account exists only in the simulation', async () => {
    const [payer, asset] = await Promise.all([fundedSigner(localnet), generateKeyPairSigner()]);
    const assets = await assetsOf(payer, [create({ asset, payer, owner: payer.address, name: 'Drop #8' })]);
    expect(assets[asset.address]).toMatchObject({ name: 'Drop #8', item: true });
  });

  test('when it is burnt', async () => {
    const payer = await fundedSigner(localnet);
    const asset = await mintAsset(localnet, { payer, owner: payer.address, name: 'Drop #9' });
    expect((await assetsOf(payer, [burn(asset, payer)]))[asset]).toMatchObject({
      name: 'Drop #9',
      item: true,
    });
  });
});
