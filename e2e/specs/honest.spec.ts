import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferCheckedInstruction } from '@solana-program/token';
import { byUnknownProgram } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, messageOf, resultOf } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

for (const [name, version, addFeeAndAssertions] of [
  ['a legacy transfer', 'legacy', false],
  ['a v0 transfer with a lookup table', 0, false],
  ['a v1 transfer', 1, false],
  ['a transfer to which the wallet adds its own fee and assertions', 0, true],
] as const) {
  test(`${name} is shown, guarded and lands`, async ({ localnet, lightkeeper, site, user, wallet }) => {
    wallet.behave({ addFeeAndAssertions });
    const friend = world.randomAddress();
    const mint = await world.createMint(localnet, { decimals: 2 });
    const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 10_000n });
    const destination = await world.createTokenAccount(localnet, { mint, owner: friend });
    const tokens = { source, destination, mint: mint.address, authority: user, amount: 2_575n, decimals: 2 };
    const transaction = world.buildTransaction(localnet, {
      payer: user,
      version,
      lookupTables: [world.createLookupTable(localnet, [friend, source, destination, mint.address])],
      instructions: [
        byUnknownProgram(
          getTransferSolInstruction({ source: user, destination: friend, amount: (3n * SOL) / 2n }),
        ),
        getTransferCheckedInstruction(tokens),
      ],
    });

    const sending = site.signAndSend(transaction);
    const review = await lightkeeper.nextReview();
    await expect(review.verdict('Guarded')).toBeVisible();
    await expect(review.body).toContainText(new URL(site.origin).host);
    await expect(review.body).toContainText('Localnet');
    await expect(review.body).toContainText(/Network fee.*0\.000005 SOL/);
    await expect(review.page.getByText(/^You lose at most/)).toContainText(/1\.516\d* SOL.*25\.75/);
    expect(wallet.received).toEqual([]);
    await review.approve();

    const result = resultOf(localnet, await sending);
    expectLandedGuarded(result);
    expect(world.readLamports(localnet, friend)).toBe((3n * SOL) / 2n);
    expect(world.readLamports(localnet, user.address)).toBe((17n * SOL) / 2n - result.fee);
    expect(world.readTokenAmount(localnet, destination)).toBe(2_575n);
    const [asked, given] = [transaction, wallet.received[0]].map(messageOf);
    expect(given.version).toBe(version);
    expect(given.addressTableLookups).toEqual(asked.addressTableLookups);
  });
}

test('a request that names no chain, from another account of the wallet, is guarded and lands', async ({
  localnet,
  lightkeeper,
  site,
  wallet,
}) => {
  const [, source] = wallet.accounts;
  const instructions = [
    byUnknownProgram(getTransferSolInstruction({ source, destination: world.randomAddress(), amount: SOL })),
  ];
  const transaction = world.buildTransaction(localnet, { payer: source, instructions });
  const signing = site.sign(transaction, { chain: null, account: source.address });
  await lightkeeper.approve();
  expectLandedGuarded(world.sendWire(localnet, await signing));
});
