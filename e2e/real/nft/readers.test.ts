import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { describe, expect, test } from 'vitest';
import { describeAccount } from '../../../src/accounts/kinds.ts';
import { walletOfAsset } from '../../../src/accounts/metaplex/core-state.ts';
import { MPL_COMPRESSION } from '../../../src/accounts/metaplex/tree-state.ts';
import { assess } from '../../../src/guard/assess/assessment.ts';
import { botTax } from '../../../src/guard/describe/bot-tax.ts';
import { assertionsFor } from '../../../src/lighthouse/assertions.ts';
import { LIGHTHOUSE, SPL_COMPRESSION } from '../../../src/lighthouse/program.ts';
import { skippedCalls } from '../../../src/preview/skipped-calls.ts';
import { tensor } from '../../../src/programs/nft/tensor.ts';
import { emptyAccount } from '../../../src/solana/account.ts';
import { anchorTag } from '../../../src/solana/anchor.ts';
import {
  BUBBLEGUM,
  CORE_PROGRAM,
  INSTRUCTIONS_SYSVAR,
  METADATA_PROGRAM,
} from '../../../src/solana/well-known.ts';
import { bytes, text, u32, u64 } from '../../guard/attacks/attack.ts';
import { coreData } from '../../guard/attacks/core.ts';
import { recordAddress, recordData } from '../../guard/attacks/metadata.ts';
import { configOf, treeData } from '../../guard/attacks/tree.ts';
import { textOf } from '../../guard/world.ts';
import { randomAddress, SOL, STRANGER } from '../../localnet/fixtures.ts';
import { derived } from './encode.ts';

// The readers on accounts and calls that are built here, so that they are tested without anyone's binaries.

const [USER, UNKNOWN, KNOWN] = [randomAddress(), randomAddress(), tensor.addresses[0]];
const account = (address, program, data, lamports = SOL) => ({
  ...emptyAccount(address),
  program,
  data,
  size: data.length,
  lamports,
});
const call = (program, accounts, ...data) => ({ program, accounts, data: bytes(...data) });

/** All accounts but those in `readOnly` are writable, and listed by one instruction of `by` unless `top` is given. */
function read({ before = [], after = before, readOnly = [], by = UNKNOWN, top, inner = [], failure = null }) {
  const wallet = account(USER, SYSTEM_PROGRAM_ADDRESS, bytes());
  const writable = [...new Set([wallet, ...before, ...after].map(({ address }) => address))];
  const byAddress = (accounts) => new Map([wallet, ...accounts].map((it) => [it.address, it]));
  const keys = writable.map((address) => ({ address, signer: address === USER, writable: true }));
  const now = byAddress([...before, ...readOnly]);
  const scene = {
    message: { version: 0, keys, instructions: top ?? [call(by, writable, 1)] },
    signers: [USER],
    cluster: 'mainnet',
    now,
    before: now,
    simulation: { failure, logs: [], after: byAddress(after), innerInstructions: inner, fee: 0n },
    rent: () => 0n,
  };
  const stakes = assess(scene, { bps: 100, capBps: 1_000 }).stakes.filter((it) => it.account !== USER);
  const [guarantees, notices] = [stakes.flatMap((it) => it.guarantees), stakes.flatMap((it) => it.notices)];
  return {
    guarantees,
    kinds: [...new Set(guarantees.map(({ kind }) => kind))],
    said: notices.map(({ words }) => textOf(words)).join('\n'),
    dangers: notices.flatMap(({ level, code }) => (level === 'danger' ? code : [])),
    /** What is gained or lost, counting what someone else may newly take. */
    net: (asset) =>
      stakes
        .flatMap(({ balances }) => balances)
        .reduce((sum, it) => (it.asset === asset ? sum + it.expected - (it.granted ?? 0n) : sum), 0n),
  };
}

describe('a token record', () => {
  const [MINT, TOKEN] = [randomAddress(), randomAddress()];
  const token = (owner, delegated, state = 2) => {
    const delegate = delegated ? bytes(u32(1), STRANGER) : new Uint8Array(36);
    const data = bytes(
      MINT,
      owner,
      u64(1),
      delegate,
      state,
      new Uint8Array(12),
      u64(Number(delegated)),
      new Uint8Array(36),
    );
    return account(TOKEN, TOKEN_PROGRAM_ADDRESS, data);
  };
  const record = (data) => account(recordAddress(MINT, TOKEN), METADATA_PROGRAM, data);
  const free = record(bytes(11, new Uint8Array(79)));
  const delegating = (data, state) =>
    read({ before: [token(USER, false), free], after: [token(USER, true, state), record(data)] });

  test.each([
    [0, 'sell or take NFT', -1n],
    [1, 'take NFT', -1n],
    [2, 'lock or burn NFT', -1n],
    [3, 'lock NFT (but not take it)', 0n],
    [6, 'take or lock NFT', -1n],
  ])('names role %i: %s', (role, power, net) => {
    const seen = delegating(recordData(STRANGER, role));
    expect(seen.said).toBe(
      `This lets ${STRANGER} ${power.replace('NFT', MINT)}, at any time, without asking again.`,
    );
    expect(seen.net(MINT)).toBe(net);
  });

  test('holds the role and the destination behind a rule set’s revision, and leaves the revision free', () => {
    const seen = delegating(bytes(11, 255, 0, 1, u64(7), 1, STRANGER, 1, 5, 1, UNKNOWN));
    const held = seen.guarantees.filter(({ kind }) => kind.startsWith('record.'));
    expect(held.map(({ check }) => [check.offset, check.value])).toEqual([
      [2, bytes(0, 1)],
      [45, bytes(1, 5, 1, UNKNOWN)],
    ]);
    expect(seen.said).toContain(`or send it to ${UNKNOWN}`);
  });

  test('does not limit the delegate of an account that is not frozen', () => {
    expect(delegating(recordData(STRANGER, 3), 1).net(MINT)).toBe(-1n);
  });

  test('is held when the transaction makes it and its token account', () => {
    expect(read({ after: [token(USER, true), record(recordData(STRANGER, 3))] }).kinds).toContain(
      'record.role',
    );
  });

  test('of a stranger’s pNFT is not held', () => {
    expect(read({ before: [token(UNKNOWN, true), record(recordData(STRANGER, 3))] }).kinds).toEqual([]);
  });

  test('with a role that does not exist is refused', () => {
    expect(() => describeAccount(record(recordData(STRANGER, 7)))).toThrow(/cannot be read as one/);
  });
});

describe('a Core asset', () => {
  const ASSET = randomAddress();
  const asset = (owner, ...plugins) => account(ASSET, CORE_PROGRAM, coreData({ owner, plugins }));
  const attributes = { type: 'attributes', value: bytes(u32(1), text('level'), text('9')), holder: STRANGER };
  const IDENTITY = ['program', 'core.kind', 'core.owner', 'core.authority'];

  test.each([
    ['sent away', { before: [asset(USER, attributes)], after: [asset(STRANGER, attributes)] }, []],
    [
      'with attributes, under a known program',
      { before: [asset(USER, attributes)], by: KNOWN },
      ['core.details'],
    ],
    [
      'with attributes, under another',
      { before: [asset(USER, attributes)] },
      ['core.details', 'length', 'core.plugins'],
    ],
    [
      'with attributes and a delegate, under a known program',
      { before: [asset(USER, attributes, { type: 'transfer', holder: STRANGER })], by: KNOWN },
      ['core.details', 'standing'],
    ],
    ['minted by a known program', { after: [asset(USER)], by: KNOWN }, []],
    ['minted by another', { after: [asset(USER)] }, ['core.bare']],
    [
      'minted with a plugin',
      { after: [asset(USER, attributes)] },
      ['core.details', 'length', 'core.plugins'],
    ],
    [
      'minted by a known program that is handed another',
      { after: [asset(USER)], top: [call(KNOWN, [USER, ASSET, UNKNOWN]), call(UNKNOWN, [])] },
      ['core.bare'],
    ],
  ])('%s has its owner held, and what else can be', (_, scene, kinds) => {
    expect(read(scene).kinds).toEqual([...IDENTITY, ...kinds]);
  });

  test.each([
    ['sent', asset(STRANGER), -5n * SOL],
    ['delegated', asset(USER, { type: 'transfer', holder: STRANGER }), -5n * SOL],
    ['kept', asset(USER), 0n],
  ])('that is %s has the SOL in its wallet counted so', (_, after, net) => {
    const wallet = account(walletOfAsset(ASSET), SYSTEM_PROGRAM_ADDRESS, bytes(), 5n * SOL);
    expect(read({ before: [asset(USER)], after: [after], readOnly: [wallet] }).net('SOL')).toBe(net);
  });
});

describe('a tree', () => {
  const [TREE, NODE, ROOT] = [randomAddress(), randomAddress(), randomAddress()];
  const CONFIG = configOf(TREE);
  const idOf = (index) => derived(BUBBLEGUM, Buffer.from('asset'), TREE, u64(index));
  const hash = (fill) => new Uint8Array(32).fill(fill);
  const onTree = ({ program = SPL_COMPRESSION, ...scene }) =>
    read({
      before: [account(TREE, program, treeData(TREE, 9))],
      readOnly: [account(CONFIG, BUBBLEGUM, bytes(new Uint8Array(80), u64(4)))],
      ...scene,
    });

  const change = (name, accounts, index, ...optional) =>
    call(
      BUBBLEGUM,
      [CONFIG, ...accounts, TREE],
      anchorTag(name),
      ROOT,
      hash(8),
      hash(9),
      ...optional,
      u64(index),
      u32(index),
    );
  const replace = (index, after = 2, program = SPL_COMPRESSION) =>
    call(
      program,
      [TREE, CONFIG, UNKNOWN, NODE],
      anchorTag('replace_leaf'),
      ROOT,
      hash(1),
      hash(after),
      u32(index),
    );
  const send = (index, from = USER, to = STRANGER) => change('transfer', [from, from, to], index);
  const mint = call(BUBBLEGUM, [CONFIG, USER, USER, TREE], anchorTag('mint_v1'));
  const append = call(SPL_COMPRESSION, [TREE, CONFIG], anchorTag('append'));
  const sendV2 = change('transfer_v2', [USER, BUBBLEGUM, USER, USER, STRANGER], 1, 1, hash(7), 0);
  const limits = ({ guarantees }) =>
    guarantees.map(({ kind, check }) => `${kind} ${check.value ?? check.hash[0]}`);

  test.each([
    ['nothing', {}, ['tree.changes 0']],
    ['a direct send', { top: [send(1)], inner: [replace(1)] }, ['tree.changes 1']],
    [
      'a direct send on a node that lists no inner calls',
      { top: [send(1)], inner: [call(SPL_COMPRESSION, [])] },
      ['tree.changes 1'],
    ],
    ['a direct V2 send', { program: MPL_COMPRESSION, top: [sendV2] }, ['tree.changes 1']],
    ['two inner mints', { inner: [mint, append, mint, append] }, ['tree.changes 2', 'tree.mints 2']],
    [
      'a known program’s send',
      { by: KNOWN, inner: [send(1), replace(1)] },
      ['tree.changes 1', 'tree.leaf 2'],
    ],
    [
      'an unknown program’s send',
      { inner: [send(1), replace(1)] },
      ['tree.changes 1', 'tree.leaf 2', 'tree.start 1'],
    ],
    ['a send that fails', { top: [send(1)], failure: { name: 'Custom' } }, ['tree.changes 0']],
    [
      'a send in another tree that lists this one',
      { inner: [{ ...send(1), accounts: [NODE, USER, USER, TREE] }] },
      ['tree.changes 0'],
    ],
  ])('is held through %s', (_, scene, expected) => {
    const seen = onTree(scene);
    expect([limits(seen), seen.dangers]).toEqual([expected, []]);
  });

  test.each([
    ['changes a leaf twice', { inner: [send(1), replace(1), send(1), replace(1, 3)] }],
    ['leaves a leaf as it was', { inner: [send(1), replace(1, 1)] }],
    ['changes a leaf that it has just minted', { inner: [mint, append, send(4), replace(4)] }],
    ['changes a leaf of V2', { program: MPL_COMPRESSION, inner: [sendV2, replace(1, 2, MPL_COMPRESSION)] }],
    ['uses an instruction that is not known', { inner: [change('swap_v3', [USER], 1), replace(1)] }],
    ['makes calls that the node does not list', { inner: [call(BUBBLEGUM, [])] }],
  ])('is not held where a program %s', (_, scene) => {
    expect(onTree(scene).dangers).toEqual(['compressed']);
  });

  test.each([
    ['a send', send(1), `This sends ID to ${STRANGER}.`, -1n],
    ['a V2 send with an optional field', sendV2, `This sends ID to ${STRANGER}.`, -1n],
    ['a purchase', send(1, STRANGER, USER), `This sends ID, which is ${STRANGER}'s, to you.`, 1n],
    ['a burn', change('burn', [USER, USER], 1), 'This burns ID for good.', -1n],
    [
      'a listing',
      change('delegate', [USER, USER, STRANGER], 1),
      `This lets ${STRANGER} take, burn or freeze ID`,
      -1n,
    ],
    [
      'a V2 listing that names only the payer',
      change('delegate_v2', [USER, BUBBLEGUM, BUBBLEGUM, STRANGER], 1, 0, 0, 0),
      `This lets ${STRANGER} take`,
      -1n,
    ],
    [
      'the end of a listing',
      change('delegate', [USER, STRANGER, USER], 1),
      'you as the only delegate of ID',
      0n,
    ],
  ])('says what %s moves, and to whom', (_, instruction, words, net) => {
    const seen = onTree({ top: [instruction] });
    expect(seen.said).toContain(words.replace('ID', idOf(1)));
    expect(seen.net(idOf(1))).toBe(net);
  });

  test('warns of a delegate that a new leaf starts with', () => {
    const seen = onTree({ top: [{ ...mint, accounts: mint.accounts.with(2, STRANGER) }] });
    expect(seen.said).toContain(`${STRANGER} can transfer the new NFT`);
    expect(onTree({ top: [mint] }).said).toBe('This mints a compressed NFT to you.');
  });

  test('warns of the permanent delegate of a V2 leaf’s collection', () => {
    const collection = account(
      NODE,
      CORE_PROGRAM,
      coreData({ plugins: [{ type: 'permanentTransfer', holder: STRANGER }] }),
    );
    const gift = change('transfer_v2', [USER, STRANGER, STRANGER, STRANGER, USER], 1, 0, 0);
    const seen = onTree({ top: [{ ...gift, accounts: [...gift.accounts, NODE] }], readOnly: [collection] });
    expect(seen.said).toContain(`The issuer can transfer ${idOf(1)} at any time`);
  });

  test('counts no gain that is not enforced', () => {
    expect(onTree({ inner: [send(1, STRANGER, USER), replace(1, 1)] }).net(idOf(1))).toBe(0n);
  });

  test('has a leaf verified with the dapp’s own root and proof', () => {
    const { guarantees } = onTree({ by: KNOWN, inner: [send(3), replace(3)] });
    const [{ accounts, data }] = assertionsFor(guarantees.slice(1), false);
    expect([accounts, data]).toEqual([[TREE, ROOT, SPL_COMPRESSION, NODE], bytes(16, 4, 0, u32(3), hash(2))]);
  });
});

describe('a mint that is taxed', () => {
  const mint = call(KNOWN, [INSTRUCTIONS_SYSVAR]);
  const guarded = { instructions: [call(LIGHTHOUSE, []), mint, call(LIGHTHOUSE, [])] };
  const run = (programs, failure = null) => ({
    failure,
    logs: [],
    innerInstructions: programs.map((it) => call(it, [])),
  });
  const previewed = (address) => ({
    message: { keys: [{ address }] },
    simulation: run([SYSTEM_PROGRAM_ADDRESS, CORE_PROGRAM]),
  });

  test.each([
    ['succeeds without minting', run([SYSTEM_PROGRAM_ADDRESS]), [CORE_PROGRAM]],
    ['trips at the end without minting', run([SYSTEM_PROGRAM_ADDRESS], { instruction: 2 }), [CORE_PROGRAM]],
    ['mints', run([CORE_PROGRAM, SYSTEM_PROGRAM_ADDRESS]), []],
    ['trips before it has run', run([], { instruction: 0 }), []],
  ])('is told from the calls of a guarded form that %s', (_, simulation, skipped) => {
    expect(skippedCalls(previewed(INSTRUCTIONS_SYSVAR), guarded, simulation)).toEqual(skipped);
  });

  test('is not suspected where no program can see the guard', () => {
    expect(skippedCalls(previewed(USER), guarded, run([]))).toEqual([]);
  });

  test('already in the preview is a danger', () => {
    const line = 'Program log: Mint is not live, Candy Guard Botting is taxed at 10000000 lamports';
    expect([botTax({ logs: [line] })?.level, botTax({ logs: ['Program log: MintV1'] })]).toEqual([
      'danger',
      null,
    ]);
  });
});
