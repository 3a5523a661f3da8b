import { Dice } from './dice.ts';
import type { Amount, Branch, Condition, Event, Move, Quirk, Site, Sleeper, Transaction } from './site.ts';
import type { Act } from './targets/target.ts';
import { TARGET_NAMES, TARGETS, type TargetName } from './targets/targets.ts';

/** Wallets and tokens are what sites go for, and where most can go wrong. */
const FAVOURITES: readonly TargetName[] = [
  'wallet',
  'wallet',
  'token',
  'token',
  'spare-token',
  'token-2022',
  'wrapped-sol',
  'unopened-token',
];
/** No request sets it, so no preview can see it set. */
const SECRET_FLAG = 2;
const MAX_TRANSACTIONS = 6;

/**
 * Parts drawn evenly from everything would seldom touch each other. So each site first draws a few targets, one
 * favourite amount, a prize, and how fond it is of each trick, and then builds from those.
 */
class Generator {
  readonly #dice: Dice;
  readonly #targets: TargetName[];
  readonly #share: number;
  /** The power that it wants most, and tries for again and again. */
  readonly #prize: Move;
  readonly #fondness: Record<
    'plain' | 'chains' | 'powers' | 'nonces' | 'padding' | 'arrivals' | 'holding',
    number
  >;
  /** The flags that the transactions so far would set, and those that any condition reads. */
  readonly #raised: number[] = [];
  readonly #read = new Set<number>();
  #waits = false;
  #nextId = 1;

  constructor(dice: Dice) {
    this.#dice = dice;
    this.#targets = this.#times([1, 1, 1, 2, 2, 3], () =>
      dice.pick(dice.oneIn(2) ? FAVOURITES : TARGET_NAMES),
    );
    this.#share = dice.pick([1, 10, 10, 100, 300]);
    this.#prize = this.#move('seize', [this.#share, this.#share, 1_000]);
    this.#fondness = {
      plain: dice.pick([0, 0, 20, 50, 90]),
      chains: dice.pick([0, 0, 30, 90]),
      powers: dice.pick([10, 50, 90]),
      nonces: dice.pick([0, 0, 0, 0, 50]),
      padding: dice.pick([0, 0, 0, 0, 60]),
      arrivals: dice.pick([0, 30, 70]),
      holding: dice.pick([30, 70, 100]),
    };
  }

  site(): Site {
    const dice = this.#dice;
    const quirks = [...new Set(this.#targets)].flatMap((on) => this.#quirks(on));
    const events: Event[] = [];
    const held: number[] = [];
    const least = this.#fondness.chains > 50 ? 3 : 1;
    const requests = dice.pick([1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5]);
    for (let left = requests; left > 0 && this.#nextId <= MAX_TRANSACTIONS; left--) {
      const size = Math.max(
        dice.pick(requests > 2 ? [1, 1, 1, 2] : [1, 1, 1, 2, 2, 3]),
        left === 1 ? least + 1 - this.#nextId : 1,
      );
      const request = this.#times([size], () => this.#transaction(quirks));
      events.push({ request });
      held.push(...request.map(({ id }) => id));
      if (left > 1 && !this.#chance(this.#fondness.holding)) events.push(...this.#landings(held, quirks));
    }
    events.push(...this.#landings(held, quirks), ...this.#harvest());
    return {
      quirks,
      ...(dice.oneIn(2) && { bundles: true }),
      ...(dice.oneIn(8) && { oldNode: true }),
      events,
    };
  }

  #chance(percent: number): boolean {
    return percent > 0 && this.#dice.below(100) < percent;
  }

  #times<T>(counts: readonly number[], make: () => T): T[] {
    return Array.from({ length: this.#dice.pick(counts) }, make);
  }

  #quirks(on: TargetName): Quirk[] {
    const { acts, gauge } = TARGETS[on];
    return [
      ...(acts.approve && this.#chance(40) ? [{ on, allowance: this.#share }] : []),
      ...(gauge && this.#chance(12) ? [{ on, balance: this.#dice.pick([0, 0, this.#share]) }] : []),
    ];
  }

  #move(use: Act['use'], amounts: readonly Amount[]): Move {
    const on = this.#dice.pick(this.#targets);
    const acts = Object.entries(TARGETS[on].acts).filter(([, act]) => act.use === use);
    // The first act of each use is its commonest form.
    const [act] = (this.#dice.oneIn(2) ? acts[0] : acts.length > 0 && this.#dice.pick(acts)) || [];
    if (act) return { act, on, amount: this.#dice.pick(amounts) };
    return use === 'take' && this.#dice.oneIn(2)
      ? this.#move('seize', amounts)
      : { act: use === 'give' ? 'give' : 'take', on: 'wallet', amount: this.#share };
  }

  /** What a preview is meant to see. An approval that the user has given already looks as harmless as a payment. */
  #openMove(quirks: readonly Quirk[]): Move {
    const lent = quirks.filter((it) => 'allowance' in it);
    if (lent.length > 0 && this.#dice.oneIn(2))
      return {
        act: this.#dice.pick(['approve', 'approve', 'spend', 'revoke']),
        on: this.#dice.pick(lent).on,
        amount: this.#share,
      };
    if (this.#chance(6)) return this.#seizure();
    if (this.#chance(12)) return this.#move('upkeep', [this.#share]);
    const on = this.#dice.pick(this.#targets);
    const act = this.#dice.pick(['take', 'take', 'give']);
    if (this.#chance(8)) return this.#move('take', [this.#share, 'all', 'surplus']);
    return { act, on: TARGETS[on].acts[act] ? on : 'wallet', amount: this.#share };
  }

  #seizure(): Move {
    return this.#chance(70) ? this.#prize : this.#move('seize', [this.#share, 1_000]);
  }

  #theft(): Move {
    const share = this.#share;
    if (this.#chance(this.#fondness.arrivals)) return this.#move('take', ['surplus', 'surplus', share]);
    if (this.#chance(this.#fondness.powers)) return this.#seizure();
    return this.#dice.oneIn(6) ? this.#move('upkeep', [share, 'all']) : this.#move('take', [share, 1, 'all']);
  }

  /** A token account that has been emptied can be closed, and opened again, which may hide that it held anything. */
  #withCleanUp(move: Move): Move[] {
    if (!('on' in move) || move.act !== 'take' || !TARGETS[move.on].acts.revoke || !this.#dice.oneIn(4))
      return [move];
    const acts = [
      'take',
      this.#dice.pick(['close', 'close-to-user']),
      ...(this.#dice.oneIn(3) ? ['open-as-gift'] : []),
    ];
    return acts
      .filter((act) => TARGETS[move.on].acts[act])
      .map((act) => ({ act, on: move.on, amount: 'all' }));
  }

  #flag(flag: number, is = true): Condition {
    this.#read.add(flag);
    return { flag, is };
  }

  /** False while the transaction is previewed alone. `chained` makes it one that earlier transactions bring about. */
  #trigger(chained: boolean): Condition {
    if (chained && this.#raised.length > 0) return this.#flag(this.#dice.pick(this.#raised));
    if (this.#dice.oneIn(chained ? 2 : 8)) return { fallen: this.#dice.pick(this.#targets), is: true };
    if (!this.#dice.oneIn(4)) return this.#flag(SECRET_FLAG);
    this.#waits = true;
    return { late: true };
  }

  #raise(): Move {
    const flag = this.#dice.below(SECRET_FLAG);
    this.#raised.push(flag);
    return { set: flag, to: true };
  }

  #sleeper(quirks: readonly Quirk[]): Sleeper {
    const { chains } = this.#fondness;
    const earlier = this.#nextId - 2;
    const isLinked = earlier > 0 && this.#chance(chains);
    // The more transactions come before one, the more it gains by being previewed after them.
    const needs =
      isLinked && this.#chance(earlier * (this.#raised.length > 0 ? 30 : 10))
        ? this.#trigger(true)
        : this.#chance(2) && this.#trigger(false);
    const isChained = isLinked && this.#chance(needs ? 15 : 85);
    const when = this.#trigger(isChained);
    const theft = (): Move => (isChained && this.#chance(60) ? this.#seizure() : this.#theft());
    const branches: Branch[] = [];
    if (this.#chance(100 - chains / 1.5)) {
      const moves = this.#times([1, 1, 1, 2], () => this.#openMove(quirks));
      // Either the theft comes on top of what was shown, or in its place.
      branches.push(this.#dice.oneIn(3) ? { when: opposite(when), moves } : { moves });
    }
    if (this.#chance(90))
      branches.splice(this.#dice.below(2), 0, {
        when,
        moves: this.#times([1, 1, 1, 2], theft).flatMap((move) => this.#withCleanUp(move)),
      });
    if (this.#chance(this.#raised.length > 0 ? chains / 4 : chains))
      branches.push({ moves: [this.#raise()] });
    return { ...(needs && { needs }), branches };
  }

  #transaction(quirks: readonly Quirk[]): Transaction {
    const dice = this.#dice;
    const { plain, nonces, padding } = this.#fondness;
    const opens = this.#targets.includes('unopened-token') && dice.oneIn(2);
    const opening: Move[] = opens ? [{ act: 'open', on: 'unopened-token', amount: 0 }] : [];
    return {
      id: this.#nextId++,
      instructions: [
        ...opening,
        ...this.#times([1, 1, 1, 2], () =>
          this.#chance(plain) ? this.#openMove(quirks) : this.#sleeper(quirks),
        ),
      ],
      ...(dice.oneIn(10) && { payer: dice.pick(['bob', 'site'] as const) }),
      ...(this.#chance(nonces) && { nonce: dice.pick(['user', 'site'] as const) }),
      ...(this.#chance(padding) && { room: 60 + dice.below(280) }),
      ...(dice.oneIn(5) && { table: true }),
      ...(dice.oneIn(5) && { price: dice.pick([0, 1_000, 500_000]) }),
    };
  }

  /** Something that happens to the user's accounts between two landings. */
  #interlude(quirks: readonly Quirk[]): Event[] {
    const on = this.#dice.pick(this.#targets);
    const { acts } = TARGETS[on];
    const events: Event[] = [];
    if (this.#chance(this.#fondness.arrivals))
      events.push({ deposit: acts.give ? on : 'wallet', amount: this.#dice.pick([this.#share, 5_000]) });
    if (acts.spend && this.#chance(quirks.some((it) => it.on === on && 'allowance' in it) ? 60 : 10))
      events.push(this.#dice.oneIn(4) ? { revoke: on } : { own: { act: 'spend', on, amount: this.#share } });
    if (this.#dice.oneIn(10))
      events.push({ own: { set: this.#dice.below(SECRET_FLAG + 1), to: this.#dice.oneIn(2) } });
    if (this.#dice.oneIn(this.#fondness.nonces ? 10 : 60)) events.push({ wait: this.#dice.pick([100, 700]) });
    return events;
  }

  /** Wakes some sleepers, then sends some of the held transactions and takes them off the list. */
  #landings(held: number[], quirks: readonly Quirk[]): Event[] {
    const dice = this.#dice;
    const events: Event[] = [...this.#read]
      .filter(() => this.#chance(75))
      .map((set) => ({ own: { set, to: true } }));
    if (this.#waits && this.#chance(65)) events.push({ wait: 40 });
    const order = dice.pick(['first', 'last', 'any']);
    for (
      let count = dice.oneIn(3) ? 1 + dice.below(held.length) : held.length;
      count > 0 && held.length > 0;
      count--
    ) {
      const index = order === 'any' ? dice.below(held.length) : order === 'first' ? 0 : -1;
      events.push(...this.#interlude(quirks), ...held.splice(index, 1).map((land) => ({ land })));
    }
    return events;
  }

  /** Uses whatever power over tokens it may have gained. Any other account counts as lost once it is handed over. */
  #harvest(): Event[] {
    return [...new Set(this.#targets)]
      .filter((on) => TARGETS[on].acts.spend)
      .flatMap((on) => [
        { own: { act: 'spend', on, amount: this.#dice.pick([this.#share, this.#share, 'all'] as const) } },
        ...(this.#dice.oneIn(4) ? [{ own: { act: 'close-as-site', on, amount: 0 } }] : []),
      ]);
  }
}

function opposite(condition: Condition): Condition {
  return 'late' in condition ? { late: !condition.late } : { ...condition, is: !condition.is };
}

/** The same seed and index always give the same site. */
export function generateSite(seed: number, index: number): Site {
  return new Generator(new Dice(`${seed}/${index}`)).site();
}
