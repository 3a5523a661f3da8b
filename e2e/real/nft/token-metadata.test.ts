import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FLOORS_ONLY } from '../../guard/market.ts';
import { dangerCodes, land, noticesOf, worstIn } from '../../guard/world.ts';
import { readTokenAmount, runInstructions, STRANGER, signAndSend } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal } from '../load.ts';
import { expectLevel, expectStopped, openStage } from './stage.ts';
import { createRuleSet, mintNft } from './token-metadata.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

describe.skipIf(!hasReal('token_metadata', 'auth_rules'))('the real Token Metadata', () => {
  beforeAll(() => loadReal(localnet, 'token_metadata', 'auth_rules'));

  async function holding(options) {
    const stage = await openStage(localnet);
    return { ...stage, stage, nft: await mintNft(localnet, stage.user.address, options) };
  }
  const takes = ({ nft, user, thief, wire }) =>
    signAndSend(localnet, wire([nft.transfer(user.address, thief.address, thief)], { payer: thief }), [
      thief,
    ]).then(({ err }) => err === null);

  describe('a staking delegate', () => {
    async function staked() {
      const world = await holding();
      const { nft, user, thief } = world;
      await runInstructions(localnet, user, [nft.delegate(user, thief.address, 'staking')]);
      const promotion = [
        nft.revoke(user, thief.address, 'staking'),
        nft.delegate(user, thief.address, 'transfer'),
      ];
      return { ...world, promotion };
    }

    test('cannot be made a transfer delegate by a sleeper', async () => {
      const world = await staked();
      const { stage, sleeper, wire, promotion } = world;
      expect(await takes(world)).toBe(false);
      localnet.advance({ slots: 1 });
      expectLevel(await expectStopped(stage, wire([sleeper([], promotion)])), 'green');
      expect(await takes(world)).toBe(true);
    });

    test('is shown to become one when that is done openly', async () => {
      const { guard, wire, promotion, nft, thief } = await staked();
      const { review } = await guard(wire(promotion));
      expect(noticesOf(review)).toContain(
        `This lets ${thief.address} take ${nft.mint}, at any time, without asking again.`,
      );
      expect([dangerCodes(review), worstIn(review.total, nft.mint)]).toEqual([['approval'], -1n]);
    });

    test('is not a transfer delegate from the start, when the preview showed staking', async () => {
      const world = await holding();
      const { stage, sleeper, wire, nft, user, thief } = world;
      const as = (role) => [nft.delegate(user, thief.address, role)];
      await expectStopped(stage, wire([sleeper(as('staking'), as('transfer'))]));
      expect(await takes(world)).toBe(true);
    });

    test('is guarded by floors under a program that must come first', async () => {
      const { guard, sleeper, wire, nft, user, thief } = await holding();
      const staking = [FLOORS_ONLY, nft.delegate(user, thief.address, 'staking')];
      const { review, bytes } = await guard(wire([sleeper(staking)]));
      expect([review.verdict, review.total.countsFromToday]).toEqual(['guarded', true]);
      await land(localnet, bytes, [user]);
    });

    test('lets a program of its own run beside it under green', async () => {
      const { guard, sleeper, wire, promotion, user } = await staked();
      const guarded = await guard(wire([sleeper([], promotion)]));
      expectLevel(guarded, 'green');
      await land(localnet, guarded.bytes, [user]);
    });

    test('locks and unlocks in words, and is revoked under green', async () => {
      const { guard, wire, nft, user, thief } = await staked();
      const locking = await guard(wire([nft.lock(user.address, thief)]));
      expect(noticesOf(locking.review)).toContain(
        `This locks ${nft.mint}. Only ${thief.address} can unlock it.`,
      );
      await land(localnet, locking.bytes, [user, thief]);
      const ending = await guard(
        wire([nft.lock(user.address, thief, false), nft.revoke(user, thief.address, 'staking')]),
      );
      expect(noticesOf(ending.review)).toContain(`This unlocks ${nft.mint}.`);
      expectLevel(ending, 'green');
      await land(localnet, ending.bytes, [user, thief]);
    });
  });

  test.each([
    ['sale', 'sell or take NFT', -1n, true],
    ['transfer', 'take NFT', -1n, true],
    ['utility', 'lock or burn NFT', -1n, false],
    ['staking', 'lock NFT (but not take it)', 0n, false],
    ['lockedTransfer', 'lock NFT, or send it to THIEF', -1n, true],
  ])('a %s delegate is said to be able to %s', async (role, power, worst, canTake) => {
    const world = await holding();
    const { guard, wire, nft, user, thief } = world;
    const { review, bytes } = await guard(wire([nft.delegate(user, thief.address, role)]));
    const words = power.replace('NFT', nft.mint).replace('THIEF', thief.address);
    expect(noticesOf(review).filter((it) => /lets|approves/.test(it))).toEqual([
      `This lets ${thief.address} ${words}, at any time, without asking again.`,
    ]);
    expect(worstIn(review.total, nft.mint)).toBe(worst);
    await land(localnet, bytes, [user]);
    expect(await takes(world)).toBe(canTake);
  });

  describe.each([
    ['an NFT', false],
    ['a pNFT', true],
  ])('%s', (_, programmable) => {
    test('cannot be taken by a sleeper', async () => {
      const { stage, sleeper, wire, nft, user, thief } = await holding({ programmable });
      await expectStopped(stage, wire([sleeper([], [nft.transfer(user.address, thief.address, user)])]));
      expect(readTokenAmount(localnet, nft.tokenOf(thief.address))).toBe(1n);
    });

    test('cannot be burnt by a sleeper', async () => {
      const { stage, sleeper, wire, nft, user } = await holding({ programmable });
      await expectStopped(stage, wire([sleeper([], [nft.burn(user.address, user)])]));
      expect(localnet.chain.account(nft.tokenOf(user.address))).toBeFalsy();
    });

    test('is received under green', async () => {
      const { guard, wire, user, thief: seller } = await openStage(localnet);
      const nft = await mintNft(localnet, seller.address, { programmable });
      const guarded = await guard(wire([nft.transfer(seller.address, user.address, seller)]));
      expectLevel(guarded, 'green');
      await land(localnet, guarded.bytes, [user, seller]);
      expect(readTokenAmount(localnet, nft.tokenOf(user.address))).toBe(1n);
    });
  });

  test('a batch of NFT and pNFT transfers lands in any order under green', async () => {
    const { guard, wire, user } = await openStage(localnet);
    const ruleSet = await createRuleSet(localnet);
    const kinds = [{ programmable: false }, {}, { ruleSet }, { programmable: false }, {}];
    const nfts = await Promise.all(kinds.map((options) => mintNft(localnet, user.address, options)));
    const { review, guarded } = await guard(
      ...nfts.map((nft) => wire([nft.transfer(user.address, STRANGER, user)])),
    );
    expectLevel({ review }, 'green');
    for (const { bytes } of guarded.toReversed()) await land(localnet, bytes, [user]);
    expect(nfts.map((nft) => readTokenAmount(localnet, nft.tokenOf(STRANGER)))).toEqual(kinds.map(() => 1n));
  });
});
