import { say } from '../../accounts/phrase.ts';
import { danger, type Notice } from '../../accounts/reading.ts';
import type { Simulation } from '../simulation.ts';

/** A Candy Machine that refuses a mint succeeds all the same, so as to keep its tax. Only its log says so. */
export function botTax({ logs }: Simulation): Notice | null {
  return logs.some((line) => /Candy (Guard|Machine) Botting is taxed/.test(line))
    ? danger(
        'bot-tax',
        say`The Candy Machine refuses this mint: it takes its bot tax, and you get nothing. The sale may not be open to you, or be sold out.`,
      )
    : null;
}
