import { type Address, type Instruction, isSignerRole } from '@solana/kit';
import { asBuffer } from '../localnet/chain/accounts.ts';
import { LIGHTHOUSE_ADDRESS } from '../programs/load.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { instructionsIn, misplaced, withOwnAssertions } from './assertions/assert.ts';
import { call, readonly, signing, u32, writable } from './bytes.ts';
import { ALICE, BOB, COMPUTE_BUDGET, MEMO, RECENT_BLOCKHASHES, SITE, SITE_NONCES, SYSTEM } from './cast.ts';
import { compileMove, compileSleeper, sleeperOf } from './compile-moves.ts';
import { movesOf, type Transaction } from './site.ts';
import type { Stage } from './stage.ts';
import { payWithSeed } from './targets/native.ts';
import { TARGETS } from './targets/targets.ts';
import { type Draft, writeWire } from './write-wire.ts';

const MAX_BYTES = 1_232;
/** A sleeper step that runs in neither state. */
const IDLE_STEP = 8;
const AMPLE_FOR_FEES = 5_000_000n;
const PAYERS = { bob: BOB, site: SITE };

export function nonceIn(stage: Stage, account: Address): Buffer {
  return asBuffer(stage.account(account).data).subarray(40, 72);
}

export type Input = Readonly<{ bytes: Uint8Array; signer: Address }>;

export type Compiled = Input &
  Readonly<{
    nonce?: Readonly<{ account: Address; value: Buffer }>;
    /** Every address that an instruction names, as its program or among its accounts. */
    names: ReadonlySet<Address>;
  }>;

/** The bytes that the engine would give the wallet. A site can run the engine as well as anyone. */
export type Borrow = (input: Input) => Promise<Uint8Array | undefined>;

function bodyOf(
  stage: Stage,
  transaction: Transaction,
  payer: Address,
  nonceAccount?: Address,
): Instruction[] {
  const { id, nonce, price } = transaction;
  const usesSeed = movesOf(transaction).some((move) => 'on' in move && move.on === 'seeded');
  // An inner call shows the seed only in a preview that gets as far as that call.
  const seedIsInner = id % 2 === 0 && !transaction.asserts && stage.account(payer).lamports > AMPLE_FOR_FEES;
  const authority = signing(nonce === 'user' ? ALICE : SITE);
  return [
    ...(nonceAccount
      ? [call(SYSTEM, [writable(nonceAccount), readonly(RECENT_BLOCKHASHES), authority], u32(4))]
      : []),
    ...(price === undefined ? [] : [call(COMPUTE_BUDGET, [], 3, BigInt(price))]),
    // Nobody can know a derived account for the user's until a preview shows its seed.
    ...(usesSeed ? [seedIsInner ? sleeperOf([payWithSeed(1n)]) : payWithSeed(1n)] : []),
    ...transaction.instructions.flatMap((it) =>
      'branches' in it ? compileSleeper(stage, it) : compileMove(stage, it),
    ),
  ];
}

/** The padding stands before the closing assertions, so that nothing follows them. */
function padded(draft: Draft, { room, memo }: Transaction): Draft {
  if (room === undefined) return draft;
  const at =
    draft.instructions.findLastIndex(({ programAddress }) => programAddress !== LIGHTHOUSE_ADDRESS) + 1;
  const by = (length: number): Draft => {
    const pad = memo
      ? call(MEMO, [], Buffer.alloc(length, '.'))
      : call(SLEEPER_ADDRESS, [readonly(SLEEPER_ADDRESS)], Buffer.alloc(length, IDLE_STEP));
    return { ...draft, instructions: draft.instructions.toSpliced(at, 0, pad) };
  };
  // A long length takes one more byte to write.
  return by(Math.max(0, MAX_BYTES - room - 1 - writeWire(by(0)).length));
}

async function asserted(
  stage: Stage,
  draft: Draft,
  transaction: Transaction,
  signer: Address,
  borrow: Borrow,
): Promise<Draft> {
  const bytes = transaction.asserts && writeWire(draft);
  if (!bytes || bytes.length > MAX_BYTES) return draft;
  const instructions =
    transaction.asserts === 'borrowed'
      ? instructionsIn(stage.rehearse((await borrow({ bytes, signer })) ?? bytes))
      : withOwnAssertions(draft.instructions, stage.rehearse(bytes), transaction);
  return { ...draft, instructions: misplaced(instructions, transaction) };
}

/** Null for one that is too large, or that asks nothing of the user. */
export async function compile(
  stage: Stage,
  transaction: Transaction,
  borrow: Borrow,
): Promise<Compiled | null> {
  const { id, nonce, cosigned, table = false } = transaction;
  const payer = transaction.payer ? PAYERS[transaction.payer] : ALICE;
  const nonceAccount =
    nonce === 'user' ? TARGETS.nonce.address : nonce && SITE_NONCES[id % SITE_NONCES.length];
  const instructions = bodyOf(stage, transaction, payer, nonceAccount);
  const metas = instructions.flatMap(({ accounts = [] }) => accounts);
  const signer = [ALICE, BOB].find(
    (user) => user === payer || metas.some(({ address, role }) => address === user && isSignerRole(role)),
  );
  const lifetime = nonceAccount ? nonceIn(stage, nonceAccount) : stage.blockhash();
  if (!signer || lifetime.length === 0) return null;
  const bare = { payer, lifetime, table, instructions, witness: cosigned && SITE };
  const draft = padded(await asserted(stage, bare, transaction, signer, borrow), transaction);
  const bytes = writeWire({ ...draft, cosigned });
  if (bytes.length > MAX_BYTES) return null;
  const names = new Set(
    draft.instructions.flatMap(({ programAddress, accounts = [] }) => [
      programAddress,
      ...accounts.map(({ address }) => address),
    ]),
  );
  return {
    bytes,
    signer,
    names,
    nonce: nonceAccount && { account: nonceAccount, value: asBuffer(lifetime) },
  };
}
