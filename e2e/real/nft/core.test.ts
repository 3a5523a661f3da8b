import { generateKeyPairSigner } from '@solana/kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dangerCodes, land, noticeCodes, noticesOf, worstIn } from '../../guard/world.ts';
import { fund, readData, readLamports, runInstructions, SOL, STRANGER } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal } from '../load.ts';
import * as core from './core.ts';
import { expectLevel, expectStopped, openStage } from './stage.ts';

const { held, level, PLUGINS } = core;

const localnet = await startLocalnet();
afterAll(() => localnet.close());

describe.skipIf(!hasReal('core'))('the real Core', () => {
  beforeAll(() => loadReal(localnet, 'core'));

  /** The thief is the asset's issuer too. */
  async function holding(plugins = []) {
    const stage = await openStage(localnet);
    const { user, thief } = stage;
    const asset = await core.mintAsset(localnet, {
      payer: thief,
      owner: user.address,
      issuer: thief.address,
      plugins,
    });
    return { ...stage, stage, asset };
  }

  describe('a mint by an unknown program', () => {
    /** The thief pays the rent, so that no guard on the user's wallet notices a larger account. */
    async function minting() {
      const stage = await openStage(localnet);
      const { user, thief } = stage;
      const asset = await generateKeyPairSigner();
      const mint = (how) => [
        core.create({ asset, payer: thief, owner: user.address, issuer: thief.address, ...how }),
      ];
      return { ...stage, stage, asset, mint };
    }

    test('cannot bring a permanent transfer delegate that the preview lacked', async () => {
      const { stage, wire, sleeper, mint, asset, thief } = await minting();
      const call = sleeper(mint(), mint({ plugins: [held(PLUGINS.permanentTransfer)] }));
      expectLevel(await expectStopped(stage, wire([call]), { signers: [asset, thief] }), 'green');
      await runInstructions(localnet, thief, [core.transfer(asset.address, thief, thief.address)]);
      expect(core.ownerOf(localnet, asset.address)).toBe(thief.address);
    });

    describe.each([
      ['no plugin', []],
      ['attributes', [held(level('1'))]],
    ])('previewed with %s', (_, shown) => {
      test.each(Object.keys(PLUGINS))('cannot bring %s', async (name) => {
        const { stage, wire, sleeper, mint, asset, thief } = await minting();
        const plugins = [...shown, held(PLUGINS[name], thief.address)];
        await expectStopped(stage, wire([sleeper(mint({ plugins: shown }), mint({ plugins }))]), {
          signers: [asset, thief],
        });
      });
    });

    // The preview's link is 80 long. Shortening it makes room, so that the account's size tells nothing.
    test.each([
      ['a plugin', 29, () => ({ plugins: [held(PLUGINS.permanentTransfer)] })],
      ['a plugin held by an address', 61, (thief) => ({ plugins: [held(PLUGINS.permanentBurn, thief)] })],
      ['an oracle', 75, (thief) => ({ adapters: [core.oracle(thief)] })],
    ])('cannot hide %s behind a shorter link, at any size near the preview’s', async (_, bytes, hidden) => {
      for (let more = -5; more <= 5; more++) {
        const { stage, wire, sleeper, mint, asset, thief } = await minting();
        const link = (length) => ({ link: 'x'.repeat(length) });
        const call = sleeper(mint(link(80)), mint({ ...link(80 - bytes + more), ...hidden(thief.address) }));
        await expectStopped(stage, wire([call]), { signers: [asset, thief] });
        expect(readData(localnet, asset.address).length).toBe(162 + more);
      }
    });

    test.each([
      ['Lamp #10', 'https://example.invalid/10.json'],
      ['Lamp #1000', 'https://example.invalid/9.json'],
      ['Lamp', 'https://example.invalid/0.json'],
    ])('lands when the name is drawn as %s', async (name, link) => {
      const { guard, wire, sleeper, wake, mint, asset, user, thief } = await minting();
      const guarded = await guard(wire([sleeper(mint(), mint({ name, link }))]));
      expectLevel(guarded, 'green');
      wake();
      await land(localnet, guarded.bytes, [user, asset, thief]);
    });

    test('cannot bring the power through a collection that it makes', async () => {
      const { stage, wire, sleeper, mint, asset, thief } = await minting();
      const collection = await generateKeyPairSigner();
      const make = (plugins) => [
        core.createCollection(collection, thief, plugins),
        ...mint({ issuer: undefined, collection: collection.address }),
      ];
      const call = sleeper(make([]), make([held(PLUGINS.permanentTransfer)]));
      await expectStopped(stage, wire([call]), { signers: [asset, collection, thief] });
    });

    test.each([
      ['permanentTransfer', 'The issuer can transfer'],
      ['permanentBurn', 'The issuer can burn'],
      ['permanentFreeze', 'The issuer can freeze'],
      ['permanentFreezeExecute', 'The issuer can freeze the wallet of'],
      ['transfer', 'THIEF can transfer'],
      ['freezeExecute', 'THIEF can freeze the wallet of'],
      ['oracle', 'The issuer can block the transfer of'],
    ])('with %s in the preview says so, and lands', async (name, words) => {
      const { guard, wire, sleeper, mint, asset, user, thief } = await minting();
      const how = PLUGINS[name]
        ? { plugins: [held(PLUGINS[name], thief.address)] }
        : { adapters: [core.oracle(thief.address)] };
      const { review, bytes } = await guard(wire([sleeper(mint(how))]));
      expect(noticesOf(review).join('\n')).toContain(
        `${words.replace('THIEF', thief.address)} ${asset.address}`,
      );
      await land(localnet, bytes, [user, asset, thief]);
    });
  });

  test.each([
    ['take it', (asset, user, thief) => core.transfer(asset, user, thief)],
    ['burn it', (asset, user) => core.burn(asset, user)],
    ...['transfer', 'burn', 'freeze', 'freezeExecute'].map((name) => [
      `add a ${name} delegate`,
      (asset, user, thief) => core.addPlugin(asset, user, held(PLUGINS[name], thief)),
    ]),
  ])('a sleeper cannot %s', async (_, theft) => {
    const { stage, wire, sleeper, asset, user, thief } = await holding([held(level('9'))]);
    const before = readData(localnet, asset);
    expectLevel(
      await expectStopped(stage, wire([sleeper([], [theft(asset, user, thief.address)])])),
      'green',
    );
    expect(readData(localnet, asset)).not.toEqual(before);
  });

  describe('when a game makes an attribute a digit longer after the preview', () => {
    async function landsAnyway(act) {
      const world = await holding();
      const { guard, wire, asset, user, thief: game } = world;
      await runInstructions(localnet, game, [core.addPlugin(asset, game, held(level('9'), game.address))]);
      const { bytes, review } = await guard(wire([act(world)]));
      expect(review.verdict).toBe('guarded');
      await runInstructions(localnet, game, [core.updatePlugin(asset, game, level('10'))]);
      await land(localnet, bytes, [user]);
      return core.ownerOf(localnet, asset);
    }

    test('a send lands', async () => {
      expect(await landsAnyway(({ asset, user }) => core.transfer(asset, user, STRANGER))).toBe(STRANGER);
    });

    test('a send through an unknown program lands', async () => {
      const send = ({ sleeper, asset, user }) => sleeper([core.transfer(asset, user, STRANGER)]);
      expect(await landsAnyway(send)).toBe(STRANGER);
    });

    test('a listing lands', async () => {
      const listing = ({ asset, user }) => core.addPlugin(asset, user, held(PLUGINS.transfer, STRANGER));
      expect(await landsAnyway(listing)).not.toBe(STRANGER);
    });
  });

  test('a sleeper cannot send it to someone else than the preview did', async () => {
    const { stage, wire, sleeper, asset, user, thief } = await holding();
    const to = (heir) => [core.transfer(asset, user, heir)];
    await expectStopped(stage, wire([sleeper(to(STRANGER), to(thief.address))]));
    expect(core.ownerOf(localnet, asset)).toBe(thief.address);
  });

  describe('the 5 SOL in an asset’s own wallet', () => {
    async function rich() {
      const world = await holding();
      fund(localnet, core.walletOf(world.asset), 5n * SOL);
      return world;
    }
    const wholeSolLost = ({ total }) => -worstIn(total, 'SOL') / SOL;

    test.each([
      ['sent', (asset, user) => core.transfer(asset, user, STRANGER)],
      ['burnt', (asset, user) => core.burn(asset, user)],
      ['listed', (asset, user) => core.addPlugin(asset, user, held(PLUGINS.transfer, STRANGER))],
    ])('count as lost when the asset is %s', async (_, act) => {
      const { guard, wire, asset, user } = await rich();
      const { review, bytes } = await guard(wire([act(asset, user)]));
      expect(wholeSolLost(review)).toBe(5n);
      expect(noticeCodes(review)).toContain('asset-wallet');
      await land(localnet, bytes, [user]);
    });

    test('are the new owner’s to spend', async () => {
      const { asset, user, thief } = await rich();
      await runInstructions(localnet, user, [core.transfer(asset, user, thief.address)]);
      await runInstructions(localnet, thief, [core.spend(asset, thief, thief.address, 5n * SOL)]);
      expect(readLamports(localnet, core.walletOf(asset))).toBe(0n);
    });

    test.each([
      [5n, 0n],
      [3n, 2n],
    ])('count only as far as they stay in it: %i taken out first, %i lost', async (taken, lost) => {
      const { guard, wire, asset, user } = await rich();
      const calls = [
        core.spend(asset, user, user.address, taken * SOL),
        core.transfer(asset, user, STRANGER),
      ];
      const { review, bytes } = await guard(wire(calls));
      expect(wholeSolLost(review)).toBe(lost);
      await land(localnet, bytes, [user]);
    });

    test('are withdrawn with no danger', async () => {
      const { guard, wire, asset, user } = await rich();
      const { review, bytes } = await guard(wire([core.spend(asset, user, user.address, 5n * SOL)]));
      expect([review.verdict, dangerCodes(review)]).toEqual(['guarded', []]);
      await land(localnet, bytes, [user]);
    });

    test('cannot be taken by a sleeper', async () => {
      const { stage, wire, sleeper, asset, user, thief } = await rich();
      await expectStopped(stage, wire([sleeper([], [core.spend(asset, user, thief.address, 5n * SOL)])]));
      expect(readLamports(localnet, core.walletOf(asset))).toBe(0n);
    });
  });
});
