import { generateKeyPairSigner } from '@solana/kit';
import { getSetComputeUnitLimitInstruction } from '@solana-program/compute-budget';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MEMO_PROGRAMS } from '../../../src/solana/well-known.ts';
import { land, noticeCodes, previewReady, requestFor } from '../../guard/world.ts';
import { readLamports, runInstructions, signWire } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal } from '../load.ts';
import { openCandyMachine, TAX } from './candy-machine.ts';
import { ownerOf } from './core.ts';
import { expectLevel, openStage } from './stage.ts';

const PROGRAMS = ['core', 'core_candy_machine', 'core_candy_guard'];

const localnet = await startLocalnet();
afterAll(() => localnet.close());

describe.skipIf(!hasReal(...PROGRAMS))('the real Core Candy Machine', () => {
  beforeAll(() => loadReal(localnet, ...PROGRAMS));

  async function shop(options) {
    const [stage, machine, asset] = await Promise.all([
      openStage(localnet),
      openCandyMachine(localnet, options),
      generateKeyPairSigner(),
    ]);
    const { user } = stage;
    const calls = [getSetComputeUnitLimitInstruction({ units: 400_000 }), machine.mint(user, asset)];
    const start = readLamports(localnet, machine.address);
    const taxed = () => readLamports(localnet, machine.address) - start;
    const look = (...wires) => previewReady(requestFor(localnet, user.address, wires));
    return { ...stage, machine, asset, calls, taxed, look };
  }

  test('with `lastInstruction` takes its tax for any added instruction, and succeeds without minting', async () => {
    const { wire, calls, user, asset, taxed } = await shop({ lastInstruction: true });
    await land(localnet, wire([...calls, { programAddress: MEMO_PROGRAMS[1], data: Uint8Array.of(65) }]), [
      user,
      asset,
    ]);
    expect([taxed(), localnet.chain.account(asset.address) ?? null]).toEqual([TAX, null]);
  });

  test.each([
    ['after', false],
    ['before', true],
  ])(
    'with `lastInstruction` is amber, untouched and untaxed, when the asset’s key signs %s the user',
    async (_, first) => {
      const { wire, calls, user, asset, taxed, look } = await shop({ lastInstruction: true });
      const bytes = first ? await signWire(wire(calls), [asset]) : wire(calls);
      const ready = await look(bytes);
      expectLevel(ready, 'amber');
      expect(noticeCodes(ready.review)).toContain(first ? 'already-signed' : 'refuses-guard');
      expect([ready.guarded, ready.unguarded[0].bytes]).toEqual([null, bytes]);
      await land(localnet, bytes, [user, asset]);
      expect([taxed(), ownerOf(localnet, asset.address)]).toEqual([0n, user.address]);
    },
  );

  test('gets no guard either where none would trip, as in a mint for someone else', async () => {
    const { wire, machine, user, thief: friend, asset, look } = await shop({ lastInstruction: true });
    const mint = machine.mint(user, asset);
    const accounts = mint.accounts.with(6, { address: friend.address, role: 0 });
    const ready = await look(wire([{ ...mint, accounts }]));
    expectLevel(ready, 'amber');
    expect(ready.guarded).toBeNull();
  });

  test('mints a batch of three with `lastInstruction`', async () => {
    const { wire, machine, user, taxed, look } = await shop({ lastInstruction: true });
    const assets = await Promise.all([1, 2, 3].map(() => generateKeyPairSigner()));
    const ready = await look(...assets.map((asset) => wire([machine.mint(user, asset)])));
    expectLevel(ready, 'amber');
    for (const [index, { bytes }] of (ready.guarded ?? ready.unguarded).entries())
      await land(localnet, bytes, [user, assets[index]]);
    expect([taxed(), ...assets.map(({ address }) => ownerOf(localnet, address))]).toEqual([
      0n,
      ...assets.map(() => user.address),
    ]);
  });

  test('without `lastInstruction` is green, and mints although another buyer got the previewed item', async () => {
    const {
      guard,
      wire,
      calls,
      machine,
      user,
      thief: other,
      asset,
      taxed,
    } = await shop({ lastInstruction: false });
    const guarded = await guard(wire(calls));
    expectLevel(guarded, 'green');
    await runInstructions(localnet, other, [machine.mint(other, await generateKeyPairSigner())]);
    await land(localnet, guarded.bytes, [user, asset]);
    expect([taxed(), ownerOf(localnet, asset.address)]).toEqual([0n, user.address]);
  });

  test('that has not opened is said to take its tax and mint nothing', async () => {
    const { wire, calls, look } = await shop({ lastInstruction: false, opensAt: 2n ** 40n });
    const ready = await look(wire(calls));
    expectLevel(ready, 'red');
    expect(noticeCodes(ready.review)).toContain('bot-tax');
  });
});
