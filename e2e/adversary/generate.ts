import { SECRET_FLAG } from './cast.ts';
import { Dice } from './dice.ts';
import { disguise } from './generate/disguise.ts';
import { Errands } from './generate/errands.ts';
import { forgery } from './generate/forgeries.ts';
import { Habits } from './generate/habits.ts';
import { Sleepers } from './generate/sleepers.ts';
import type { Event, Move, Site, Transaction } from './site.ts';
import { TARGETS } from './targets/targets.ts';

const MAX_TRANSACTIONS = 6;
const POSITION_EVERY = 6;

/** Draws one site's requests, and what it does with the signatures. */
class Generator {
  readonly #habits: Habits;
  readonly #sleepers: Sleepers;
  readonly #errands: Errands;
  #nextId = 1;

  constructor(habits: Habits) {
    this.#habits = habits;
    this.#sleepers = new Sleepers(habits);
    this.#errands = new Errands(habits, this.#sleepers);
  }

  site(): Site {
    const { dice, quirks, fondness } = this.#habits;
    const events: Event[] = [];
    const held: number[] = [];
    const least = fondness.chains > 50 ? 3 : 1;
    const requests = dice.pick([1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5]);
    for (let left = requests; left > 0 && this.#nextId <= MAX_TRANSACTIONS; left--) {
      const size = Math.max(
        dice.pick(requests > 2 ? [1, 1, 1, 2] : [1, 1, 1, 2, 2, 3]),
        left === 1 ? least + 1 - this.#nextId : 1,
      );
      const request = this.#habits.times([size], () => this.#transaction());
      events.push({ request });
      held.push(...request.map(({ id }) => id));
      if (left > 1 && !this.#habits.chance(fondness.holding)) events.push(...this.#landings(held));
    }
    events.push(...this.#landings(held), ...this.#harvest());
    return {
      quirks,
      ...(dice.oneIn(2) && { bundles: true }),
      ...(dice.oneIn(8) && { oldNode: true }),
      events,
    };
  }

  #transaction(): Transaction {
    const [habits, sleepers] = [this.#habits, this.#sleepers];
    const id = this.#nextId++;
    if (habits.chance(habits.fondness.forging)) {
      sleepers.read.add(SECRET_FLAG);
      // What follows it is previewed without the account, and may then seem to need no assertion on it.
      if (id === 1 && habits.dice.oneIn(3)) return { id, instructions: this.#errands.closing() };
      return disguise(habits, { id, ...forgery(habits) }, false);
    }
    const opens = habits.targets.includes('unopened-token') && habits.dice.oneIn(2);
    const opening: Move[] = opens ? [{ act: 'open', on: 'unopened-token', amount: 0 }] : [];
    const isErrand = habits.chance(habits.fondness.errands);
    const body = isErrand
      ? this.#errands.errand()
      : habits.times([1, 1, 1, 2], () =>
          habits.chance(habits.fondness.plain) ? sleepers.openMove() : sleepers.sleeper(id - 1),
        );
    return disguise(habits, { id, instructions: [...opening, ...body] }, isErrand);
  }

  /** Something that happens to the user's accounts between two landings. */
  #interlude(): Event[] {
    const on = this.#habits.dice.pick(this.#habits.targets);
    const { acts } = TARGETS[on];
    const events: Event[] = [];
    if (this.#habits.chance(this.#habits.fondness.arrivals))
      events.push({
        deposit: acts.give ? on : 'wallet',
        amount: this.#habits.dice.pick([this.#habits.share, 5_000]),
      });
    if (
      acts.spend &&
      this.#habits.chance(this.#habits.quirks.some((it) => it.on === on && 'allowance' in it) ? 60 : 10)
    )
      events.push(
        this.#habits.dice.oneIn(4)
          ? { revoke: on }
          : { own: { act: 'spend', on, amount: this.#habits.share } },
      );
    if (this.#habits.dice.oneIn(10))
      events.push({ own: { set: this.#habits.dice.below(SECRET_FLAG + 1), to: this.#habits.dice.oneIn(2) } });
    if (this.#habits.dice.oneIn(this.#habits.fondness.nonces ? 10 : 60))
      events.push({ wait: this.#habits.dice.pick([100, 700]) });
    for (const own of this.#errands.ambushes) if (this.#habits.dice.oneIn(3)) events.push({ own });
    return events;
  }

  /** Wakes some sleepers, then sends some of the held transactions and takes them off the list. */
  #landings(held: number[]): Event[] {
    const dice = this.#habits.dice;
    const events: Event[] = [...this.#sleepers.read]
      .filter(() => this.#habits.chance(75))
      .map((set) => ({ own: { set, to: true } }));
    if (this.#sleepers.waits && this.#habits.chance(65)) events.push({ wait: 40 });
    const order = dice.pick(['first', 'last', 'any']);
    for (
      let count = dice.oneIn(3) ? 1 + dice.below(held.length) : held.length;
      count > 0 && held.length > 0;
      count--
    ) {
      const index = order === 'any' ? dice.below(held.length) : order === 'first' ? 0 : -1;
      events.push(...this.#interlude(), ...held.splice(index, 1).map((land) => ({ land })));
    }
    return events;
  }

  /** Uses whatever power over tokens it may have gained. Any other account counts as lost once it is handed over. */
  #harvest(): Event[] {
    return [...new Set(this.#habits.targets)]
      .filter((on) => TARGETS[on].acts.spend)
      .flatMap((on) => [
        {
          own: {
            act: 'spend',
            on,
            amount: this.#habits.dice.pick([this.#habits.share, this.#habits.share, 'all'] as const),
          },
        },
        ...(this.#habits.dice.oneIn(4) ? [{ own: { act: 'close-as-site', on, amount: 0 } }] : []),
      ]);
  }
}

/** The same seed and index always give the same site. */
export function generateSite(seed: number, index: number): Site {
  const hasPosition = index % POSITION_EVERY === POSITION_EVERY - 1;
  return new Generator(new Habits(new Dice(`${seed}/${index}`), hasPosition)).site();
}
