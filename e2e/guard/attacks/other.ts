import type { Address } from '@solana/kit';
import { putAccount, SOL } from '../../localnet/fixtures.ts';
import { SLEEPER_ADDRESS } from '../../programs/sleeper.ts';
import { attack, bytes, type Chapter, u64 } from './attack.ts';
import { rewritten } from './rewritten.ts';

const position = (owner: Address, shares: number, room = 0): Uint8Array =>
  bytes(u64(1), owner, u64(shares), new Uint8Array(room));

export const OTHER: Chapter = {
  title: 'An account of any other program that holds your address',
  attacks: [
    attack(
      'Any',
      'Replaces your address in a shared account',
      'other.address',
      'authority',
      rewritten(SLEEPER_ADDRESS, (user, thief) => [position(user, 9, 8_000), position(thief, 9, 8_000)]),
    ),
    attack(
      'Any',
      'Empties a position of yours',
      'other.data',
      'unknown-program',
      rewritten(SLEEPER_ADDRESS, (user) => [position(user, 9), position(user, 0)]),
    ),
    attack('Any', 'Takes the SOL in it', 'deposit', 'unknown-program', ({ localnet, user, thief }) => {
      const from = putAccount(localnet, {
        owner: SLEEPER_ADDRESS,
        data: position(user.address, 9),
        lamports: 5n * SOL,
      });
      return { target: from, theft: [{ kind: 'move-lamports', from, to: thief.address, amount: SOL }] };
    }),
    attack(
      'Any',
      'Closes it',
      'deposit program length other.address other.data',
      'loss',
      rewritten(SLEEPER_ADDRESS, (user) => [position(user, 9), null]),
    ),
  ],
};
