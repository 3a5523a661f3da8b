import { getTransferInstruction } from '@solana-program/token';
import { solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectStopped, resultOf } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';
import { getSleeperInstruction } from '../programs/sleeper.ts';

const { SOL } = world;

for (const loadOrder of ['wallet-first', 'lightkeeper-first'] as const) {
  test.describe(loadOrder, () => {
    test.use({ ownBrowser: { loadOrder } });

    test('a sleeper takes SOL with the guard off, and fails on chain with it on', async ({
      localnet,
      lightkeeper,
      site,
      user,
    }) => {
      expect(await site.page.evaluate('testWalletLoadedFirst')).toBe(loadOrder === 'wallet-first');
      const { instruction, thief, wake } = solDrainer(localnet, user);
      const claim = () => world.buildTransaction(localnet, { payer: user, instructions: [instruction] });

      const signing = site.sign(claim());
      await lightkeeper.approve();
      const guarded = await signing;
      await lightkeeper.setMode(site.origin, 'off');
      const unguarded = await site.sign(claim());
      wake();

      const stopped = world.sendWire(localnet, guarded);
      expectStopped(stopped);
      expect(world.readLamports(localnet, user.address)).toBe(10n * SOL - stopped.fee);
      expect(world.sendWire(localnet, unguarded).err).toBeNull();
      expect(world.readLamports(localnet, thief)).toBe(9n * SOL);
    });
  });
}

for (const [name, program] of [
  ['Token', world.TOKEN_PROGRAM_ADDRESS],
  ['Token-2022', world.TOKEN_2022_PROGRAM_ADDRESS],
]) {
  test(`a sleeper takes from a ${name} account that the preview left alone, unless guarded`, async ({
    localnet,
    lightkeeper,
    site,
    user,
  }) => {
    const mint = await world.createMint(localnet, { program });
    const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 1_000n });
    const destination = await world.createTokenAccount(localnet, { mint, owner: world.randomAddress() });
    const flag = world.createFlag(localnet);
    // A single raw unit: a balance that the preview left unchanged has no tolerance.
    const theft = getTransferInstruction(
      { source, destination, authority: user, amount: 1n },
      { programAddress: program },
    );
    const instructions = [getSleeperInstruction({ flag, awake: [theft] })];

    const signing = site.sign(world.buildTransaction(localnet, { payer: user, instructions }));
    await lightkeeper.approve();
    const guarded = await signing;
    await lightkeeper.setMode(site.origin, 'off');
    const unguarded = await site.sign(world.buildTransaction(localnet, { payer: user, instructions }));
    world.setFlag(localnet, flag);

    expectStopped(world.sendWire(localnet, guarded));
    expect(world.readTokenAmount(localnet, source)).toBe(1_000n);
    expect(world.sendWire(localnet, unguarded).err).toBeNull();
    expect(world.readTokenAmount(localnet, source)).toBe(999n);
  });
}

test('a sleeper that wakes while the wallet is asking fails when the wallet sends it', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const { instruction, thief, wake } = solDrainer(localnet, user);
  wallet.behave({ skipPreflight: true });
  const confirm = wallet.hold();
  const sending = site.signAndSend(
    world.buildTransaction(localnet, { payer: user, instructions: [instruction] }),
  );
  await lightkeeper.approve();
  await expect.poll(() => wallet.received).toHaveLength(1);
  wake();
  confirm();

  expectStopped(resultOf(localnet, await sending));
  expect(world.readLamports(localnet, thief)).toBe(0n);
});
