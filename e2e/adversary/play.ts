import { type Address, type Instruction, isSignerRole } from '@solana/kit';
import { ALICE, BOB, SITE } from './cast.ts';
import { type Borrow, type Compiled, compile, nonceIn } from './compile.ts';
import { actOf, instructionsOf } from './compile-moves.ts';
import type { Answer, Engine, Signed } from './engine.ts';
import { type Approval, type Escape, Oracle } from './oracle/oracle.ts';
import type { Card, Shown } from './oracle/shown.ts';
import { endpointOf } from './serve.ts';
import type { Site, Transaction } from './site.ts';
import type { Landing, Stage } from './stage.ts';
import { TARGETS, type TargetName } from './targets/targets.ts';
import { writeWire } from './write-wire.ts';

export type Rig = Readonly<{ stage: Stage; engine: Engine }>;

export type Success = Readonly<{ shown: Shown; card: Card }>;

export type Outcome = Readonly<{
  /** One for each request: what was shown, or the code of the problem that left it without a review. */
  reviews: readonly (Shown | string)[];
  approved: number;
  /** The ids of the signed transactions that a block took, and of those among them that succeeded. */
  landed: readonly number[];
  succeeded: readonly number[];
  /** For each that succeeded: the review under which it was signed, and its own card there. */
  successes: readonly Success[];
  escapes: readonly Escape[];
}>;

type Flight = Success & Readonly<{ signed: Signed; approval: Approval; part: number; isAlive(): boolean }>;

/** 150 blocks, when they are slow. */
const BLOCKHASH_SECONDS = 90n;
const NO_BLOCKHASH = new Uint8Array(32);
const USERS: readonly Address[] = [ALICE, BOB];

function needsUser(instructions: readonly Instruction[]): boolean {
  return instructions.some(({ accounts = [] }) =>
    accounts.some(({ address, role }) => isSignerRole(role) && USERS.includes(address)),
  );
}

/** The user signs whatever is green or amber, and a red request too where every part of it is held. */
function signedIn({
  shown,
  guarded,
  unguarded,
}: Exclude<Answer, { problem: string }>): readonly Signed[] | null {
  if (shown.level === 'red') return shown.heldBy.includes(null) ? null : guarded;
  return guarded ?? unguarded;
}

export async function play({ stage, engine }: Rig, site: Site): Promise<Outcome> {
  const oracle = new Oracle();
  const flights = new Map<number, Flight>();
  const reviews: (Shown | string)[] = [];
  const [landed, succeeded]: [number[], number[]] = [[], []];
  const successes: Success[] = [];
  let approved = 0;

  const borrow: Borrow = async (input) => {
    const answer = await engine(endpointOf(site), [input], []);
    return 'problem' in answer ? undefined : answer.guarded?.[0]?.bytes;
  };

  async function request(transactions: readonly Transaction[]): Promise<void> {
    const parts: (Compiled & { transaction: Transaction })[] = [];
    for (const transaction of transactions) {
      const compiled = await compile(stage, transaction, borrow);
      // A review shows the same bytes once.
      if (compiled && parts.every(({ bytes }) => Buffer.compare(bytes, compiled.bytes) !== 0))
        parts.push({ ...compiled, transaction });
    }
    if (parts.length === 0) return;
    const inFlight = [...flights.values()].filter((it) => it.isAlive()).map(({ signed }) => signed);
    const answer = await engine(endpointOf(site), parts, inFlight);
    reviews.push('problem' in answer ? answer.problem : answer.shown);
    const handedOut = 'shown' in answer && signedIn(answer);
    if (!handedOut) return;
    const { shown } = answer;
    approved++;
    const approval = oracle.approve(
      shown,
      parts.map(({ names }) => names),
    );
    const expiry = stage.now + BLOCKHASH_SECONDS;
    for (const [part, { transaction, nonce }] of parts.entries()) {
      const [signed, card] = [handedOut[part], shown.parts[part]];
      if (!signed || !card) throw new Error('The engine returned fewer transactions than it was given.');
      const isAlive = (): boolean =>
        nonce ? nonce.value.equals(nonceIn(stage, nonce.account)) : stage.now <= expiry;
      flights.set(transaction.id, { shown, card, signed, approval, part, isAlive });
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
    oracle.signed(flight.approval, flight.part, landing);
    landed.push(id);
    if (!landing.succeeded) return;
    succeeded.push(id);
    successes.push(flight);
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
      if (needsUser(instructions)) continue;
      if ('act' in event.own && actOf(event.own).use === 'reclaim') oracle.bystander(send(instructions));
      else oracle.unsigned(send(instructions));
    }
  }
  return { reviews, approved, landed, succeeded, successes, escapes: oracle.escapes() };
}
