import { globSync, readFileSync } from 'node:fs';
import { StakeInstruction } from '@solana-program/stake';
import { SystemInstruction } from '@solana-program/system';
import { TokenInstruction } from '@solana-program/token';
import { Token2022Instruction } from '@solana-program/token-2022';
import { expect, test } from 'vitest';
import { CHAPTERS } from './chapters.ts';
import { NO_ROW } from './no-row.ts';

const attacks = CHAPTERS.flatMap((chapter) => chapter.attacks);
const code = (names) => names.map((name) => (name === 'Any' ? name : `\`${name}\``)).join(', ');

test.each(Object.entries({ SystemInstruction, TokenInstruction, Token2022Instruction, StakeInstruction }))(
  'every %s has a row, or a reason for having none',
  (_, instructions) => {
    const listed = [
      ...attacks.flatMap(({ by }) => by),
      ...Object.values(NO_ROW).flatMap((it) => it.split(' ')),
    ];
    const names = Object.values(instructions).filter((name) => typeof name === 'string');
    expect(names.filter((name) => !listed.includes(name))).toEqual([]);
  },
);

test('every kind of guarantee is all that stops some attack, but for the second lines of defence', () => {
  const source = globSync('src/accounts/**/*.ts')
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
  const named = [...source.matchAll(/'([a-z]+\.[a-z-]+)'/g)].map(([, kind]) => kind);
  const alone = attacks.flatMap(({ stoppedBy }) => (stoppedBy.length === 1 ? stoppedBy : []));
  const kinds = new Set([...named, 'balance', 'deposit', 'program', 'length', 'absent']);
  expect([...kinds].filter((kind) => !alone.includes(kind)).sort()).toEqual([
    'core.kind',
    'metadata.delegate',
    // Their thefts need a second program beside the position's own, and are in e2e/real/positions.
    'position.debt',
    'position.debts',
    'position.deposit',
    'position.earnings',
    'position.liquidity',
    'position.operator',
    'position.orders',
    'position.owner',
    'position.pool',
    'position.range',
    'position.reserve',
    'squads.state',
    'token.allowance',
    // Their thefts need the real Bubblegum, and are in e2e/real/nft.
    'tree.leaf',
    'tree.mints',
    'tree.start',
    'vote.identity',
    'vote.version',
  ]);
});

test('docs/attacks.md lists the attacks that are run', async () => {
  const tables = CHAPTERS.map(({ title, note, attacks }) =>
    [
      `## ${title}\n`,
      ...(note ? [`${note}\n`] : []),
      '| Instruction | What the sleeper does |\n|---|---|',
      ...attacks.map(({ by, harm }) => `| ${code(by)} | ${harm} |`),
    ].join('\n'),
  );
  const rest = Object.entries(NO_ROW).map(([reason, names]) => `| ${reason} | ${code(names.split(' '))} |`);
  const page = [
    '# Attacks',
    `Each of these ${attacks.length} rows runs on localnet in \`npm test\`, through a sleeper: a program that behaves while it is simulated. A row must work unguarded, fail guarded with Lighthouse's error (also under a durable nonce), land while the sleeper sleeps, get through once its guarantee is removed, and show in the review when it is done openly.`,
    'The rows are in `e2e/guard/attacks/`. `npx vitest run table -u` writes this page from them. [Guarantees](guarantees.md#what-is-not-covered) says what no row covers.',
    ...tables,
    '## Instructions with no row',
    "A test compares the rows and this list with the instruction sets in the System, Token, Token-2022 and Stake programs' clients.",
    ['| Why | Instructions |\n|---|---|', ...rest].join('\n'),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/attacks.md');
});
