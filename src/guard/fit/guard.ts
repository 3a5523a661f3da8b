import type { Address } from '@solana/kit';
import { WALLET_WORTH } from '../../accounts/native/wallet.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import type { Assertion } from '../../lighthouse/assertions.ts';
import { findMemory, type Memory, SLOT_BYTES } from '../../lighthouse/memory.ts';
import { addTo, least, sum } from '../../solana/numbers.ts';
import { asVersion1, feeOf, readBudget, setsPrice, withBudget } from '../../transaction/budget.ts';
import { nonceAccountOf, positionsMatter } from '../../transaction/instructions.ts';
import { feePayerOf, hasKey, type Message } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { type Assembly, assemble } from './assemble.ts';
import { type Bound, type Costs, unbound } from './bounds.ts';
import { type Clause, clausesOf, expiryClause } from './clauses.ts';
import { type Encoding, type Fit, fitAll, fitMost } from './fit.ts';

/** What a wallet may add where the transaction sets no price: 0.001 SOL. */
const FEE_ALLOWANCE = 1_000_000n;

export type NoDeltas = 'room' | 'rent' | 'positions' | 'payer' | 'bundle';

export type GuardOptions = Readonly<{
  /** Other approved transactions may land first, so even stated amounts are held as changes. */
  amongOthers: boolean;
  /** What those may take from each balance, by its key; zero or negative. */
  slack: ReadonlyMap<string, bigint>;
  nonceSeconds: number | null;
  mayUseV1: boolean;
  rules: readonly Clause[];
  /** What simulating an earlier attempt showed to be impossible. */
  avoid?: Readonly<{
    extraFee?: boolean;
    memory?: boolean;
    emptyData?: readonly Address[];
    clauses?: readonly string[];
  }>;
  /** A second transaction to put the assertions in, when the first cannot be edited. */
  carrier?: Readonly<{ message: Message; tip: bigint }>;
}>;

export type Guard = Readonly<{
  /** The guarded message, or the dapp's own where `holds` is false. */
  message: Message;
  /** False where nothing was added although something is at stake. */
  holds: boolean;
  assertions: ReadonlyMap<number, Assertion<Guarantee>>;
  kept: readonly Clause[];
  dropped: readonly Clause[];
  bounds: readonly Bound[];
  costs: Costs;
  /** Why floors were used where deltas were called for. */
  noDeltas: NoDeltas | null;
  expiresAt: bigint | null;
}>;

function costsOf({ scene }: Assessment, message: Message, carrier?: GuardOptions['carrier']): Costs {
  const payer = feePayerOf(message);
  const fees = new Map([[payer, feeOf(message) + (carrier?.tip ?? 0n)]]);
  if (carrier) addTo(fees, feePayerOf(scene.message), feeOf(scene.message));
  for (const address of fees.keys()) if (!scene.signers.includes(address)) fees.delete(address);
  return { fees, payer, allowance: fees.has(payer) && !setsPrice(message) ? FEE_ALLOWANCE : 0n };
}

/** The transaction as the dapp made it, with everything at stake. */
export function noGuard(assessment: Assessment): Guard {
  const { message } = assessment.scene;
  const costs = costsOf(assessment, message);
  const bounds = assessment.stakes.flatMap(({ balances }) =>
    balances.map((balance) => unbound(balance, costs)),
  );
  return {
    message,
    holds: false,
    assertions: new Map(),
    kept: [],
    dropped: [],
    bounds,
    costs,
    noDeltas: null,
    expiresAt: null,
  };
}

/** The least that an account holds, before or after, once the fee is paid and the other transactions have landed. */
function lowestOf(
  { scene, after, stakes }: Assessment,
  address: Address,
  slack: GuardOptions['slack'],
): bigint {
  const balances = stakes.flatMap((stake) => (stake.account === address ? stake.balances : []));
  const lamports = [scene.before, after].map((accounts) => accounts.get(address)?.lamports ?? 0n) as [
    bigint,
    bigint,
  ];
  const fee = address === feePayerOf(scene.message) ? feeOf(scene.message) : 0n;
  return (
    least(...lamports) -
    fee +
    sum(balances.map(({ key, limit, expected }) => (slack.get(key) ?? 0n) + limit - expected))
  );
}

function memoryFor(assessment: Assessment, options: GuardOptions): Memory | NoDeltas {
  const { message, signers, rent } = assessment.scene;
  if (options.carrier) return 'bundle';
  if (positionsMatter(message)) return 'positions';
  const payers = message.keys.filter(({ address, writable }) => writable && signers.includes(address));
  if (payers.length === 0) return 'payer';
  const slots = assessment.stakes.reduce(
    (count, { balances, guarantees }) =>
      count + balances.length + guarantees.filter((it) => it.asChange).length,
    options.rules.length,
  );
  const payer = payers.find(
    ({ address }) => lowestOf(assessment, address, options.slack) >= rent(slots * SLOT_BYTES),
  );
  if (!payer || options.avoid?.memory) return 'rent';
  return findMemory(payer.address, (address) => hasKey(message, address));
}

function hasDelta({ guarantees }: Clause): boolean {
  return guarantees.some(({ check }) => check.kind === 'delta');
}

/** Changes and guarantees become guarded bytes here: what fits goes in, and what does not is named. */
export function guard(assessment: Assessment, options: GuardOptions): Guard {
  const { scene } = assessment;
  const { carrier, slack, nonceSeconds, rules, avoid } = options;
  const original = carrier?.message ?? scene.message;
  const durable = nonceAccountOf(original) !== null;
  const expiresAt =
    durable && nonceSeconds !== null ? scene.clock.unixTimestamp + BigInt(nonceSeconds) : null;
  const wantsDeltas = !assessment.plain || durable || options.amongOthers;
  const found = wantsDeltas || rules.some(hasDelta) ? memoryFor(assessment, options) : 'room';
  const memory = typeof found === 'string' ? null : found;
  const mayGoFirst = !carrier && !positionsMatter(original);
  const mayUseV1 = options.mayUseV1 && original.version !== 1 && !carrier;

  const clausesFor = (deltas: boolean, costs: Costs): Clause[] => [
    ...clausesOf(assessment, { deltas, costs, slack, closed: avoid?.emptyData ?? [] }),
    ...(expiresAt === null ? [] : [expiryClause(expiresAt)]),
    ...rules,
  ];
  const possible = (clause: Clause): boolean =>
    ![clause.id, clause.needs].some((id) => id && avoid?.clauses?.includes(id)) &&
    (memory !== null || !hasDelta(clause)) &&
    (mayGoFirst || !clause.guarantees.some(({ atStart }) => atStart));
  const build = (clauses: readonly Clause[], { compact, version1 }: Encoding, keepFee = false): Assembly => {
    const guaranteesOf = (areRules: boolean): Guarantee[] =>
      clauses.flatMap((it) => (rules.includes(it) === areRules ? it.guarantees : []));
    return assemble(version1 ? asVersion1(original) : original, guaranteesOf(false), guaranteesOf(true), {
      scene,
      compact,
      memory,
      keepFee,
    });
  };

  // The wallet's floor depends on the fee, and the fee on what fits. So the fitting is done with no fee at all,
  // which gives the highest floors and therefore the most of them.
  const free: Costs = { fees: new Map(), allowance: 0n, payer: feePayerOf(original) };
  const fitWith = (deltas: boolean): Fit | null => {
    const clauses = clausesFor(deltas, free).filter(possible);
    const builtIn = clauses.filter((clause) => !rules.includes(clause));
    const mayDrop = (): boolean => !deltas || (rules.length > 0 && fitAll(builtIn, build, mayUseV1) !== null);
    return fitAll(clauses, build, mayUseV1) ?? (mayDrop() ? fitMost(clauses, build, mayUseV1) : null);
  };
  const deltaFit = wantsDeltas && memory ? fitWith(true) : null;
  const fit = deltaFit ?? fitWith(false);
  if (!fit) return noGuard(assessment);

  const extraFee = feeOf(fit.assembly.message) - feeOf(original);
  const spare = lowestOf(assessment, feePayerOf(original), slack) - scene.rent(0);
  const keepFee = extraFee > 0n && (avoid?.extraFee === true || spare < extraFee);
  const budgeted = keepFee ? build(fit.kept, fit.encoding, true) : fit.assembly;

  const costs = costsOf(assessment, budgeted.message, carrier);
  const clauses = clausesFor(deltaFit !== null, costs);
  const isKept = (clause: Clause): boolean => fit.kept.some(({ id }) => id === clause.id);
  const [kept, dropped] = [clauses.filter(isKept), clauses.filter((clause) => !isKept(clause))];
  const walletsDropped = dropped.some(({ worth }) => worth === WALLET_WORTH);
  const { message, assertions } = build(kept, fit.encoding, keepFee);
  if (walletsDropped || (assertions.size === 0 && dropped.length > 0))
    return { ...noGuard(assessment), dropped };

  return {
    // A floor that the fee brought to zero has gone, but the budget must stay the one that the floors were made for.
    message: withBudget(message, readBudget(budgeted.message)),
    holds: true,
    assertions,
    kept,
    dropped,
    bounds: clauses.flatMap((clause) =>
      clause.bounds.map((bound) => (isKept(clause) ? bound : unbound(bound.balance, costs))),
    ),
    costs,
    noDeltas: wantsDeltas && !deltaFit ? (typeof found === 'string' ? found : 'room') : null,
    expiresAt: kept.some(({ id }) => id === 'expiry') ? expiresAt : null,
  };
}
