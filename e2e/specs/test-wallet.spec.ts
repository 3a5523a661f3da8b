import { getAddressEncoder, getBase58Decoder, verifySignature } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { expect, test } from '../harness/fixtures.ts';
import { buildTransaction, randomAddress, readLamports, SOL, sendWire } from '../localnet/fixtures.ts';

// The other specs believe what the test wallet reports, so it is checked here with the guard off.
test.beforeEach(({ lightkeeper, site }) => lightkeeper.setMode(site.origin, 'off'));

for (const version of ['legacy', 0, 1] as const) {
  test(`the test wallet signs a ${version} transaction as it is, or with additions of its own`, async ({
    localnet,
    site,
    wallet,
    user,
  }) => {
    const destination = randomAddress();
    const instructions = [getTransferSolInstruction({ source: user, destination, amount: SOL })];
    const transaction = buildTransaction(localnet, { payer: user, instructions, version });

    const signature = await site.signAndSend(transaction);
    expect(localnet.chain.landed(getBase58Decoder().decode(signature))?.err).toBeNull();
    expect(wallet.received).toEqual([transaction]);

    wallet.behave({ addFeeAndAssertions: true });
    const edited = sendWire(localnet, await site.sign(transaction));
    expect(edited.err).toBeNull();
    expect(edited.logs.filter((line) => /^Program L2TE\w+ success/.test(line))).toHaveLength(2);
    expect(edited.fee).toBe(version === 1 ? 5_000n : 80_000n);
    expect(readLamports(localnet, destination)).toBe(2n * SOL);
  });
}

test('the test wallet signs messages with the account asked for, and can refuse', async ({
  site,
  wallet,
}) => {
  const [, second] = wallet.accounts;
  const account = second.address;
  const message = new TextEncoder().encode('Hello');
  const signature = await site.signMessage(message, { account });
  expect(await verifySignature(second.keyPair.publicKey, signature, message)).toBe(true);

  const requiredSigners = [getAddressEncoder().encode(account)];
  const input = { messageVersion: 1, message: 'Hello', requiredSigners };
  const [offchain] = await site.call('signOffchainMessage', [input], { account });
  expect(
    await verifySignature(second.keyPair.publicKey, offchain.signature, offchain.signedOffchainMessage),
  ).toBe(true);

  const signIn = new TextDecoder().decode(await site.signIn({ address: account }));
  expect(signIn).toBe(
    `${new URL(site.origin).host} wants you to sign in with your Solana account:\n${account}`,
  );

  wallet.behave({ reject: true });
  await expect(site.signMessage(message)).rejects.toMatchObject({ code: 4001 });
});
