/** Requests that leave a profile with every outcome, with automatic spending, and with transactions in flight. */
import { expect } from '@playwright/test';
import { solDrainer } from '../harness/drainer.ts';
import type { Lightkeeper } from '../harness/lightkeeper.ts';
import { outcomesOf, payment } from '../harness/requests.ts';
import type { Site } from '../harness/site.ts';
import * as world from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { build, coSigned, pay, payByProgram, swap } from '../review-scenes.ts';
import type { TestWallet } from '../wallet/host.ts';

const { SOL } = world;

export type Setting = Readonly<{
  lightkeeper: Lightkeeper;
  localnet: Localnet;
  staging: Localnet;
  wallet: TestWallet;
  /** Opens the site with this name. Each case has its own, by which the activity page is searched. */
  visit(name: string): Promise<Site>;
}>;

/** Signed, and not sent. */
export type InFlight = Readonly<Record<'payment' | 'swap' | 'durable', Uint8Array> & { turnSwap(): void }>;

export async function makeHistory(setting: Setting): Promise<void> {
  const { lightkeeper, localnet, staging, wallet, visit } = setting;
  const [user] = wallet.accounts;
  const stage = { localnet, user };
  const small = (): Uint8Array => payment(localnet, user, SOL / 10n);

  const bundled = (await visit('bundle')).signAndSend(await coSigned(stage, payByProgram(stage, SOL / 10n)));
  await lightkeeper.approve();
  await bundled;

  // Early, as an expiry is believed only after 15 seconds.
  await signOn(setting, 'expired', small());
  localnet.expireBlockhashes();

  world.sendWire(localnet, await signOn(setting, 'landed', (await swap(stage)).transaction));
  world.fund(staging, user.address, 10n * SOL);
  world.sendWire(staging, await signOn(setting, 'staging', payment(staging, user)));

  const batch = (await visit('batch')).signAll([small(), small()]);
  await lightkeeper.approve();
  for (const signed of await batch) world.sendWire(localnet, signed);

  for (const [name, amount] of Object.entries({ stopped: 5n * SOL, failed: 999n * SOL })) {
    const { instruction, wake } = solDrainer(localnet, user, amount);
    const signed = await signOn(setting, name, build(stage, instruction));
    wake();
    world.sendWire(localnet, signed);
  }

  const unguarded = (await visit('preview')).sign(small());
  await (await lightkeeper.nextReview()).signWithoutGuard();
  world.sendWire(localnet, await unguarded);

  const hopeless = (await visit('rejected')).sign(build(stage, pay(stage, 999n * SOL)));
  await lightkeeper.reject();
  await expect(hopeless).rejects.toThrow();
  await expect((await visit('blocked')).sign(small())).rejects.toThrow();
  wallet.behave({ reject: true });
  await expect(signOn(setting, 'declined', small())).rejects.toThrow();
  wallet.behave({ reject: false });

  const sponsor = await world.fundedSigner(localnet);
  const sponsored = payment(localnet, user, SOL / 10n, { payer: sponsor });
  await world.signAndSend(localnet, await signOn(setting, 'sponsored', sponsored), [sponsor]);

  await (await visit('auto')).signAndSend(payment(localnet, user, (6n * SOL) / 10n));
  const pending = async (): Promise<unknown[]> =>
    (await outcomesOf(lightkeeper)).filter(({ state }) => state === 'pending');
  await expect.poll(pending).toEqual([]);
}

/** The plain payment is the second account's, and the other two are the third's. */
export async function leaveInFlight(setting: Setting): Promise<InFlight> {
  const { localnet, wallet } = setting;
  const [, payer, trader] = wallet.accounts;
  const paying = { localnet, user: payer };
  const trade = await swap({ localnet, user: trader }, 3n * SOL);
  const nonce = await world.createNonceAccount(localnet, trader.address);
  return {
    payment: await signOn(setting, 'paying', build(paying, pay(paying, SOL)), payer.address),
    durable: await signOn(setting, 'durable', payment(localnet, trader, SOL, { nonce }), trader.address),
    swap: await signOn(setting, 'swapping', trade.transaction, trader.address),
    turnSwap: trade.turn,
  };
}

async function signOn(
  { lightkeeper, visit }: Setting,
  name: string,
  transaction: Uint8Array,
  account?: string,
): Promise<Uint8Array> {
  const signing = (await visit(name)).sign(transaction, { account });
  await lightkeeper.approve();
  return signing;
}
