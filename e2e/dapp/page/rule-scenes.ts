import { getU16Encoder, getU32Encoder } from '@solana/kit';
import { getSleeperInstruction, type Step } from '../../programs/sleeper.ts';
import { HERO, PRICE } from '../world.ts';
import { payDollars, whole } from './instructions.ts';
import type { Scene } from './scene.ts';
import { siteSends } from './send.ts';

const price: Scene = {
  title: 'Trade at a price',
  text: 'You put in 100 HUSD whatever the price, so your balances cannot show a bad one. Open the feed in Lightkeeper’s inspector and make a rule: only between $140 and $160.',
  button: 'Open a position',
  twist: `Move the price to $${PRICE.moved} after I sign`,
  watch: ({ feed }, holdings) => ({ values: `SOL is at $${holdings.price}`, account: feed }),
  landed: (after) => `Opened at $${after.price}.`,
  play(session, { twisted }) {
    const { flag, dollar } = session.world;
    const always = [payDollars(session, dollar.pool, whole(100n, dollar))];
    return siteSends(session, [getSleeperInstruction({ flag, always })], twisted ? 'move-price' : 'calm');
  },
};

const game: Scene = {
  title: 'A game',
  text: `Your hero lives in the game’s account, not in your wallet. Open it in the inspector and make a rule: health, the u16 at offset ${HERO.health}, stays above 0.`,
  button: 'Enter the dungeon',
  twist: 'Wake the dragon after I sign',
  watch: ({ hero }, { health, gold }) => ({ values: `Health ${health}, gold ${gold}`, account: hero }),
  landed: ({ health }) => (health > 0 ? 'Your hero found 50 gold.' : 'Your hero died.'),
  play(session, { twisted, holdings: { health, gold } }) {
    if (health === 0) throw new Error('Your hero is dead. Top up for a new one.');
    const { flag, hero: account } = session.world;
    const become = (newHealth: number, newGold: number): Step[] => [
      { kind: 'write', account, offset: HERO.health, bytes: getU16Encoder().encode(newHealth) },
      { kind: 'write', account, offset: HERO.gold, bytes: getU32Encoder().encode(newGold) },
    ];
    const asleep = become(Math.max(health - 10, 1), gold + 50);
    const instruction = getSleeperInstruction({ flag, asleep, awake: become(0, 0) });
    return siteSends(session, [instruction], twisted ? 'wake' : 'calm');
  },
};

export const RULE_SCENES = [price, game];
