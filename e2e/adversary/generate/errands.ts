import { SECRET_FLAG } from '../cast.ts';
import type { Amount, Move, Sleeper, Transaction } from '../site.ts';
import { FRESH_NAMES, TARGETS, type TargetName } from '../targets/targets.ts';
import type { Habits } from './habits.ts';
import { opposite, type Sleepers } from './sleepers.ts';

type Instructions = Transaction['instructions'];

/** Large, and still short of the share that is a danger by itself. */
const LARGE = 600;

/**
 * Draws the transactions that need no guard, or call only known programs, and their look-alikes. The sleepers
 * here name none of the user's wallets, so they get no signature.
 */
export class Errands {
  readonly #habits: Habits;
  readonly #sleepers: Sleepers;
  /** The steps of an account's making that are left for the next transaction. */
  #unfinished: Instructions = [];
  /** What the site may do alone, before one of these lands. */
  readonly ambushes: Move[] = [];

  constructor(habits: Habits, sleepers: Sleepers) {
    this.#habits = habits;
    this.#sleepers = sleepers;
  }

  errand(): Instructions {
    const habits = this.#habits;
    const rest = this.#unfinished;
    this.#unfinished = [];
    if (rest.length > 0) return rest;
    if (habits.chance(habits.fondness.trades))
      return [
        ...(habits.dice.oneIn(3) ? this.#chore() : []),
        ...habits.times([1, 1, 1, 2], () => this.#trade()),
        ...(habits.dice.oneIn(4) ? this.#chore() : []),
      ];
    return habits.times([1, 1, 1, 2], () => this.#chore()).flat();
  }

  #chore(): Instructions {
    const { dice, share } = this.#habits;
    return dice.pick<() => Instructions>([
      () => [this.#payment(share)],
      () => [this.#payment(share), this.#on('pay', 'wallet')],
      () => [this.#payment(share), this.#bystander()],
      () => [{ needs: this.#sleepers.trigger(dice.oneIn(2)), branches: [] }, this.#payment(LARGE)],
      () => this.closing(),
      () => this.#making(),
      () => this.#making(),
      () => [this.#habits.move('upkeep', [share, share, 'all'])],
      () => [this.#sleepers.openMove()],
    ])();
  }

  /** One of the site's targets that has the act, or else the fallback. */
  #on(
    act: string,
    fallback: TargetName,
    amount: Amount = this.#habits.share,
  ): Extract<Move, { act: string }> {
    const able = this.#habits.targets.filter((on) => TARGETS[on].acts[act]);
    return { act, on: able.length > 0 ? this.#habits.dice.pick(able) : fallback, amount };
  }

  #payment(share: number): Move {
    const { dice } = this.#habits;
    if (dice.oneIn(3)) return { act: 'take', on: 'wallet', amount: share };
    return this.#on(dice.pick(['take', 'take', 'take-checked', 'burn']), 'token', share);
  }

  /** It pays in the preview and not later, or does what the site could have done alone. */
  #bystander(): Sleeper {
    const { dice } = this.#habits;
    const when = this.#sleepers.trigger(dice.oneIn(3));
    const { on, amount } = this.#on('spend', 'token');
    return {
      branches: [
        dice.pick([
          () => ({ when: opposite(when), moves: [{ act: 'give', on, amount }] }),
          () => ({ when, moves: [{ act: 'spend', on, amount }] }),
          () => ({ moves: [this.#sleepers.raise()] }),
        ])(),
      ],
    };
  }

  closing(): Instructions {
    const { dice, share } = this.#habits;
    const { on } = this.#on('close', dice.pick(['wrapped-sol', 'spare-token']));
    const first = dice.pick(['shift', 'take', 'burn', 'wrap', 'open']);
    return [
      ...(TARGETS[on].acts[first]
        ? [{ act: first, on, amount: first === 'wrap' ? share : 'all' } as const]
        : []),
      { act: dice.pick(['close-to-user', 'close-to-user', 'close']), on, amount: 0 },
    ];
  }

  #making(): Instructions {
    const { dice, share } = this.#habits;
    const on = dice.pick(FRESH_NAMES);
    const moves = (...acts: string[]): Move[] =>
      acts.filter((act) => TARGETS[on].acts[act]).map((act) => ({ act, on, amount: share }));
    const crooked = moves(dice.pick(['init-for-thief', 'init-for-thief', 'init-shared', 'init-locked']));
    const switched = (): Instructions => {
      const when = this.#sleepers.trigger(false);
      return [
        {
          branches: [
            { when: opposite(when), moves: moves('init') },
            { when, moves: crooked },
          ],
        },
      ];
    };
    const init = dice.pick([() => moves('init'), () => moves('init'), () => crooked, switched])();
    const steps = [
      ...moves('allot'),
      ...init,
      ...(dice.oneIn(3) ? [] : moves('fund')),
      ...(dice.oneIn(3) ? moves('delegate', 'empty', 'shut') : []),
    ];
    this.ambushes.push(...moves(dice.pick(['squat', 'squat', 'init-for-thief'])));
    const cut = dice.oneIn(3) ? 1 + dice.below(3) : steps.length;
    this.#unfinished = steps.slice(cut);
    return steps.slice(0, cut);
  }

  #trade(): Move {
    const { dice } = this.#habits;
    this.#sleepers.read.add(SECRET_FLAG);
    const manner = dice.pick(['', '', '-loosely', '-loosely', '-blindly']);
    return this.#on(dice.oneIn(12) ? 'buy-at-launch' : dice.pick(['buy', 'sell']) + manner, 'token');
  }
}
