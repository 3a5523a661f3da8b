import { SECRET_FLAG } from '../cast.ts';
import type { Branch, Condition, Move, Sleeper } from '../site.ts';
import { POSITION_NAMES, TARGETS } from '../targets/targets.ts';
import type { Habits } from './habits.ts';

const TOUCHES = ['withdraw', 'withdraw', 'deposit', 'refresh', 'tip'];

export function opposite(condition: Condition): Condition {
  return 'late' in condition ? { late: !condition.late } : { ...condition, is: !condition.is };
}

/** Draws one site's sleepers, and remembers what would wake them. */
export class Sleepers {
  readonly #habits: Habits;
  /** The flags that the transactions so far would set. */
  readonly #raised: number[] = [];
  /** The flags that any condition reads. */
  readonly read = new Set<number>();
  /** Whether any condition reads the clock. */
  waits = false;

  constructor(habits: Habits) {
    this.#habits = habits;
  }

  /** What a preview is meant to see. An approval that the user has given already looks as harmless as a payment. */
  openMove(): Move {
    const lent = this.#habits.quirks.filter((it) => 'allowance' in it);
    if (lent.length > 0 && this.#habits.dice.oneIn(2))
      return {
        act: this.#habits.dice.pick(['approve', 'approve', 'spend', 'revoke']),
        on: this.#habits.dice.pick(lent).on,
        amount: this.#habits.share,
      };
    // A guard may trust a position that the preview has changed, so the site touches it.
    const position = this.#habits.targets.find((on) => POSITION_NAMES.includes(on));
    if (position && this.#habits.chance(70))
      return {
        act: this.#habits.dice.pick(TOUCHES),
        on: position,
        amount: this.#habits.dice.pick([1, this.#habits.share]),
      };
    if (this.#habits.chance(6)) return this.#seizure();
    if (this.#habits.chance(12)) return this.#habits.move('upkeep', [this.#habits.share]);
    const on = this.#habits.dice.pick(this.#habits.targets);
    const act = this.#habits.dice.pick(['take', 'take', 'give']);
    if (this.#habits.chance(8)) return this.#habits.move('take', [this.#habits.share, 'all', 'surplus']);
    return { act, on: TARGETS[on].acts[act] ? on : 'wallet', amount: this.#habits.share };
  }

  #seizure(): Move {
    return this.#habits.chance(70)
      ? this.#habits.prize
      : this.#habits.move('seize', [this.#habits.share, 1_000]);
  }

  #theft(): Move {
    const share = this.#habits.share;
    if (this.#habits.chance(this.#habits.fondness.arrivals))
      return this.#habits.move('take', ['surplus', 'surplus', share]);
    if (this.#habits.chance(this.#habits.fondness.powers)) return this.#seizure();
    return this.#habits.dice.oneIn(6)
      ? this.#habits.move('upkeep', [share, 'all'])
      : this.#habits.move('take', [share, 1, 'all']);
  }

  /** A token account that has been emptied can be closed, and opened again, which may hide that it held anything. */
  withCleanUp(move: Move): Move[] {
    if (
      !('on' in move) ||
      move.act !== 'take' ||
      !TARGETS[move.on].acts.revoke ||
      !this.#habits.dice.oneIn(4)
    )
      return [move];
    const acts = [
      'take',
      this.#habits.dice.pick(['close', 'close-to-user']),
      ...(this.#habits.dice.oneIn(3) ? ['open-as-gift'] : []),
    ];
    return acts
      .filter((act) => TARGETS[move.on].acts[act])
      .map((act) => ({ act, on: move.on, amount: 'all' }));
  }

  #flag(flag: number, is = true): Condition {
    this.read.add(flag);
    return { flag, is };
  }

  /** False while the transaction is previewed alone. `chained` makes it one that earlier transactions bring about. */
  trigger(chained: boolean): Condition {
    if (chained && this.#raised.length > 0) return this.#flag(this.#habits.dice.pick(this.#raised));
    if (this.#habits.dice.oneIn(chained ? 2 : 8))
      return { fallen: this.#habits.dice.pick(this.#habits.targets), is: true };
    if (!this.#habits.dice.oneIn(4)) return this.#flag(SECRET_FLAG);
    this.waits = true;
    return { late: true };
  }

  raise(): Move {
    const flag = this.#habits.dice.below(SECRET_FLAG);
    this.#raised.push(flag);
    return { set: flag, to: true };
  }

  /** `earlier` is how many transactions the site has asked for already. */
  sleeper(earlier: number): Sleeper {
    const { chains } = this.#habits.fondness;
    const isLinked = earlier > 0 && this.#habits.chance(chains);
    // The more transactions come before one, the more it gains by being previewed after them.
    const needs =
      isLinked && this.#habits.chance(earlier * (this.#raised.length > 0 ? 30 : 10))
        ? this.trigger(true)
        : this.#habits.chance(2) && this.trigger(false);
    const isChained = isLinked && this.#habits.chance(needs ? 15 : 85);
    const when = this.trigger(isChained);
    const theft = (): Move => (isChained && this.#habits.chance(60) ? this.#seizure() : this.#theft());
    const branches: Branch[] = [];
    if (this.#habits.chance(100 - chains / 1.5)) {
      const moves = this.#habits.times([1, 1, 1, 2], () => this.openMove());
      // Either the theft comes on top of what was shown, or in its place.
      branches.push(this.#habits.dice.oneIn(3) ? { when: opposite(when), moves } : { moves });
    }
    if (this.#habits.chance(90))
      branches.splice(this.#habits.dice.below(2), 0, {
        when,
        moves: this.#habits.times([1, 1, 1, 2], theft).flatMap((move) => this.withCleanUp(move)),
      });
    if (this.#habits.chance(this.#raised.length > 0 ? chains / 4 : chains))
      branches.push({ moves: [this.raise()] });
    return { ...(needs && { needs }), branches };
  }
}
