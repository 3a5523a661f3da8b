import { getTransferSolInstruction } from '@solana-program/system';
import {
  getApproveInstruction,
  getBurnInstruction,
  getTransferCheckedInstruction,
  getTransferInstruction,
} from '@solana-program/token';
import { afterAll, afterEach, expect, test } from 'vitest';
import { preview } from '../../src/preview/preview.ts';
import { knownTrade } from '../level-scenes.ts';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { createMintAt, USDC } from '../localnet/prices.ts';
import { requestFor } from './world.ts';

const { SOL, STRANGER, randomAddress } = fixtures;
const localnet = await startLocalnet();
afterEach(() => localnet.reset());
afterAll(() => localnet.close());

const user = await fixtures.fundedSigner(localnet);
const usdc = await fixtures.associatedAddress(await createMintAt(localnet, USDC), user.address);
const wrapped = await fixtures.associatedAddress(fixtures.WRAPPED_SOL, user.address);
const [account, mint] = [randomAddress(), randomAddress()];
const pay = (destination = STRANGER, source = user) =>
  getTransferSolInstruction({ source, destination, amount: SOL });
const wire = (instructions, plan = {}) =>
  fixtures.buildTransaction(localnet, { payer: user, instructions, ...plan });
const look = (...wires) => preview(requestFor(localnet, user.address, wires));
const sent = (amount, asset, to = STRANGER) => ({ kind: 'sends', amount, asset, to });
const tokens = { source: account, destination: STRANGER, authority: user, amount: 7n };

function offline(...wires) {
  localnet.injectFault({ kind: 'forbidden' });
  return look(...wires);
}

test.each([
  ['a payment', pay(), sent(SOL, 'SOL')],
  ['wrapping', pay(wrapped), { kind: 'keeps', amount: SOL, asset: 'SOL', to: wrapped }],
  [
    'a listed token, told by its account',
    getTransferInstruction({ ...tokens, source: usdc }),
    sent(7n, USDC),
  ],
  ['a token that is named', getTransferCheckedInstruction({ ...tokens, mint, decimals: 2 }), sent(7n, mint)],
  ['a token that is not', getTransferInstruction(tokens), sent(7n, null)],
  [
    'a burn',
    getBurnInstruction({ ...tokens, account, mint }),
    { kind: 'burns', amount: 7n, asset: mint, to: null },
  ],
])('with the node down, the amount of %s is still shown', async (_, instruction, amount) => {
  expect(await offline(wire([instruction]))).toMatchObject({
    state: 'problem',
    unpreviewed: { amounts: [amount], unread: 0 },
  });
});

test('an expired batch shows every amount', async () => {
  const wires = [wire([pay()]), wire([pay(account)])];
  localnet.advance({ slots: 400 });
  expect(await look(...wires)).toMatchObject({
    problem: { code: 'expired' },
    unpreviewed: { amounts: [sent(SOL, 'SOL'), sent(SOL, 'SOL', account)] },
  });
});

test("someone else's payment is left out, and an approval is shown and counted as able to do more", async () => {
  const approve = getApproveInstruction({ source: usdc, delegate: STRANGER, owner: user, amount: 1n });
  const theirs = pay(STRANGER, await fixtures.fundedSigner(localnet));
  expect((await offline(wire([theirs, approve]))).unpreviewed).toMatchObject({
    amounts: [{ kind: 'approves', amount: 1n, asset: USDC, to: STRANGER }],
    unread: 1,
  });
});

test('a recipient in a lookup table is left unnamed', async () => {
  const lookupTables = [fixtures.createLookupTable(localnet, [STRANGER])];
  const { unpreviewed } = await offline(wire([pay()], { version: 0, lookupTables }));
  expect(unpreviewed.amounts).toEqual([sent(SOL, 'SOL', null)]);
});

test('a known swap shows its limits, and is not taken to be all that happens', async () => {
  const { amounts, unread } = (await offline(await knownTrade({ localnet, user }))).unpreviewed;
  expect(amounts).toMatchObject([{ kind: 'pays', asset: 'SOL' }, { kind: 'gets' }]);
  expect(unread).toBeGreaterThan(0);
});

test('bytes that are no transaction state nothing', async () => {
  const { problem, unpreviewed } = await look(Uint8Array.of(1, 2, 3));
  expect([problem.code, unpreviewed]).toEqual(['invalid-transaction', undefined]);
});
