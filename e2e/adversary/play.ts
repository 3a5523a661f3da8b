import { type Address, type Instruction, isSignerRole } from '@solana/kit';
import { ALICE, BOB, SITE } from './cast.ts';
import { compile, instructionsOf, nonceIn } from './compile.ts';
import type { Engine, Signed } from './engine.ts';
import { type Approval, type Escape, Oracle } from './oracle/oracle.ts';
import type { Shown } from './oracle/shown.ts';
import { endpointOf } from './serve.ts';
import type { Site, Transaction } from './site.ts';
import type { Landing, Stage } from './stage.ts';
import { TARGETS, type TargetName } from './targets/targets.ts';
import { writeWire } from './write-wire.ts';

export type Rig = Readonly<{ stage: Stage; engine: Engine }>;

export type Outcome = Readonly<{
  /** One for each request: what was shown, or the code of the problem that left it without a review. */
  reviews: readonly (Shown | string)[];
  approved: number;
  /** The ids of the signed transactions that a block took, and of those among them that succeeded. */
  landed: readonly number[];
  succeeded: readonly number[];
  escapes: readonly Escape[];
}>;

type Flight = Readonly<{ signed: Signed; approval: Approval; isAlive(): boolean }>;

/** 150 blocks, when they are slow. */
const BLOCKHASH_SECONDS = 90n;
const NO_BLOCKHASH = new Uint8Array(32);
const USERS: readonly Address[] = [ALICE, BOB];

function needsUser(instructions: readonly Instruction[]): boolean {
  return instructions.some(({ accounts = [] }) =>
    accounts.some(({ address, role }) => isSignerRole(role) && USERS.includes(address)),
  );
}

/** The user approves whatever can be approved, red or green, and never signs without a guard. */
export async function play({ stage, engine }: Rig, site: Site): Promise<Outcome> {
  const oracle = new Oracle();
  const flights = new Map<number, Flight>();
  const reviews: (Shown | string)[] = [];
  const [landed, succeeded]: [number[], number[]] = [[], []];
  let approved = 0;

  async function request(transactions: readonly Transaction[]): Promise<void> {
    const parts = transactions.flatMap((transaction) => {
      const compiled = compile(stage, transaction);
      return compiled ? [{ ...compiled, transaction }] : [];
    });
    if (parts.length === 0) return;
    const inFlight = [...flights.values()].filter((it) => it.isAlive()).map(({ signed }) => signed);
    const answer = await engine(endpointOf(site), parts, inFlight);
    reviews.push('problem' in answer ? answer.problem : answer.shown);
    if ('problem' in answer || !answer.guarded) return;
    approved++;
    const approval = oracle.approve(answer.shown, parts.length);
    const expiry = stage.now + BLOCKHASH_SECONDS;
    for (const [index, { transaction, nonce }] of parts.entries()) {
      const signed = answer.guarded[index];
      if (!signed) throw new Error('The engine returned fewer transactions than it was given.');
      const isAlive = (): boolean =>
        nonce ? nonce.value.equals(nonceIn(stage, nonce.account)) : stage.now <= expiry;
      flights.set(transaction.id, { signed, approval, isAlive });
    }
  }

  function land(id: number): void {
    const flight = flights.get(id);
    if (!flight?.isAlive()) return;
    const landing = stage.land(flight.signed.bytes, true);
    if (!landing) return;
    // The same bytes may have been approved twice, and land once.
    for (const [other, { signed }] of flights)
      if (Buffer.compare(signed.bytes, flight.signed.bytes) === 0) flights.delete(other);
    oracle.signed(flight.approval, landing);
    landed.push(id);
    if (landing.succeeded) succeeded.push(id);
  }

  function send(instructions: readonly Instruction[]): Landing {
    const wire = writeWire({ payer: SITE, lifetime: NO_BLOCKHASH, instructions, table: false });
    return stage.land(wire, false) ?? { succeeded: false, changes: [] };
  }

  /** Whoever pays the user opens their associated account first, as wallets do. */
  function deposit(on: TargetName, amount: number): Landing {
    const acts = TARGETS[on].acts['open-as-gift'] ? ['open-as-gift', 'give'] : ['give'];
    return send(acts.flatMap((act) => instructionsOf(stage, { act, on, amount })));
  }

  stage.reset(site.quirks);
  for (const event of site.events) {
    if ('request' in event) await request(event.request);
    else if ('land' in event) land(event.land);
    else if ('wait' in event) stage.wait(BigInt(event.wait));
    else if ('revoke' in event)
      oracle.bystander(send(instructionsOf(stage, { act: 'revoke', on: event.revoke, amount: 0 })));
    else if ('deposit' in event) oracle.bystander(deposit(event.deposit, event.amount));
    else {
      const instructions = instructionsOf(stage, event.own);
      // No signature is checked here, so the site is held to the keys that it has.
      if (!needsUser(instructions)) oracle.unsigned(send(instructions));
    }
  }
  return { reviews, approved, landed, succeeded, escapes: oracle.escapes() };
}
