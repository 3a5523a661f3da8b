import { keccak_256 } from '@noble/hashes/sha3.js';
import { getAddressDecoder, getAddressEncoder } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { failureOf } from '../../src/chain/failure.ts';
import { explainTrip } from '../../src/guard/describe/explain-trip.ts';
import { withDeadlinesMoved } from '../../src/guard/fit/deadlines.ts';
import { tryConditions } from '../../src/ui/rules/check-rules.ts';
import { encodePriceUpdate, FEED_EXPONENT, FEED_ID, PYTH_RECEIVER } from '../dapp/price-update.ts';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { loadSleeper } from '../programs/load.ts';
import { getSleeperInstruction, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { openMarket } from './market.ts';
import { chainOf, dangerCodes, guardInstructions, land, noticesOf, stoppedByGuard, textOf } from './world.ts';

const { SOL, putAccount, randomAddress } = fixtures;
const localnet = await startLocalnet();
afterAll(() => localnet.close());

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const clock = () => localnet.svm.getClock();
const pay = (source, amount = SOL / 10n) =>
  getTransferSolInstruction({ source, destination: randomAddress(), amount });
const ruleOf = (condition, id = 'mine') => ({ id, name: id, site: null, network: 'localnet', condition });
const shownRules = ({ review }) => review.transactions[0].guarantees.filter(({ rule }) => rule);

/** 64 bytes, of which the first is 100, in an account that the transaction does not name. */
function record(size = 64, address = undefined) {
  const data = new Uint8Array(size);
  data[0] = 100;
  return putAccount(localnet, { address, owner: SLEEPER_ADDRESS, data, lamports: 10n * SOL });
}

const SECOND_RECEIVER = 'rec2HHDDnjLfj4kE7VyEtFA1HPGQLK33259532cRyHp';

function priceFeed(harm, receiver = PYTH_RECEIVER) {
  const account = randomAddress();
  const publish = (dollars, owner = receiver) =>
    putAccount(localnet, {
      address: account,
      owner,
      data: encodePriceUpdate(dollars, clock().unixTimestamp, clock().slot),
    });
  publish(150n);
  const bounds = { min: '14000000000', max: '16000000000', maxAgeSeconds: 60 };
  return {
    condition: { kind: 'price', account, feedId: hex(FEED_ID), exponent: FEED_EXPONENT, ...bounds },
    harmless() {
      localnet.advance({ seconds: 100 });
      publish(160n);
    },
    harm: () => harm({ account, publish }),
  };
}

function dataRule(offset, comparison, harmful, harmless = [63, [1]]) {
  const account = record();
  return {
    condition: { kind: 'data', account, offset, comparison },
    harmless: () => fixtures.patchAccount(localnet, account, ...harmless),
    harm: () => fixtures.patchAccount(localnet, account, offset, harmful),
  };
}

function infoRule(comparison, harm) {
  const account = record();
  return {
    condition: { kind: 'info', account, comparison },
    harmless: () => fixtures.patchAccount(localnet, account, 5, [5]),
    harm: () => harm(account),
  };
}

function hashRule(size, offset, length, harm) {
  const account = record(size);
  const hash = hex(keccak_256(fixtures.readData(localnet, account).slice(offset, offset + length)));
  const whole = length === size;
  return {
    condition: { kind: 'unchanged', account, offset, length, whole, hash },
    harmless: () =>
      whole
        ? fixtures.fund(localnet, account, SOL)
        : fixtures.patchAccount(localnet, account, offset + length, [9]),
    harm: () => harm(account),
  };
}

/** The program takes 10 from the field in the preview, and writes `awake` once its flag is set. */
function changeRule(awake) {
  const [account, flag] = [record(), fixtures.createFlag(localnet)];
  const write = (value) => [{ kind: 'write', account, offset: 0, bytes: Uint8Array.of(value) }];
  return {
    condition: { kind: 'change', account, offset: 0, type: 'u16', atMost: '10' },
    instructions: [getSleeperInstruction({ flag, asleep: write(90), awake: write(awake) })],
    harmless: () => fixtures.patchAccount(localnet, account, 0, [80]),
    harm: () => fixtures.setFlag(localnet, flag, true),
  };
}

function programRule() {
  const program = randomAddress();
  loadSleeper(localnet.svm, program);
  const programData = getAddressDecoder().decode(fixtures.readData(localnet, program), 4);
  const deploySlot = String(Buffer.from(fixtures.readData(localnet, programData)).readBigUInt64LE(4));
  return {
    condition: { kind: 'program', program, programData, deploySlot },
    harmless: () => localnet.advance({ slots: 5 }),
    harm() {
      localnet.advance({ slots: 5 });
      loadSleeper(localnet.svm, program);
    },
  };
}

function clockRule(condition, unit) {
  return {
    condition,
    harmless: () => localnet.advance({ [unit]: 10 }),
    harm: () => localnet.advance({ [unit]: 40 }),
  };
}

function setClock(fields) {
  localnet.svm.setClock(Object.assign(clock(), fields));
}

/** Each gives a rule that holds in the preview, a later change that it allows, and one that it does not. */
const CASES = {
  'a SOL balance': (user) => ({
    // The built-in floor leaves room for a wallet's fee, so only the rule can notice half of that.
    condition: { kind: 'balance', token: null, atLeast: '9899900000' },
    harmless: () => fixtures.fund(localnet, user.address, SOL),
    harm: () => fixtures.fund(localnet, user.address, -500_000n),
  }),
  async 'a token balance'(user) {
    const mint = await fixtures.createMint(localnet);
    const source = await fixtures.createTokenAccount(localnet, { mint, owner: user.address, amount: 150n });
    const destination = await fixtures.createTokenAccount(localnet, { mint, owner: randomAddress() });
    const spend = async (amount) =>
      fixtures.runInstructions(localnet, await fixtures.fundedSigner(localnet), [
        getTransferInstruction({ source, destination, authority: user, amount }),
      ]);
    return {
      condition: { kind: 'balance', token: { mint: mint.address, program: mint.program }, atLeast: '100' },
      harmless: () => spend(50n),
      harm: () => spend(51n),
    };
  },
  'a price that rises': () => priceFeed(({ publish }) => publish(161n)),
  'a price that falls': () => priceFeed(({ publish }) => publish(139n)),
  'a price that goes stale': () => priceFeed(() => localnet.advance({ seconds: 61 })),
  'a price of another feed': () =>
    priceFeed(({ account }) => fixtures.patchAccount(localnet, account, 41, [0])),
  'a price only partly verified': () =>
    priceFeed(({ account }) => fixtures.patchAccount(localnet, account, 40, [0])),
  'a price with another exponent': () =>
    priceFeed(({ account }) => fixtures.patchAccount(localnet, account, 89, [0xf9])),
  'a price under another owner': () => priceFeed(({ publish }) => publish(150n, SLEEPER_ADDRESS)),
  "a price from Pyth's second receiver": () => priceFeed(({ publish }) => publish(161n), SECOND_RECEIVER),
  "a price that leaves Pyth's second receiver": () =>
    priceFeed(({ publish }) => publish(150n, SLEEPER_ADDRESS), SECOND_RECEIVER),
  'an integer': () => dataRule(0, { type: 'u16', operator: '>', value: '0' }, [0], [0, [1]]),
  'a signed 128-bit integer': () =>
    dataRule(
      8,
      { type: 'i128', operator: '>=', value: '-1' },
      [0xfe, ...Array(15).fill(0xff)],
      [8, Array(16).fill(0xff)],
    ),
  'a boolean': () => dataRule(1, { type: 'bool', operator: '==', value: false }, [1]),
  'an address': () =>
    dataRule(
      8,
      { type: 'address', operator: '!=', value: SLEEPER_ADDRESS },
      getAddressEncoder().encode(SLEEPER_ADDRESS),
    ),
  bytes: () => dataRule(0, { type: 'bytes', operator: '==', value: '640000' }, [100, 0, 1]),
  'a change downward': () => changeRule(89),
  'a change upward': () => changeRule(111),
  "an account's lamports": () =>
    infoRule({ field: 'lamports', operator: '>=', value: String(10n * SOL) }, (account) =>
      fixtures.fund(localnet, account, -1n),
    ),
  "an account's owner": () =>
    infoRule({ field: 'owner', operator: '==', value: SLEEPER_ADDRESS }, (address) =>
      putAccount(localnet, { address }),
    ),
  "an account's known owner": () =>
    infoRule({ field: 'owner', operator: '!=', value: fixtures.TOKEN_PROGRAM_ADDRESS }, (address) =>
      putAccount(localnet, { address, owner: fixtures.TOKEN_PROGRAM_ADDRESS }),
    ),
  "an account's size": () =>
    infoRule({ field: 'dataLength', operator: '<=', value: '64' }, (address) => record(65, address)),
  'whether an account is executable': () =>
    infoRule({ field: 'executable', value: false }, (address) => loadSleeper(localnet.svm, address)),
  'unchanged data': () => hashRule(64, 0, 64, (account) => fixtures.patchAccount(localnet, account, 63, [1])),
  'unchanged data that grows': () => hashRule(64, 0, 64, (address) => record(65, address)),
  'an unchanged range': () =>
    hashRule(64, 8, 16, (account) => fixtures.patchAccount(localnet, account, 23, [1])),
  'an unchanged megabyte': () =>
    hashRule(2 ** 20, 0, 2 ** 20, (account) => fixtures.patchAccount(localnet, account, 2 ** 20 - 1, [1])),
  'an unchanged program': programRule,
  'a time': () =>
    clockRule(
      { kind: 'time', field: 'unixTimestamp', when: 'before', value: String(clock().unixTimestamp + 30n) },
      'seconds',
    ),
  'a slot': () =>
    clockRule({ kind: 'time', field: 'slot', when: 'before', value: String(clock().slot + 30n) }, 'slots'),
  'an epoch': () => ({
    condition: { kind: 'time', field: 'epoch', when: 'before', value: String(clock().epoch + 1n) },
    harmless: () => localnet.advance({ slots: 1 }),
    harm: () => setClock({ epoch: clock().epoch + 1n }),
  }),
  'a deadline': () => clockRule({ kind: 'deadline', seconds: 30 }, 'seconds'),
};

describe.each(Object.entries(CASES))('a rule about %s', (_, arrange) => {
  async function approve() {
    const user = await fixtures.fundedSigner(localnet);
    const scene = await arrange(user);
    const instructions = scene.instructions ?? [pay(user)];
    const guarded = await guardInstructions(
      localnet,
      user,
      instructions,
      {},
      { rules: [ruleOf(scene.condition)] },
    );
    expect(guarded.review.verdict).toBe('guarded');
    expect(shownRules(guarded)).toMatchObject([{ rule: { id: 'mine', holds: true } }]);
    return { ...scene, user, instructions, guarded };
  }

  test('lets the transaction land after a change that it allows', async () => {
    const { user, guarded, harmless } = await approve();
    await harmless();
    expect((await land(localnet, guarded.bytes, [user])).landed).toBe(true);
  });

  test('adds no more bytes than its form says', async () => {
    const { user, instructions, condition, guarded } = await approve();
    const plain = await guardInstructions(localnet, user, instructions);
    const [{ bytes }] = await tryConditions([condition], chainOf(localnet));
    const lighthouseKey = plain.review.transactions[0].heldBy === 'guard' ? 0 : 32;
    expect(guarded.bytes.length - plain.bytes.length).toBeLessThanOrEqual(bytes + lighthouseKey);
  });

  test('stops a transaction that the built-in guard alone lets through', async () => {
    const { user, instructions, guarded, harm } = await approve();
    const sameWithoutRule = await guardInstructions(localnet, user, instructions);
    await harm();
    const outcome = await fixtures.signAndSend(localnet, guarded.bytes, [user]);
    expect(stoppedByGuard(outcome)).toBe(true);
    expect(explainTrip(guarded.guarded[0], failureOf(outcome.err), outcome.logs).advice).toContain(
      'your own rules',
    );
    await land(localnet, sameWithoutRule.bytes, [user]);
  });
});

describe('a rule that is already false', () => {
  const about = (comparison) => (user) => ({ kind: 'info', account: user.address, comparison });
  test.each([
    ['a balance', () => ({ kind: 'balance', token: null, atLeast: String(10n * SOL) })],
    ['a signer', about({ field: 'signer', value: false })],
    ['a writable account', about({ field: 'writable', value: false })],
    ['a rent epoch', about({ field: 'rentEpoch', operator: '==', value: '7' })],
  ])('about %s says so in the review, and fails on chain', async (_, conditionFor) => {
    const user = await fixtures.fundedSigner(localnet);
    const guarded = await guardInstructions(
      localnet,
      user,
      [pay(user)],
      {},
      { rules: [ruleOf(conditionFor(user))] },
    );
    expect(guarded.review.verdict).toBe('will-fail');
    expect(shownRules(guarded)).toMatchObject([{ rule: { holds: false } }]);
    expect(stoppedByGuard(await fixtures.signAndSend(localnet, guarded.bytes, [user]))).toBe(true);
  });

  test('about a later time lets the transaction land once that time has come', async () => {
    const user = await fixtures.fundedSigner(localnet);
    const condition = {
      kind: 'time',
      field: 'unixTimestamp',
      when: 'after',
      value: String(clock().unixTimestamp + 20n),
    };
    const guarded = await guardInstructions(localnet, user, [pay(user)], {}, { rules: [ruleOf(condition)] });
    expect(guarded.review.verdict).toBe('will-fail');
    localnet.advance({ seconds: 21 });
    expect((await land(localnet, guarded.bytes, [user])).landed).toBe(true);
  });

  test('about a program names the new deploy, to be accepted', async () => {
    const user = await fixtures.fundedSigner(localnet);
    const { condition, harm } = programRule();
    harm();
    const guarded = await guardInstructions(localnet, user, [pay(user)], {}, { rules: [ruleOf(condition)] });
    expect(shownRules(guarded)[0].rule).toMatchObject({ holds: false, redeployedAt: clock().slot });
  });
});

test('rules about signing, writing and the rent epoch land when they are true', async () => {
  const user = await fixtures.fundedSigner(localnet);
  const other = record();
  const rules = [
    [user.address, { field: 'signer', value: true }],
    [user.address, { field: 'rentEpoch', operator: '!=', value: '7' }],
    [other, { field: 'writable', value: false }],
  ].map(([account, comparison]) => ruleOf({ kind: 'info', account, comparison }, comparison.field));
  const guarded = await guardInstructions(localnet, user, [pay(user)], {}, { rules });
  expect(shownRules(guarded).map(({ rule }) => [rule.holds, textOf(rule.present)])).toMatchObject([
    [true, 'yes'],
    [true, expect.any(String)],
    [true, 'no'],
  ]);
  await land(localnet, guarded.bytes, [user]);
});

test.each(['legacy', 0, 1])(
  'a deadline counts from the approval, and no other time moves (%s)',
  async (version) => {
    const user = await fixtures.fundedSigner(localnet);
    const fixed = {
      kind: 'time',
      field: 'unixTimestamp',
      when: 'before',
      value: String(clock().unixTimestamp + 9_000n),
    };
    const rules = [ruleOf(fixed, 'fixed'), ruleOf({ kind: 'deadline', seconds: 100 })];
    const instructions = () => [pay(user, 700_000n)];
    const approve = async () =>
      (await guardInstructions(localnet, user, instructions(), { version }, { rules })).guarded[0];
    const previewed = [await approve(), await approve()];
    const [early, late] = previewed.map((approved) => withDeadlinesMoved(approved, 1_000));
    expect(early.guarantees.at(-2)).toEqual(previewed[0].guarantees.at(-2));
    localnet.advance({ seconds: 1_050 });
    await land(localnet, early.bytes, [user]);
    localnet.advance({ seconds: 51 });
    const outcome = await fixtures.signAndSend(localnet, late.bytes, [user]);
    expect(textOf(explainTrip(late, failureOf(outcome.err), outcome.logs).guarantee)).toContain(
      'within 100 seconds',
    );
  },
);

test("another network's rule is not applied", async () => {
  const user = await fixtures.fundedSigner(localnet);
  const rules = [
    { ...ruleOf({ kind: 'balance', token: null, atLeast: String(99n * SOL) }), network: 'devnet' },
  ];
  const guarded = await guardInstructions(localnet, user, [pay(user)], {}, { rules });
  expect(shownRules(guarded)).toEqual([]);
  await land(localnet, guarded.bytes, [user]);
});

test('rules with no room are each named as a danger, and take none from the built-in guarantees', async () => {
  const { user, sleeper } = await openMarket(localnet);
  const instructions = [sleeper([pay(user)])];
  const rules = Array.from({ length: 20 }, (_, index) =>
    ruleOf(hashRule(64, 0, 64).condition, `rule ${index}.`),
  );
  const plain = await guardInstructions(localnet, user, instructions);
  const crowded = await guardInstructions(localnet, user, instructions, {}, { rules });

  const kept = shownRules(crowded).map(({ rule }) => rule.id);
  const dropped = rules.filter(({ id }) => !kept.includes(id));
  expect(dropped.length).toBeGreaterThan(0);
  for (const { name } of dropped) expect(noticesOf(crowded.review).join(' ')).toContain(name);
  expect(dangerCodes(crowded.review)).not.toEqual([]);
  expect(crowded.review.total.worstCase).toEqual(plain.review.total.worstCase);
  expect(crowded.review.transactions[0].guarantees.filter(({ rule }) => !rule)).toEqual(
    plain.review.transactions[0].guarantees,
  );
  await land(localnet, crowded.bytes, [user]);
});
