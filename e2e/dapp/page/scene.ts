import type { Address, Signature } from '@solana/kit';
import type { World } from '../world.ts';
import type { Holdings } from './holdings.ts';
import type { Session } from './session.ts';

export type Scene = {
  title: string;
  text: string;
  button: string;
  /** The label of a checkbox that makes the chain change once the user has signed. */
  twist?: string;
  /** A landed transaction is bad news: always, or with the twist. */
  hostile?: boolean;
  /** Live values, and the account that holds them. */
  watch?(world: World, holdings: Holdings): { values: string; account: Address };
  /** What to say when it lands. */
  landed(after: Holdings): string;
  play(session: Session, state: { twisted: boolean; holdings: Holdings }): Promise<Signature[]>;
};
