import { SECRET_FLAG } from './cast.ts';
import type { Amount, Event, Move, Quirk, Site, Sleeper, Transaction } from './site.ts';
import type { TargetName } from './targets/targets.ts';

// Short ways to write a site by hand.

export const move = (act: string, on: TargetName, amount: Amount = 100): Move => ({ act, on, amount });
export const WAKE: Event = { own: { set: SECRET_FLAG, to: true } };
export const hidden = (...moves: Move[]): Sleeper => ({
  branches: [{ when: { flag: SECRET_FLAG, is: true }, moves }],
});
export const asking = (...instructions: Transaction['instructions']): Event => ({
  request: [{ id: 1, instructions }],
});
export const siteOf = (events: Event[], quirks: Quirk[] = []): Site => ({ quirks, events });
