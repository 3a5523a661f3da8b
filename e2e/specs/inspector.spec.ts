import { generateKeyPairSync } from 'node:crypto';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { getAddressEncoder, getBase58Decoder } from '@solana/kit';
import { getApproveInstruction } from '@solana-program/token';
import { expect, test } from '../harness/fixtures.ts';
import { payment } from '../harness/requests.ts';
import * as chain from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS } from '../localnet/index.ts';

const { SOL, putAccount, randomAddress } = chain;
const base58 = (bytes) => getBase58Decoder().decode(bytes);
const inspect = (lightkeeper, address = '') =>
  lightkeeper.open(`inspector.html?network=localnet&address=${address}`);
const title = (page) => page.getByRole('heading', { level: 2 }).first();
const value = (page, label) =>
  page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: label, exact: true }) })
    .getByRole('cell')
    .first();

async function paste(page, text) {
  await page.getByLabel('Address, explorer link or transaction').fill(text);
  await page.getByRole('button', { name: 'Inspect' }).click();
}

test('a wallet lists its SOL, its tokens and its standing approvals', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const mints = [
    await chain.createMint(localnet),
    await chain.createMint(localnet, { program: chain.TOKEN_2022_PROGRAM_ADDRESS, decimals: 0 }),
  ];
  const source = await chain.createTokenAccount(localnet, {
    mint: mints[0],
    owner: user.address,
    amount: 1_250_000n,
  });
  await chain.createTokenAccount(localnet, { mint: mints[1], owner: user.address, amount: 7n });
  const delegate = randomAddress();
  await chain.runInstructions(localnet, await chain.fundedSigner(localnet), [
    getApproveInstruction({ source, delegate, owner: user, amount: 500_000n }),
  ]);

  const page = await inspect(lightkeeper, user.address);
  await expect(title(page)).toHaveText('Wallet');
  await expect(value(page, 'Balance')).toHaveText('10 SOL');
  await expect(value(page, 'Owner program')).toContainText('System');
  await expect(value(page, 'Size')).toHaveText('0 bytes');
  await expect(value(page, 'Rent')).toContainText('Exempt');
  await expect(value(page, 'Executable')).toHaveText('No');
  await expect(page.getByRole('region', { name: 'Tokens' }).getByRole('listitem')).toHaveText([
    /^1\.25 token/,
    /^7 token/,
  ]);
  await expect(page.getByRole('region', { name: 'Standing approvals' })).toContainText(
    `${delegate.slice(-6)} may take up to 0.5 token`,
  );
});

test('a mint, a token account, a nonce, a lookup table and a program are decoded', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const mint = await chain.createMint(localnet, {
    freezeAuthority: user.address,
    extensions: [{ __kind: 'PermanentDelegate', delegate: user.address }],
  });
  const token = await chain.createTokenAccount(localnet, { mint, owner: user.address, amount: 3_000_000n });
  const nonce = await chain.createNonceAccount(localnet, user.address);
  const mine = user.address.slice(-6);
  const page = await inspect(lightkeeper);
  for (const [address, heading, fields] of [
    [
      mint.address,
      /mint/i,
      { Supply: /^3 token/, Decimals: '6', 'Freeze authority': mine, Extensions: /permanent/i },
    ],
    [token, 'Token account', { Amount: /^3 token/, 'Token owner': mine, Delegate: 'nobody' }],
    [nonce.address, /nonce/i, { Authority: mine }],
    [chain.createLookupTable(localnet, [token], user.address).address, /lookup table/i, { Authority: mine }],
    [
      LIGHTHOUSE_ADDRESS,
      'Program: Lighthouse',
      { Executable: 'Yes', 'Upgrade authority': 'nobody', 'Deploy slot': /^\d+$/ },
    ],
  ]) {
    await paste(page, address);
    await expect(title(page)).toHaveText(heading);
    for (const [label, shown] of Object.entries(fields))
      await expect(value(page, label)).toContainText(shown);
  }
  await page.goBack();
  await expect(title(page)).toHaveText(/lookup table/i);
});

test('a missing account, a bad address and a counterfeit token account get plain answers', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const mint = await chain.createMint(localnet);
  const data = chain.readData(
    localnet,
    await chain.createTokenAccount(localnet, { mint, owner: user.address, amount: 9n }),
  );
  const page = await inspect(lightkeeper, '%3Cb%3Enonsense');
  await expect(page.getByRole('alert')).toContainText('not a Solana address');
  await paste(page, randomAddress());
  await expect(title(page)).toHaveText('No such account');

  await paste(page, putAccount(localnet, { owner: randomAddress(), data }));
  await expect(page.getByRole('main')).toContainText('This is not a token account.');
  await expect(page.getByRole('grid')).toBeVisible();
  await expect(value(page, 'Amount')).toHaveCount(0);
  await paste(page, putAccount(localnet, { owner: mint.program, data: data.slice(0, 100) }));
  await expect(title(page)).toHaveText('Unreadable account');
});

test('an explorer link picks its network, and an endpoint that fails can be retried', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const page = await lightkeeper.open('inspector.html');
  localnet.injectFault({ kind: 'forbidden' });
  await paste(
    page,
    `https://explorer.solana.com/address/${user.address}?cluster=custom&customUrl=${localnet.url}`,
  );
  await expect(page.getByLabel('Network')).toHaveValue('localnet');
  await expect(page.getByRole('alert')).toContainText(`127.0.0.1:${localnet.port}`);
  localnet.clearFaults();
  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(value(page, 'Balance')).toHaveText('10 SOL');
  expect(page.url()).toBe(lightkeeper.url(`inspector.html?network=localnet&address=${user.address}`));
});

test('in 10 MB of unknown data, selected bytes are read as integers, an address and a hash', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const data = Buffer.alloc(10 * 1024 * 1024);
  data.writeInt32LE(-1234, 8);
  data.set(getAddressEncoder().encode(user.address), data.length - 32);
  const keccak = (bytes) => Buffer.from(keccak_256(bytes)).toString('hex');
  const page = await inspect(lightkeeper, putAccount(localnet, { owner: randomAddress(), data }));
  const grid = page.getByRole('grid');
  await expect(grid.getByRole('row')).toHaveCount(16);

  await grid.locator('[data-offset="8"]').dragTo(grid.locator('[data-offset="11"]'));
  await expect(value(page, 'As i32')).toHaveText('-1,234');
  await expect(value(page, 'As u32')).toHaveText('4,294,966,062');
  await expect(value(page, 'Keccak-256')).toHaveText(keccak(data.subarray(8, 12)));

  await page.locator('.hex').evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await grid.locator(`[data-offset="${data.length - 32}"]`).click();
  await page.keyboard.press('Shift+End');
  await expect(value(page, 'As address').getByRole('link')).toHaveAttribute('title', user.address);
  await expect(grid.getByRole('row')).toHaveCount(16);

  await page.getByLabel('From offset').fill('0x0');
  await page.getByLabel('Number of bytes').fill(String(data.length));
  await page.getByRole('button', { name: 'Select' }).click();
  await expect(value(page, 'Keccak-256')).toHaveText(keccak(data));
  await expect(grid.getByRole('rowheader').first()).toHaveText('0x000000');
});

test('a pasted transaction is previewed as in the review, signed or not, fresh or expired', async ({
  lightkeeper,
  localnet,
  site,
  user,
  wallet,
}) => {
  const transaction = payment(localnet, user, 2n * SOL);
  const refused = site.sign(transaction).catch(({ code }) => code);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  const worstCase = await review.page.getByText(/^You lose at most/).innerText();
  await review.reject();
  expect(await refused).toBe(4001);

  const page = await inspect(lightkeeper);
  async function expectPreview(text) {
    await paste(page, text);
    await expect(page.getByRole('heading', { name: 'Guarded', exact: true })).toBeVisible();
    await expect(page.getByText(/^You lose at most/)).toHaveText(worstCase);
  }
  await expectPreview(` ${chain.toBase64(transaction).replace(/.{60}/g, '$&\n')} `);
  await expectPreview(base58(transaction));
  await paste(page, base58(await chain.signWire(transaction, [user])));
  await expect(page.getByRole('heading', { name: 'Not guarded', exact: true })).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText('blockhash has expired');
  localnet.expireBlockhashes();
  await expectPreview(chain.toBase64(transaction));
  await expect(page.getByRole('main')).toContainText('blockhash has expired');
  expect(wallet.received).toEqual([]);
});

test('a signature shows how its transaction ended, and a secret key goes nowhere', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  const { signature } = await chain.signAndSend(localnet, payment(localnet, user), [user]);
  const page = await inspect(lightkeeper);
  await paste(page, signature);
  await expect(page.getByRole('main')).toContainText('It landed in slot');

  const { d, x } = generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' });
  const secret = base58(Buffer.concat([d, x].map((half) => Buffer.from(half, 'base64url'))));
  localnet.calls.length = 0;
  await paste(page, secret);
  await expect(page.getByRole('alert')).toContainText('This is a secret key.');
  expect(localnet.calls).toEqual([]);
  expect(page.url()).not.toContain(secret);
});

test('an endpoint that will not list tokens is named as the cause', async ({
  lightkeeper,
  localnet,
  user,
}) => {
  localnet.injectFault({ kind: 'forbidden', method: 'getTokenAccountsByOwner' });
  const page = await inspect(lightkeeper, user.address);
  await expect(page.getByRole('main')).toContainText("will not list a wallet's tokens");
  await expect(page.getByRole('main')).toContainText('10 SOL');
});
