import { createRequire } from 'node:module';
import { createSolanaRpc } from '@solana/kit';
import { afterAll, describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { guardWires, land, noticeCodes, worstIn } from '../guard/world.ts';
import * as fixtures from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { keepsOneSol, openShop } from './shop.ts';

// Its ES build does not link against our kit, which lacks a function that only Pay's own client calls.
const { createTransfer, validateTransfer } = createRequire(import.meta.url)('@solana/pay');

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const rpc = createSolanaRpc(localnet.url);

async function order(program, version = 0) {
  const { user, mint, merchant } = await openShop(localnet, program);
  const fields = {
    recipient: merchant,
    amount: 1.5,
    splToken: program && mint.address,
    reference: [fixtures.randomAddress(), fixtures.randomAddress()],
    memo: 'Order 1042',
  };
  const instructions = await createTransfer(rpc, user, fields);
  return { user, fields, wire: fixtures.buildTransaction(localnet, { payer: user, instructions, version }) };
}

describe.each([
  ['SOL', undefined, -1_500_000_000n],
  ['a token', fixtures.TOKEN_PROGRAM_ADDRESS, -1_500_000n],
  ['a Token-2022 token', fixtures.TOKEN_2022_PROGRAM_ADDRESS, -1_500_000n],
])('a Solana Pay payment of %s', (_, program, paid) => {
  test.each(['legacy', 0])(
    'in version %s is green and untouched, and the merchant accepts it',
    async (version) => {
      const { user, fields, wire } = await order(program, version);
      const { review, bytes } = await guardWires(localnet, user.address, [wire]);
      expect(bytes).toEqual(wire);
      expect(levelOf(review)).toBe('green');
      expect(review.transactions).toMatchObject([{ heldBy: 'instructions', memos: [fields.memo] }]);
      const { fee, feeAllowance } = review.total;
      expect(worstIn(review.total, fields.splToken ?? 'SOL')).toBe(
        program ? paid : paid - fee - feeAllowance,
      );

      const { signature } = await land(localnet, bytes, [user]);
      await expect(validateTransfer(rpc, signature, fields)).resolves.toMatchObject({ meta: { err: null } });
    },
  );

  test("gets the assertion of a user's rule, which the review tells of and the merchant refuses", async () => {
    const { user, fields, wire } = await order(program);
    const rule = keepsOneSol(user.address);
    const { review, bytes } = await guardWires(localnet, user.address, [wire], { rules: [rule] });
    const [{ assertions, guarantees }] = review.transactions;
    expect(assertions.map(({ accounts }) => accounts)).toEqual([[user.address]]);
    expect(guarantees.flatMap((it) => it.rule?.id ?? [])).toEqual([rule.id]);
    expect(noticeCodes(review)).toContain('rule-added');

    const { signature } = await land(localnet, bytes, [user]);
    await expect(validateTransfer(rpc, signature, fields)).rejects.toThrow('invalid transfer');
  });
});
