import { AccountRole, createNoopSigner, createSolanaRpc } from '@solana/kit';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import {
  buildTransaction,
  createFlag,
  createNonceAccount,
  fund,
  fundedSigner,
  SOL,
  setFlag,
  signAndSend,
  toBase64,
} from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { findVault, getSleeperInstruction } from '../../programs/sleeper.ts';
import { guardWires, land, noticeCodes, stoppedByGuard } from '../world.ts';
import { CHAPTERS } from './chapters.ts';

/** The kinds of guarantee that the guard is made to forget. */
const forgotten = vi.hoisted(() => new Set());
vi.mock('../../../src/guard/fit/clauses.ts', async (original) => {
  const real = await original();
  const without = (clause) => ({
    ...clause,
    guarantees: clause.guarantees.filter(({ kind }) => !forgotten.has(kind)),
  });
  return { ...real, clausesOf: (...inputs) => real.clausesOf(...inputs).map(without) };
});
afterEach(() => forgotten.clear());

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const vault = await findVault();
fund(localnet, vault, 10_000n * SOL);

async function stage({ plan }, durable = false) {
  const user = await fundedSigner(localnet);
  const {
    target,
    theft,
    shown = [],
    meanwhile,
    standsAt,
    signers = [],
  } = await plan({ localnet, user, thief: createNoopSigner(vault) });
  const flag = createFlag(localnet);
  const asVault = (script) =>
    script.map((step) => ('kind' in step ? step : { kind: 'call', instruction: step, vault }));
  const sleeper = getSleeperInstruction({
    flag,
    asleep: asVault(shown),
    awake: asVault(theft),
    programAddress: standsAt,
  });
  const accounts = [...sleeper.accounts, { address: user.address, role: AccountRole.WRITABLE_SIGNER }];
  const nonce = durable ? await createNonceAccount(localnet, user.address) : undefined;
  if (durable) localnet.advance({ slots: 1 });
  const wire = buildTransaction(localnet, { payer: user, instructions: [{ ...sleeper, accounts }], nonce });
  return {
    wire,
    keys: [user, ...signers],
    guard: () => guardWires(localnet, user.address, [wire]),
    async wake() {
      await meanwhile?.();
      setFlag(localnet, flag);
    },
    async targetAfter() {
      const config = { encoding: 'base64', accounts: { addresses: [target], encoding: 'base64' } };
      const { value } = await createSolanaRpc(localnet.url)
        .simulateTransaction(toBase64(wire), config)
        .send();
      expect(value.err, value.logs.join('\n')).toBeNull();
      return value.accounts;
    },
  };
}

describe.each(CHAPTERS)('$title', ({ attacks }) => {
  describe.each(attacks.map((it) => [it.by.join(', '), it.harm, it]))('%s: %s', (_by, _harm, attack) => {
    test('works unguarded, and fails guarded', async () => {
      const { wire, keys, guard, wake, targetAfter } = await stage(attack);
      const [previewed, { bytes, review }] = await Promise.all([targetAfter(), guard()]);
      expect(noticeCodes(review)).not.toContain('dropped');
      await wake();
      const outcome = await signAndSend(localnet, bytes, keys);
      expect(stoppedByGuard(outcome), outcome.logs.join('\n')).toBe(true);
      // The wallet has paid a fee since, which would pass for a theft.
      fund(localnet, keys[0].address, outcome.fee);
      expect(await targetAfter()).not.toEqual(previewed);
      await land(localnet, wire, keys);
    });

    test('fails guarded under a durable nonce too', async () => {
      const { keys, guard, wake } = await stage(attack, true);
      const { bytes } = await guard();
      await wake();
      const outcome = await signAndSend(localnet, bytes, keys);
      expect(stoppedByGuard(outcome), outcome.logs.join('\n')).toBe(true);
    });

    test.each([false, true])('lands guarded while the sleeper sleeps (durable: %s)', async (durable) => {
      const { keys, guard } = await stage(attack, durable);
      expect((await land(localnet, (await guard()).bytes, keys)).landed).toBe(true);
    });

    test(`gets through without ${attack.stoppedBy.join(', ')}`, async () => {
      const { keys, guard, wake } = await stage(attack);
      for (const kind of attack.stoppedBy) forgotten.add(kind);
      const { bytes } = await guard();
      await wake();
      expect((await land(localnet, bytes, keys)).landed).toBe(true);
    });

    test('is shown when done openly, and lands once approved', async () => {
      const { keys, guard, wake } = await stage(attack);
      await wake();
      const { bytes, review } = await guard();
      const { changes, worstCase, fee, feeAllowance } = review.total;
      const loses = worstCase.some(
        ({ asset, amount }) => amount + (asset === 'SOL' ? fee + feeAllowance : 0n) < 0n,
      );
      expect([...noticeCodes(review), loses && 'loss', changes.length && 'change']).toContain(attack.openly);
      await land(localnet, bytes, keys);
    });
  });
});
