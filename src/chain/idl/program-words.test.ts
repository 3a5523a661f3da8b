import { rootNodeFromAnchor } from '@codama/nodes-from-anchor';
import { afterAll, expect, test } from 'vitest';
import { chainOf } from '../../../e2e/guard/world.ts';
import { patchAccount, putAccount, randomAddress, readData } from '../../../e2e/localnet/fixtures.ts';
import { anchorIdl, publishAnchorIdl, publishMetadataIdl } from '../../../e2e/localnet/idls.ts';
import { startLocalnet } from '../../../e2e/localnet/index.ts';
import { anchorTag } from '../../solana/anchor.ts';
import { findIdls, idlAddressesOf } from './find-idls.ts';
import { MAX_IDL_BYTES } from './open-idl.ts';
import { programWords } from './program-words.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

const TAG = [...anchorTag('place_bet')];
const bet = (args, types = [], name = 'place_bet') => anchorIdl([{ name, discriminator: TAG, args }], types);
const struct = (name, ...fields) => ({
  name,
  type: { kind: 'struct', fields: fields.map((type, index) => ({ name: `part${index}`, type })) },
});
const link = (name) => ({ defined: { name } });
const STAKE = [{ name: 'max_stake', type: 'u16' }];
const SAID = { name: 'place bet', values: [['max stake', '258']], more: false };
const NAME_ONLY = { name: 'place bet', values: [], more: true };

async function wordsOf(publish, data = [2, 1]) {
  const program = randomAddress();
  await publish(program);
  const idls = (await findIdls(chainOf(localnet), [program])).get(program);
  const [words] = await programWords({ idls, calls: [Buffer.from([...TAG, ...data]).toString('base64')] });
  return words;
}
const byAnchor = (idl) => (program) => publishAnchorIdl(localnet, program, idl);
const byMetadata = (idl) => (program) => publishMetadataIdl(localnet, program, idl);

test("Jupiter's IDL is looked for at its account on mainnet", async () => {
  expect((await idlAddressesOf('JUP6LkbZbjS1jKKwapdHNy74zcZ3tLUZoi5QNyVTaV4')).anchor).toBe(
    'C88XWfp26heEmDkmfSzeXP7Fd7GQJ2j9dDTUsyiZbUTa',
  );
});

test.each([
  ["Anchor's account", byAnchor(bet(STAKE))],
  [
    "an older Anchor's",
    byAnchor({ name: 'old', version: '1', instructions: [{ name: 'placeBet', args: STAKE }] }),
  ],
  ['a metadata account', byMetadata(bet(STAKE))],
  ["a metadata account in Codama's own form", byMetadata(rootNodeFromAnchor(bet(STAKE)))],
  [
    "Anchor's account, beside a broken metadata one",
    (program) => Promise.all([byAnchor(bet(STAKE))(program), byMetadata({ instructions: 1 })(program)]),
  ],
])('an instruction is decoded from %s', async (_, publish) => {
  expect(await wordsOf(publish)).toEqual(SAID);
});

test('structures, choices, options, lists and texts become short lines', async () => {
  const side = { name: 'Side', type: { kind: 'enum', variants: [{ name: 'Heads' }, { name: 'TailsUp' }] } };
  const fields = [link('Side'), { option: 'u8' }, { vec: 'u8' }, { vec: 'u16' }, 'string', 'pubkey', 'bool'];
  const idl = bet([{ name: 'terms', type: link('Terms') }], [side, struct('Terms', ...fields)]);
  const data = [
    1,
    0,
    ...[1, 0, 0, 0, 9],
    ...[2, 0, 0, 0, 1, 0, 1, 0],
    5,
    0,
    0,
    0,
    ...Buffer.from('a\u202eb'),
  ];
  const { values, more } = await wordsOf(byAnchor(idl), [...data, ...new Uint8Array(33)]);
  expect(values.map(([, value]) => value)).toEqual([
    'tails up',
    'none',
    '9',
    'a list of 2',
    '“ab”',
    '1'.repeat(32),
  ]);
  expect(more).toBe(true);
});

test('arguments that the data leaves off do not hide those before them', async () => {
  expect(await wordsOf(byAnchor(bet([...STAKE, { name: 'later', type: 'bool' }])))).toEqual({
    ...SAID,
    more: true,
  });
});

test('a long name is cut short', async () => {
  expect((await wordsOf(byAnchor(bet(STAKE, [], 'safe_'.repeat(99))))).name).toHaveLength(32);
});

test.each([
  ['there is none', () => {}],
  ['it knows no such instruction', byAnchor(anchorIdl([]))],
  ['it is a URL', byMetadata(`${localnet.url}/idl.json`)],
  ['it inflates too far', byAnchor({ ...bet(STAKE), docs: [' '.repeat(MAX_IDL_BYTES)] })],
  ['it is not zlib', async (program) => patchAccount(localnet, await byAnchor(bet(STAKE))(program), 44, [0])],
  [
    'its length is false',
    async (program) => patchAccount(localnet, await byAnchor(bet(STAKE))(program), 43, [0xff]),
  ],
  [
    'another program owns its account',
    async (program) => {
      const address = await byAnchor(bet(STAKE))(program);
      putAccount(localnet, { address, owner: randomAddress(), data: readData(localnet, address) });
    },
  ],
])('an IDL says nothing when %s, and costs one call', async (_, publish) => {
  localnet.reset();
  expect(await wordsOf(publish)).toBeNull();
  expect(localnet.calls.map(({ method }) => method)).toEqual(['getMultipleAccounts']);
});

const doubling = (each) => [
  struct('T0', 'u8'),
  ...Array.from({ length: 60 }, (_, at) => each(`T${at + 1}`, `T${at}`)),
];
const generic = (name, inner) => {
  const use = { defined: { name: inner, generics: [{ kind: 'type', type: 'u8' }] } };
  return { ...struct(name, use, use), generics: [{ kind: 'type', name: 'X' }] };
};

test.each([
  ['four billion empty items', { vec: link('Empty') }, [struct('Empty')]],
  ['as many in a fixed array', { array: [link('Empty'), 2 ** 32 - 1] }, [struct('Empty')]],
  ['as many lists', { vec: { vec: { vec: 'u8' } } }, []],
  ['more items than there are bytes', { vec: 'u64' }, []],
  ['a type that holds itself', link('Loop'), [struct('Loop', link('Loop'))]],
  [
    'types that double sixty times',
    link('T60'),
    doubling((name, inner) => struct(name, link(inner), link(inner))),
  ],
  ['generic types that do', generic('', 'T60').type.fields[0].type, doubling(generic)],
])('an IDL that asks for %s gives only the name', async (_, type, types) => {
  expect(await wordsOf(byAnchor(bet([{ name: 'bomb', type }], types)), [255, 255, 255, 255])).toEqual(
    NAME_ONLY,
  );
});
