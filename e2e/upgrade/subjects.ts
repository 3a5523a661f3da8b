import type { Address } from '@solana/kit';
import { encodePriceUpdate, PYTH_RECEIVER } from '../dapp/price-update.ts';
import * as world from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';

/** The accounts that the rules and limits name. */
export type Subjects = Readonly<Record<'mint' | 'feed' | 'hero', Address>>;

/** The user holds 200 of the token, the price is 150, and the hero's u16 at offset 2 is 100. */
export async function makeSubjects(localnet: Localnet, owner: Address): Promise<Subjects> {
  const mint = await world.createMint(localnet, { decimals: 2 });
  await world.createTokenAccount(localnet, { mint, owner, amount: 20_000n });
  const { unixTimestamp, slot } = localnet.svm.getClock();
  const price = encodePriceUpdate(150n, unixTimestamp, slot);
  const hero = Buffer.from('0100640000000000aabbccdd', 'hex');
  return {
    mint: mint.address,
    feed: world.putAccount(localnet, { owner: PYTH_RECEIVER, data: price }),
    hero: world.putAccount(localnet, { owner: world.STRANGER, data: hero }),
  };
}
