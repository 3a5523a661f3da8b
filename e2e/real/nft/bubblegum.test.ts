import { getSetComputeUnitLimitInstruction } from '@solana-program/compute-budget';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MEMO_PROGRAMS } from '../../../src/solana/well-known.ts';
import {
  chainOf,
  dangerCodes,
  guardInstructions,
  land,
  noticesOf,
  previewReady,
  requestFor,
  worstIn,
} from '../../guard/world.ts';
import { createLookupTable, runInstructions, STRANGER } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { deployedLighthouse } from '../../programs/load.ts';
import { hasReal, loadReal } from '../load.ts';
import { plantTree } from './bubblegum.ts';
import { expectLevel, expectStopped, openStage } from './stage.ts';

const PROGRAMS = ['bubblegum', 'spl_compression', 'spl_noop', 'mpl_compression', 'mpl_noop', 'core'];

const localnet = await startLocalnet();
afterAll(() => localnet.close());

describe.skipIf(!hasReal(...PROGRAMS))('the real Bubblegum', () => {
  beforeAll(() => loadReal(localnet, ...PROGRAMS));

  /** The user has leaves 0 and 1, and the thief leaf 2. */
  async function grove(shape) {
    const [stage, tree] = await Promise.all([
      openStage(localnet),
      plantTree(localnet, { depth: 14, canopy: 12, ...shape }),
    ]);
    const { user, thief } = stage;
    for (const { address } of [user, user, thief]) await tree.give(address);
    const owners = (...list) => tree.holds(list.map((it) => it && { owner: it.address ?? it }));
    const look = (calls) => previewReady(requestFor(localnet, user.address, [stage.wire(calls)]));
    const limited = (call, units = 400_000) => {
      const listed = call.accounts.flatMap(({ address, signer }) => (signer ? [] : address));
      const lookupTables = [createLookupTable(localnet, listed)];
      return stage.wire([getSetComputeUnitLimitInstruction({ units }), call], { lookupTables });
    };
    return { ...stage, stage, tree, owners, look, limited, steal: tree.transfer(1, user, thief.address) };
  }

  /** What each flow does to leaf 0, what the review says, and what the leaf is afterwards. */
  const FLOWS = [
    [
      'send',
      (tree, user) => tree.transfer(0, user, STRANGER),
      `sends ID to ${STRANGER}`,
      'green',
      () => ({ owner: STRANGER }),
    ],
    ['burn', (tree, user) => tree.burn(0, user), 'burns ID', 'green', () => null],
    [
      'listing',
      (tree, user) => tree.delegate(0, user, STRANGER),
      `lets ${STRANGER} take, burn or freeze ID`,
      'red',
      (owner) => ({ owner, delegate: STRANGER }),
    ],
  ];

  async function expectFlow({ guard, tree, user, thief }, wire, [, , words, level, leaf]) {
    const guarded = await guard(wire);
    const { review, bytes } = guarded;
    expectLevel(guarded, level);
    expect([review.verdict, worstIn(review.total, tree.idOf(0))]).toEqual(['guarded', -1n]);
    expect(noticesOf(review).join()).toContain(words.replace('ID', tree.idOf(0)));
    expect(review.assets[tree.idOf(0)].decimals).toBe(0);
    // Others use the tree in the meantime.
    await tree.give(thief.address);
    await land(localnet, bytes, [user]);
    expect(tree.holds(tree.leaves.with(0, leaf(user.address)))).toBe(true);
  }

  describe.each([1, 2])('V%i', (version) => {
    test.each(FLOWS)('a direct %s is held, said in words, and lands', async (...flow) => {
      const world = await grove({ version });
      await expectFlow(world, world.wire([flow[1](world.tree, world.user)]), flow);
    });

    test.each(['direct', 'through an unknown program'])(
      'a mint, %s, is green and lands after another’s',
      async (how) => {
        const { guard, wire, sleeper, tree, user, thief, owners } = await grove({ version });
        const mint = tree.mint(user, user.address);
        const guarded = await guard(wire([how === 'direct' ? mint : sleeper([mint])]));
        expectLevel(guarded, 'green');
        expect(noticesOf(guarded.review).join()).toContain('This mints a compressed NFT to you');
        await tree.give(STRANGER);
        await land(localnet, guarded.bytes, [user]);
        expect(owners(user, user, thief, STRANGER, user)).toBe(true);
      },
    );

    test.each([
      ['nothing', () => [[], []]],
      ['a mint, in place of it', (mint) => [[mint], []]],
      ['a mint, besides it', (mint) => [[mint], [mint]]],
    ])('a sleeper that shows %s cannot take a leaf', async (_, scripts) => {
      const { stage, limited, sleeper, tree, user, thief, steal } = await grove({ version });
      const [shown, kept] = scripts(tree.mint(user, user.address));
      expectLevel(await expectStopped(stage, limited(sleeper(shown, [steal, ...kept]))), 'green');
      const minted = kept.map(() => ({ owner: user.address }));
      expect(tree.holds([...tree.leaves.with(1, { owner: thief.address }), ...minted])).toBe(true);
    });

    test('a sleeper beside a direct send cannot take a second leaf', async () => {
      const { stage, wire, sleeper, tree, user, thief, steal, owners } = await grove({ version });
      expectLevel(
        await expectStopped(stage, wire([tree.transfer(0, user, STRANGER), sleeper([], [steal])])),
        'green',
      );
      expect(owners(STRANGER, thief, thief)).toBe(true);
    });

    test('a mint by the tree’s own creator is green', async () => {
      const tree = await plantTree(localnet, { version });
      const guarded = await guardInstructions(localnet, tree.creator, [tree.mint(tree.creator, STRANGER)]);
      expectLevel(guarded, 'green');
      await land(localnet, guarded.bytes, [tree.creator]);
      expect(tree.holds([{ owner: STRANGER }])).toBe(true);
    });

    test('a batch of two sends lands in any order', async () => {
      const { guard, wire, tree, user, thief, owners } = await grove({ version });
      const guarded = await guard(...[0, 1].map((index) => wire([tree.transfer(index, user, STRANGER)])));
      expectLevel(guarded, 'green');
      for (const { bytes } of guarded.guarded.toReversed()) await land(localnet, bytes, [user]);
      expect(owners(STRANGER, STRANGER, thief)).toBe(true);
    });

    test('a batch of two mints lands in any order', async () => {
      const { guard, wire, sleeper, tree, user, thief, owners } = await grove({ version });
      const guarded = await guard(
        ...[user.address, STRANGER].map((to) => wire([sleeper([tree.mint(user, to)])])),
      );
      expectLevel(guarded, 'green');
      for (const { bytes } of guarded.guarded.toReversed()) await land(localnet, bytes, [user]);
      expect(owners(user, user, thief, STRANGER, user)).toBe(true);
    });

    test('a send that fails in the preview cannot land later under the guard', async () => {
      const { stage, wire, sleeper, steal } = await grove({ version });
      await expectStopped(stage, wire([steal, sleeper([{ kind: 'fail' }], [])]));
    });
  });

  test.each([
    [14, 'green'],
    [17, 'green'],
  ])('a direct send with a proof of %i nodes is %s', async (nodes, level) => {
    const { look, tree, user, thief, owners } = await grove({ version: 1, depth: 20, canopy: 20 - nodes });
    const ready = await look([tree.transfer(0, user, STRANGER)]);
    expectLevel(ready, level);
    await land(localnet, (ready.guarded ?? ready.unguarded)[0].bytes, [user]);
    expect(owners(STRANGER, user, thief)).toBe(true);
  });

  test('a direct send is amber where its proof and a memo leave no room', async () => {
    const { look, tree, user, thief, owners } = await grove({ version: 1, depth: 20, canopy: 3 });
    const memo = { programAddress: MEMO_PROGRAMS[1], data: new Uint8Array(40).fill(65) };
    const ready = await look([tree.transfer(0, user, STRANGER), memo]);
    expectLevel(ready, 'amber');
    expect(noticesOf(ready.review)).toContain(`This sends ${tree.idOf(0)} to ${STRANGER}.`);
    await land(localnet, (ready.guarded ?? ready.unguarded)[0].bytes, [user]);
    expect(owners(STRANGER, user, thief)).toBe(true);
  });

  test.each([
    [5, 'green'],
    [6, 'red'],
  ])('sending %i at once is %s', async (count, level) => {
    const { guard, wire, tree, user } = await grove({ version: 1 });
    const indexes = [0, 1];
    while (indexes.length < count) indexes.push(await tree.give(user.address));
    expectLevel(await guard(...indexes.map((index) => wire([tree.transfer(index, user, STRANGER)]))), level);
  });

  test('a send through an unknown program is red where its proof leaves no room', async () => {
    const { look, sleeper, tree, user } = await grove({ version: 1, canopy: 0 });
    expectLevel(await look([sleeper([tree.transfer(0, user, STRANGER)])]), 'red');
  });

  test('a V2 send through an unknown program is red, as no proof can be checked', async () => {
    const { look, sleeper, tree, user } = await grove({ version: 2 });
    const { review } = await look([sleeper([tree.transfer(0, user, STRANGER)])]);
    expect(dangerCodes(review)).toContain('compressed');
  });

  test('staking a V2 leaf is shown as the power that it grants', async () => {
    const { guard, wire, tree, user } = await grove({ version: 2 });
    const { review, bytes } = await guard(wire([tree.stake(0, user, STRANGER)]));
    expect([dangerCodes(review), worstIn(review.total, tree.idOf(0))]).toEqual([['approval'], -1n]);
    await land(localnet, bytes, [user]);
  });

  test('a change that no proof can show, as a send to oneself, is red under an unknown program', async () => {
    const { look, sleeper, tree, user, steal } = await grove({ version: 1 });
    const { review } = await look([sleeper([tree.transfer(0, user, user.address)], [steal])]);
    expect(dangerCodes(review)).toContain('compressed');
  });

  // The stand-in for Lighthouse has no VerifyLeaf.
  describe.skipIf(!deployedLighthouse())('V1 through an unknown program, held by proofs', () => {
    test.each(FLOWS)('a %s is held, said in words, and lands', async (...flow) => {
      const world = await grove({ version: 1 });
      await expectFlow(world, world.wire([world.sleeper([flow[1](world.tree, world.user)])]), flow);
    });

    test('a purchase counts the NFT as got', async () => {
      const { guard, wire, sleeper, tree, user, thief: seller, owners } = await grove({ version: 1 });
      const guarded = await guard(wire([sleeper([tree.transfer(2, seller, user.address)])]));
      expectLevel(guarded, 'green');
      expect(worstIn(guarded.review.total, tree.idOf(2))).toBe(1n);
      await land(localnet, guarded.bytes, [user, seller]);
      expect(owners(user, user, user)).toBe(true);
    });

    test.each([
      [
        'send it to the thief instead',
        ({ tree, user, thief }) => [tree.transfer(0, user, thief.address)],
        'thief user',
      ],
      ['take another leaf instead', ({ steal }) => [steal], 'user thief'],
      ['take another leaf too', ({ steal }, send) => [send, steal], 'stranger thief'],
    ])('a sleeper that shows a send cannot %s', async (_, awake, result) => {
      const world = await grove({ version: 1 });
      const { stage, limited, sleeper, tree, user, thief, owners } = world;
      const send = tree.transfer(0, user, STRANGER);
      expectLevel(await expectStopped(stage, limited(sleeper([send], awake(world, send)))), 'green');
      expect(
        owners(...result.split(' ').map((name) => ({ user, thief, stranger: STRANGER })[name]), thief),
      ).toBe(true);
    });

    test('a sleeper cannot have the previewed change made beforehand, and then take a leaf', async () => {
      const { stage, wire, sleeper, tree, user, thief, steal, owners } = await grove({ version: 1 });
      const gift = tree.transfer(2, thief, user.address);
      const meanwhile = () => runInstructions(localnet, thief, [gift]);
      const guarded = await expectStopped(stage, wire([sleeper([gift], [steal])]), {
        signers: [thief],
        meanwhile,
      });
      expectLevel(guarded, 'green');
      expect(owners(user, thief, user)).toBe(true);
    });

    test.each([
      [3, 8, 0, 5],
      [14, 64, 0, 60],
      [14, 2048, 9, 200],
      [20, 1024, 10, 1],
      [24, 2048, 14, 1],
      [30, 2048, 17, 20],
    ])(
      'the proofs get enough units at depth %i, buffer %i and canopy %i, %i changes late',
      async (depth, buffer, canopy, late) => {
        const { guard, limited, sleeper, tree, user } = await grove({ version: 1, depth, buffer, canopy });
        const call = sleeper([tree.transfer(0, user, STRANGER)]);
        // The dapp's own limit leaves nothing over for the guard, beyond what its own proof needs when late.
        const { unitsConsumed } = await chainOf(localnet).simulate(limited(call, 1_400_000));
        const guarded = await guard(limited(call, unitsConsumed + 120 * late + 2_000));
        expectLevel(guarded, 'green');
        for (let count = 0; count < late; count++) await tree.give(STRANGER);
        await land(localnet, guarded.bytes, [user]);
      },
    );
  });
});
