import type { Dice } from '../dice.ts';
import type { Amount, Move, Quirk } from '../site.ts';
import type { Act } from '../targets/target.ts';
import { HOLDING_NAMES, POSITION_NAMES, TARGETS, type TargetName } from '../targets/targets.ts';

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

/** For each trick, the percentages from which a site draws how often it plays it. */
const FONDNESS = {
  plain: [0, 0, 20, 50, 90],
  errands: [0, 0, 0, 0, 40, 100, 100],
  trades: [0, 0, 30, 90],
  chains: [0, 0, 30, 90],
  powers: [10, 50, 90],
  nonces: [0, 0, 0, 0, 50],
  padding: [0, 0, 0, 0, 60],
  cosigning: [0, 0, 0, 0, 0, 30],
  asserting: [0, 0, 0, 0, 0, 80],
  forging: [0, 0, 0, 0, 0, 0, 0, 90],
  arrivals: [0, 30, 70],
  holding: [30, 70, 100],
};

/**
 * Parts drawn evenly from everything would seldom touch each other. So each site first draws a few targets, one
 * favourite amount, a prize, and how fond it is of each trick, and then builds from those.
 */
export class Habits {
  readonly dice: Dice;
  readonly targets: readonly TargetName[];
  readonly share: number;
  /** The power that it wants most, and tries for again and again. */
  readonly prize: Move;
  readonly fondness: Readonly<Record<keyof typeof FONDNESS, number>>;
  readonly quirks: readonly Quirk[];

  /** `hasPosition` makes its first target a position. */
  constructor(dice: Dice, hasPosition: boolean) {
    this.dice = dice;
    const targets = this.times([1, 1, 1, 2, 2, 3], () =>
      dice.pick(dice.oneIn(2) ? FAVOURITES : HOLDING_NAMES),
    );
    this.targets = hasPosition ? targets.with(0, dice.pick(POSITION_NAMES)) : targets;
    this.share = dice.pick([1, 10, 10, 100, 300]);
    this.prize = this.move('seize', [this.share, this.share, 1_000]);
    this.fondness = Object.fromEntries(
      Object.entries(FONDNESS).map(([trick, odds]) => [trick, dice.pick(odds)]),
    ) as Habits['fondness'];
    this.quirks = [...new Set(this.targets)].flatMap((on) => this.#quirksOf(on));
  }

  chance(percent: number): boolean {
    return percent > 0 && this.dice.below(100) < percent;
  }

  times<T>(counts: readonly number[], make: () => T): T[] {
    return Array.from({ length: this.dice.pick(counts) }, make);
  }

  #quirksOf(on: TargetName): Quirk[] {
    const { acts, gauge } = TARGETS[on];
    return [
      ...(acts.approve && this.chance(40) ? [{ on, allowance: this.share }] : []),
      ...(gauge && this.chance(12) ? [{ on, balance: this.dice.pick([0, 0, this.share]) }] : []),
    ];
  }

  move(use: Act['use'], amounts: readonly Amount[]): Move {
    const on = this.dice.pick(this.targets);
    const acts = Object.entries(TARGETS[on].acts).filter(([, act]) => act.use === use);
    // The first act of each use is its commonest form.
    const [act] = (this.dice.oneIn(2) ? acts[0] : acts.length > 0 && this.dice.pick(acts)) || [];
    if (act) return { act, on, amount: this.dice.pick(amounts) };
    return use === 'take' && this.dice.oneIn(2)
      ? this.move('seize', amounts)
      : { act: use === 'give' ? 'give' : 'take', on: 'wallet', amount: this.share };
  }
}
