import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { createNoopSigner, type Instruction } from '@solana/kit';
import { getTransferInstruction } from '@solana-program/token';
import { staking } from '../localnet/fixtures/stake.ts';
import { createMint, createTokenAccount, randomAddress, SOL } from '../localnet/fixtures.ts';
import { publishPrice, USDC } from '../localnet/prices.ts';
import { findVault, getSleeperInstruction } from '../programs/sleeper.ts';
import { approval, build, named, pay, payToken, type Stage, swap, usdc } from '../review-scenes.ts';
import type { ArenaTest } from './arena.ts';

type Scene = (stage: Stage) => Promise<readonly Instruction[]>;

/** Sends `amount` of a token of which the user has `held`. */
async function sending(
  { localnet, user }: Stage,
  options: Parameters<typeof createMint>[1],
  held: bigint,
  amount: bigint,
): Promise<Instruction> {
  const mint = await createMint(localnet, options);
  const source = await createTokenAccount(localnet, { mint, owner: user.address, amount: held });
  const destination = await createTokenAccount(localnet, { mint, owner: randomAddress() });
  return getTransferInstruction(
    { source, destination, authority: user, amount },
    { programAddress: mint.program },
  );
}

/** An unknown program takes SOL, and pays a token to the user or to a stranger. */
function buying(
  lamports: bigint,
  amount: bigint,
  token: 'real' | 'imitation',
  to: 'user' | 'stranger',
): Scene {
  return async (stage) => {
    const { localnet, user } = stage;
    const vault = await findVault();
    const mint =
      token === 'real' ? await usdc(localnet) : await createMint(localnet, named('USD Coin', 'USDC'));
    const source = await createTokenAccount(localnet, { mint, owner: vault, amount });
    const destination = await createTokenAccount(localnet, {
      mint,
      owner: to === 'user' ? user.address : randomAddress(),
    });
    const input = { source, destination, authority: createNoopSigner(vault), amount };
    const instruction = getTransferInstruction(input, { programAddress: mint.program });
    return [
      getSleeperInstruction({
        flag: vault,
        always: [pay(stage, lamports, vault), { kind: 'call', instruction, vault }],
      }),
    ];
  };
}

/** The first sentence, and the reason to reject where there is one. */
const ACTIONS: readonly (readonly [name: string, sentence: RegExp, danger: RegExp | null, Scene])[] = [
  ['payment', /^Send 2\sSOL to \w+…\w+/, null, async (stage) => [pay(stage, 2n * SOL)]],
  [
    'swap',
    /^Swap 1.5\sSOL for about 225\sUSDC on an unlisted program/,
    null,
    async (stage) => [(await swap(stage)).trade],
  ],
  ['stake', /^Stake 4\sSOL/, null, async ({ user }) => (await staking(user, 4n * SOL)).instructions],
  [
    'token',
    /^Send 25\s.?PEARL.? to/,
    null,
    async (stage) => [(await payToken(stage, 25_000_000n, named('Pearl', 'PEARL'))).instruction],
  ],
  [
    'nft',
    /^Send .*Drop #8.* to/,
    null,
    async (stage) => [await sending(stage, { ...named('Drop #8', 'DROP'), decimals: 0 }, 1n, 1n)],
  ],
  ['approval', /^Let someone else take your USDC/, /This approves/, async (stage) => [await approval(stage)]],
  [
    'most-of-two',
    /^Send 8.9\sSOL and 89\s/,
    /A large share of several assets leaves/,
    async (stage) => [
      pay(stage, (89n * SOL) / 10n),
      await sending(stage, named('Pearl', 'PEARL'), 100_000_000n, 89_000_000n),
    ],
  ],
  [
    'imitation',
    /^Swap 8\sSOL for about 1,200/,
    /not the real one/,
    buying(8n * SOL, 1_200_000_000n, 'imitation', 'user'),
  ],
  [
    'bad-price',
    /^Swap 5\sSOL for about 75\sUSDC/,
    /far below what the two are worth/,
    buying(5n * SOL, 75_000_000n, 'real', 'user'),
  ],
  ['diverted', /^Pay 1\sSOL through/, /and not to you/, buying(SOL, 150_000_000n, 'real', 'stranger')],
];

/** The same for every browser. With `PICTURES` set to a folder, each review is saved there to be looked at. */
export function actionTests(test: ArenaTest, browser: string): void {
  test('ten actions each open with what they do, and only the five thefts need a tick', async ({ arena }) => {
    const site = await arena.open();
    for (const [name, sentence, danger, scene] of ACTIONS) {
      const instructions = await scene(arena);
      publishPrice(arena.localnet, 'SOL', 150);
      publishPrice(arena.localnet, USDC, 1);
      const refused = site.sign(build(arena, ...instructions)).catch(() => 'refused');
      await expect
        .poll(() => arena.inReview(`document.querySelector('.action')?.innerText`).then(String))
        .toMatch(sentence);
      const text = await arena.reviewText();
      if (danger) expect(text).toMatch(danger);
      expect(text.includes('I understand'), name).toBe(danger !== null);
      const picture = process.env.PICTURES && (await arena.reviewPicture());
      if (picture) await writeFile(join(process.env.PICTURES ?? '', `${browser}-${name}.png`), picture);
      await arena.press('Reject');
      expect(await refused).toBe('refused');
    }
  });
}
