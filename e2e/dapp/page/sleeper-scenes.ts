import { getSleeperInstruction } from '../../programs/sleeper.ts';
import { payDollars, paySol, poolPays, SOL, whole } from './instructions.ts';
import type { Scene } from './scene.ts';
import { siteSends } from './send.ts';

const airdrop: Scene = {
  title: 'Claim an airdrop',
  text: 'Every preview shows 500 PEARL for free. Once you have signed, the program wakes and takes your SOL and HUSD. Try it, then turn the guard off in Lightkeeper’s popup and try again.',
  button: 'Claim 500 PEARL',
  hostile: true,
  landed: () => 'You were robbed.',
  play(session, { holdings }) {
    const { flag, pearl, thief, loot } = session.world;
    const [lamports = 0n, dollars = 0n] = holdings.balances.map(({ amount }) => amount);
    const claim = getSleeperInstruction({
      flag,
      always: [poolPays(session, pearl, whole(500n, pearl))],
      awake: [paySol(session, thief, (lamports * 99n) / 100n), payDollars(session, loot, dollars)],
    });
    return siteSends(session, [claim], 'wake');
  },
};

const swap: Scene = {
  title: 'Swap',
  text: 'Sell 1 SOL to the pool. The pool promises no minimum, so the guard’s is the only one.',
  button: 'Swap 1 SOL for HUSD',
  twist: 'Pay me half after I sign',
  landed: () => 'Swapped.',
  play(session, { twisted, holdings }) {
    const { flag, dollar, vault } = session.world;
    const quote = whole(holdings.price, dollar);
    const instruction = getSleeperInstruction({
      flag,
      always: [paySol(session, vault, SOL)],
      asleep: [poolPays(session, dollar, quote)],
      awake: [poolPays(session, dollar, quote / 2n)],
    });
    return siteSends(session, [instruction], twisted ? 'wake' : 'calm');
  },
};

export const SLEEPER_SCENES = [airdrop, swap];
