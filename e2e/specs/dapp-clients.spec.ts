import { createNoopSigner } from '@solana/kit';
import { isGuarded, pageWith, payment, run } from '../compat/support.ts';
import { expect, test } from '../harness/fixtures.ts';
import { fund, readLamports, SOL, sendWire } from '../localnet/fixtures.ts';

const CLIENTS = {
  '@solana/wallet-adapter-react': 'clients/wallet-adapter.tsx',
  '@solana/react': 'clients/solana-react.tsx',
  '@solana/connector': 'clients/connector.ts',
};

async function start(openSite, file, localnet) {
  const site = await openSite(await pageWith(file));
  await run(site.page, 'start', localnet.url);
  const drive = (step, ...args) => run(site.page, `driver.${step}`, ...args);
  const shows = (state) => expect.poll(() => drive('state')).toMatchObject(state);
  await shows({ wallets: ['Switching', 'Test Wallet'], address: null });
  return { site, drive, shows };
}

for (const [name, file] of Object.entries(CLIENTS)) {
  test(`${name} lists each wallet once, connects, signs, sends and disconnects`, async ({
    openSite,
    localnet,
    lightkeeper,
    wallet,
    user,
  }) => {
    const { drive, shows } = await start(openSite, file, localnet);
    await drive('connect', 'Test Wallet');
    await shows({ address: user.address });

    const first = payment(localnet, user);
    const signing = drive('sign', first.transaction);
    await lightkeeper.approve();
    expect(sendWire(localnet, Uint8Array.from(await signing)).err).toBeNull();

    const second = payment(localnet, user);
    const sending = drive('send', second.transaction);
    await lightkeeper.approve();
    await sending;
    expect([first, second].map(({ payee }) => readLamports(localnet, payee))).toEqual([SOL, SOL]);
    expect(wallet.received.map(isGuarded)).toEqual([true, true]);

    await drive('disconnect');
    await shows({ address: null, wallets: ['Switching', 'Test Wallet'] });
  });

  test(`${name} sees an account switch and a wallet's error as it does with the guard off`, async ({
    openSite,
    localnet,
    lightkeeper,
    wallet,
  }) => {
    const { site, drive, shows } = await start(openSite, file, localnet);
    await drive('connect', 'Switching');
    await shows({ address: wallet.accounts[0].address });
    await drive('switchAccount');
    const [, second] = wallet.accounts;
    await shows({ address: second.address });

    wallet.behave({ reject: true });
    const { transaction } = payment(localnet, second);
    const failure = () => drive('sign', transaction).catch((error) => ({ ...error }));
    const guarded = failure();
    await lightkeeper.approve();
    await guarded;
    await lightkeeper.setMode(site.origin, 'off');
    expect(await guarded).toEqual(await failure());
    expect(await guarded).toHaveProperty('message');
    expect(wallet.calls.map(({ inputs }) => inputs[0].account)).toEqual([second.address, second.address]);
    expect(wallet.received.map(isGuarded)).toEqual([true, false]);
  });
}

for (const how of ['registerWalletAdapter', 'registerWallet']) {
  test(`the burner adapter is guarded when added by ${how}`, async ({ openSite, localnet, lightkeeper }) => {
    const { site, drive, shows } = await start(openSite, CLIENTS['@solana/wallet-adapter-react'], localnet);
    await run(site.page, 'addBurner', how, localnet.url);
    await shows({ wallets: ['Burner Wallet', 'Switching', 'Test Wallet'] });
    await drive('connect', 'Burner Wallet');
    await shows({ address: expect.any(String) });
    const burner = createNoopSigner((await drive('state')).address);
    fund(localnet, burner.address, 10n * SOL);

    const signing = drive('sign', payment(localnet, burner).transaction);
    await lightkeeper.approve();
    const signed = Uint8Array.from(await signing);
    expect(isGuarded(signed)).toBe(true);
    expect(sendWire(localnet, signed).err).toBeNull();

    const { transaction, payee } = payment(localnet, burner);
    const sending = drive('send', transaction);
    await lightkeeper.approve();
    await sending;
    expect(readLamports(localnet, payee)).toBe(SOL);
  });
}
