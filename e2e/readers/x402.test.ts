import {
  appendTransactionMessageInstructions,
  compileTransaction,
  decompileTransactionMessage,
  getTransactionDecoder,
  getTransactionEncoder,
} from '@solana/kit';
import { SOLANA_DEVNET_CAIP2, toFacilitatorSvmSigner } from '@x402/svm';
import { ExactSvmScheme as Client } from '@x402/svm/exact/client';
import { ExactSvmScheme as Facilitator } from '@x402/svm/exact/facilitator';
import { getAssertAccountInfoInstruction, IntegerOperator } from 'lighthouse-sdk';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { guardWires, noticeCodes, worstIn } from '../guard/world.ts';
import { fundedSigner, readTokenAmount, signWire } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { compiledOf } from '../mainnet/kit-view.ts';
import { keepsOneSol, openShop } from './shop.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

// The facilitator was built for an older kit. Ours verifies a signature only with a key that can be exported.
const importKey = crypto.subtle.importKey.bind(crypto.subtle);
vi.spyOn(crypto.subtle, 'importKey').mockImplementation((format, key, algorithm, exportable, uses) =>
  importKey(format, key, algorithm, exportable || format === 'raw', uses),
);

const PRICE = 250_000n;

function withAssertions(bytes, targetAccount, count) {
  if (count === 0) return bytes;
  const assertion = { __kind: 'Lamports', value: 0, operator: IntegerOperator.GreaterThan };
  const added = Array(count).fill(getAssertAccountInfoInstruction({ targetAccount, assertion }));
  const message = appendTransactionMessageInstructions(added, decompileTransactionMessage(compiledOf(bytes)));
  return getTransactionEncoder().encode(compileTransaction(message));
}

/** The client asks a wallet to sign, behind Lightkeeper. The wallet may add assertions of its own. */
async function pay({ walletAdds = 0, rulesFor = (_) => [] } = {}) {
  const { user, mint, merchant, till } = await openShop(localnet);
  const sponsor = await fundedSigner(localnet);
  const seen = {};
  async function sign(transaction) {
    const wire = Uint8Array.from(getTransactionEncoder().encode(transaction));
    const guarded = await guardWires(localnet, user.address, [wire], { rules: rulesFor(user.address) });
    Object.assign(seen, guarded, { wire });
    const signed = await signWire(withAssertions(guarded.bytes, user.address, walletAdds), [user]);
    return getTransactionDecoder().decode(signed);
  }
  const wallet = { address: user.address, modifyAndSignTransactions: (all) => Promise.all(all.map(sign)) };
  // The packages know only the public networks by name, and take any endpoint for them.
  const terms = {
    scheme: 'exact',
    network: SOLANA_DEVNET_CAIP2,
    asset: mint.address,
    amount: `${PRICE}`,
    payTo: merchant,
    maxTimeoutSeconds: 60,
    extra: { feePayer: sponsor.address },
  };
  const made = await new Client(wallet, { rpcUrl: localnet.url }).createPaymentPayload(2, terms);
  const payment = { ...made, accepted: terms };
  const facilitator = new Facilitator(toFacilitatorSvmSigner(sponsor, { defaultRpcUrl: localnet.url }));
  const verified = await facilitator.verify(payment, terms);
  return { ...seen, user, mint, till, sponsor, verified, settle: () => facilitator.settle(payment, terms) };
}

describe('an x402 payment', () => {
  test.each([0, 1, 3])(
    "is green and untouched, and the facilitator settles it with %i of the wallet's assertions",
    async (walletAdds) => {
      const { wire, bytes, review, user, mint, till, sponsor, verified, settle } = await pay({ walletAdds });
      expect(bytes).toEqual(wire);
      expect(levelOf(review)).toBe('green');
      expect(review.transactions).toMatchObject([{ heldBy: 'instructions', sponsor: sponsor.address }]);
      expect([worstIn(review.total, mint.address), worstIn(review.total, 'SOL')]).toEqual([-PRICE, 0n]);

      expect(verified).toMatchObject({ isValid: true, payer: user.address });
      expect(await settle()).toMatchObject({ success: true });
      expect(readTokenAmount(localnet, till)).toBe(PRICE);
    },
  );

  const rulesFor = (user) => [keepsOneSol(user)];

  test("gets the assertion of a user's rule, and the review tells of it", async () => {
    const { review, user, verified } = await pay({ rulesFor });
    const [{ assertions, guarantees }] = review.transactions;
    expect(assertions.map(({ accounts }) => accounts)).toEqual([[user.address]]);
    expect(guarantees.flatMap((it) => it.rule?.id ?? [])).toEqual(['reserve']);
    expect(noticeCodes(review)).toContain('rule-added');
    expect(verified.isValid).toBe(true);
  });

  test("is refused where a rule's assertion comes on top of three of the wallet's", async () => {
    const { verified } = await pay({ rulesFor, walletAdds: 3 });
    expect(verified).toMatchObject({
      isValid: false,
      invalidReason: expect.stringMatching(/instructions_length/),
    });
  });
});
