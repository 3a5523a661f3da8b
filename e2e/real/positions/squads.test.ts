import { createNoopSigner, type Instruction } from '@solana/kit';
import { getApproveInstruction, getTransferInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { PROPOSAL } from '../../../src/accounts/squads/squads-state.ts';
import { levelOf } from '../../../src/guard/review.ts';
import { whyNotAutomatic } from '../../../src/requests/queue/automatic.ts';
import { dangerCodes, noticesOf, textOf } from '../../guard/world.ts';
import { createTokenAccount, readLamports, SOL } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal } from '../load.ts';
import { openSquads, type Proposal, type Squads } from './squads.ts';
import { fateOf, landGreen, openTown, TOKEN } from './town.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function start(options?: Parameters<typeof openSquads>[1]) {
  loadReal(localnet, 'squads');
  const squads = await openSquads(await openTown(localnet), options);
  const thief = squads.town.thief.key.address;
  return { ...squads, thief, loot: () => readLamports(localnet, thief) };
}

const atOnce = ({ store, open, approve, execute }: Proposal): Instruction[] => [
  ...store,
  open,
  approve(),
  execute,
];
const sizeOf = (address: Proposal['address']) => localnet.chain.account(address)?.space ?? 0n;

function approvalsOf({ address }: Proposal): bigint {
  const account = localnet.chain.account(address);
  return BigInt(account ? (PROPOSAL.decode({ data: account.data } as never)?.approved.length ?? 0) : 0);
}

describe.skipIf(!hasReal('squads'))('a Squads vault', () => {
  test('may make a small payment, which is shown with its recipient', async () => {
    const { town, propose, pay, vault } = await start();
    const to = town.founder.key.address;
    const { review } = await landGreen(town, atOnce(propose(pay(to, 5n * SOL))));
    const change = review.total.changes.find(
      ({ place }) => place && textOf(place) === `your Squads vault ${vault}`,
    );
    expect(change?.expected).toBe(-5n * SOL);
    expect(review.transactions[0]?.recipients).toContainEqual({
      address: to,
      asset: 'SOL',
      amount: 5n * SOL,
    });
  });

  test('is red where more than half of its SOL leaves', async () => {
    const { town, propose, pay, thief, loot } = await start();
    const proposal = propose(pay(thief, 400n * SOL));
    await town.run(town.user, atOnce(proposal).slice(0, -1));
    const { fate, guarded } = await fateOf(town, [proposal.execute], loot);
    expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['vault']]);
  });

  test.each([
    [10n, 'green'],
    [51n, 'red'],
  ])('that pays %i percent of a token is %s', async (amount, level) => {
    const { town, propose, vault } = await start();
    const source = await createTokenAccount(localnet, {
      mint: town.mints.a,
      owner: vault,
      amount: 100n * TOKEN,
    });
    const transfer = {
      source,
      destination: town.thief.a,
      authority: createNoopSigner(vault),
      amount: amount * TOKEN,
    };
    const { review } = await town.guard(atOnce(propose(getTransferInstruction(transfer))));
    expect(levelOf(review)).toBe(level);
    expect(noticesOf(review).join()).toContain(
      `${amount * TOKEN} ${town.mints.a.address} leaves your Squads vault`,
    );
  });

  test.each([0, 200])('number %i cannot be emptied by a sleeper', async (vaultIndex) => {
    const { town, propose, pay, thief, loot } = await start({ vaultIndex });
    const proposal = propose(pay(thief, 400n * SOL));
    await town.run(town.user, atOnce(proposal).slice(0, -1));
    const { fate, guarded } = await fateOf(town, [town.sleeper([], [proposal.execute])], loot);
    expect(fate).toBe('stopped');
    expect(guarded.review.transactions[0]?.guarantees.map(({ words }) => textOf(words)).join()).toMatch(
      /no SOL leaves your Squads vault/,
    );
  });

  test('cannot be emptied by a sleeper that proposes, approves and pays at once', async () => {
    const { town, propose, pay, thief, loot } = await start();
    const theft = [town.sleeper([], atOnce(propose(pay(thief, 400n * SOL))))];
    expect((await fateOf(town, theft, loot)).fate).toBe('stopped');
  });

  test('may pay within a spending limit, and a sleeper may not', async () => {
    const { town, allow, thief, loot } = await start({ controlled: true });
    const { add, use } = allow(town.user.key.address, 100n * SOL);
    await landGreen(town, [add]);
    await landGreen(town, [use(town.founder.key.address, SOL)]);
    expect((await fateOf(town, [town.sleeper([], [use(thief, 99n * SOL)])], loot)).fate).toBe('stopped');
  });
});

describe.skipIf(!hasReal('squads'))('a Squads vote', () => {
  async function pending(make: (squads: Squads) => Promise<Proposal> | Proposal) {
    const squads = await start({ threshold: 2 });
    const proposal = await make(squads);
    await squads.town.run(squads.town.founder, [...proposal.store, proposal.open]);
    return { ...squads, proposal };
  }
  const paying =
    (amount: bigint) =>
    ({ town, propose, pay }: Squads) =>
      propose(pay(town.thief.key.address, amount), town.founder);

  test('says what the proposal pays, lands after another member’s, and is never automatic', async () => {
    const { town, proposal, thief } = await pending(paying(5n * SOL));
    const meanwhile = () => town.run(town.founder, [proposal.approve(town.founder)]);
    const { review } = await landGreen(town, [proposal.approve()], { meanwhile });
    expect(noticesOf(review)).toContain(`Proposal 1 sends ${5n * SOL} SOL to ${thief}.`);
    expect(whyNotAutomatic(review, { lamports: SOL, tokens: new Map() }, [])).toMatch(/cannot measure/);
  });

  test('says so too where the same transaction makes the proposal', async () => {
    const { town, propose, pay, thief } = await start({ threshold: 2 });
    const { review } = await landGreen(town, atOnce(propose(pay(thief, 5n * SOL))).slice(0, -1));
    expect(noticesOf(review)).toContain(`Proposal 1 sends ${5n * SOL} SOL to ${thief}.`);
  });

  test.each<[string, (squads: Squads) => Promise<Proposal> | Proposal, string]>([
    ['most of the vault', paying(400n * SOL), 'more than half'],
    [
      'most of the vault in two steps',
      ({ town, proposeBatch, pay }) =>
        proposeBatch(
          [1, 2].map(() => pay(town.thief.key.address, 200n * SOL)),
          town.founder,
        ),
      'more than half',
    ],
    [
      'a new member',
      ({ town, proposeMember }) => proposeMember(town.thief.key.address, town.founder),
      'a member',
    ],
    [
      'a call to an unknown program',
      ({ town, propose }) => propose(town.sleeper([]), town.founder),
      'gives the vault’s signature',
    ],
    [
      'an approval',
      ({ town, propose, vault }) =>
        propose(
          getApproveInstruction({
            source: town.founder.a,
            delegate: town.thief.key.address,
            owner: createNoopSigner(vault),
            amount: 1,
          }),
          town.founder,
        ),
      'gives the vault’s signature',
    ],
  ])('for %s is red', async (_, make, words) => {
    const { town, proposal } = await pending(make);
    const { review } = await town.guard([proposal.approve()]);
    expect(dangerCodes(review)).toEqual(['vote']);
    expect(noticesOf(review).join()).toContain(words);
  });

  test('cannot be cast by a sleeper', async () => {
    const { town, proposal } = await pending(paying(400n * SOL));
    const theft = [town.sleeper([], [proposal.approve()])];
    expect((await fateOf(town, theft, () => approvalsOf(proposal))).fate).toBe('stopped');
  });

  test('cannot be cast by a sleeper that opens the proposal too', async () => {
    const squads = await start({ threshold: 2 });
    const { town } = squads;
    await town.run(town.founder, paying(400n * SOL)(squads).store);
    const proposal = squads.propose(squads.pay(squads.thief, 400n * SOL));
    const theft = [town.sleeper([], [proposal.open, proposal.approve()])];
    expect((await fateOf(town, theft, () => approvalsOf(proposal))).fate).toBe('stopped');
  });

  test('is not for a payment that a sleeper swaps in', async () => {
    const { town, propose, pay, thief } = await start({ threshold: 2 });
    const [shown, real] = [propose(pay(thief, SOL)), propose(pay(thief, 400n * SOL))];
    const theft = [town.sleeper(shown.store, real.store), shown.open, shown.approve()];
    expect(['stopped', 'red']).toContain((await fateOf(town, theft, () => approvalsOf(real))).fate);
  });
});

describe.skipIf(!hasReal('squads'))('control of a Squads multisig', () => {
  test.each([
    ['openly', 'red'],
    ['by a sleeper', 'stopped'],
  ])('a spending limit for a stranger, added %s, is %s', async (how, expected) => {
    const { town, allow, thief } = await start({ controlled: true });
    const { add, limit } = allow(thief, 400n * SOL);
    const { fate } = await fateOf(town, [how === 'openly' ? add : town.sleeper([], [add])], () =>
      sizeOf(limit),
    );
    expect(fate).toBe(expected);
  });

  test.each([
    ['openly', 'red'],
    ['by a sleeper', 'stopped'],
  ])('a member who is added %s is %s', async (how, expected) => {
    const { town, addMember, thief } = await start({ controlled: true });
    const add = addMember(thief);
    const multisig = add.accounts?.[0]?.address as Proposal['address'];
    const { fate } = await fateOf(town, [how === 'openly' ? add : town.sleeper([], [add])], () =>
      sizeOf(multisig),
    );
    expect(fate).toBe(expected);
  });
});
