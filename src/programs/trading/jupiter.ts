import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import type { Layout, Place } from '../swap-limits.ts';
import { readSwaps } from '../swap-limits.ts';

export const JUPITER = 'JUP6LkbZbjS1jKKwapdHNy74zcZ3tLUZoi5QNyVTaV4' as Address;

/** An optional account that is left out holds the program's own address. */
function redirected(optional: number, usual: number): Place {
  return ({ program, accounts }) => accounts[accounts[optional] === program ? usual : optional];
}

function route(from: Place, to: Place, floats: Layout['floats'], at: number): Layout {
  return { from, to, floats, at, quoted: true };
}

/** Jupiter's first routes end with the quote, the slippage and a fee byte. The second ones put the route last. */
const TAIL = -11;

export const jupiter: Program = {
  name: 'Jupiter',
  addresses: [JUPITER],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
  read: readSwaps({
    route: route(2, redirected(4, 3), 'out', TAIL),
    route_with_token_ledger: { ...route(2, redirected(4, 3), 'out', TAIL), ledger: true },
    exact_out_route: route(2, redirected(4, 3), 'in', TAIL),
    shared_accounts_route: route(3, 6, 'out', TAIL),
    shared_accounts_route_with_token_ledger: { ...route(3, 6, 'out', TAIL), ledger: true },
    shared_accounts_exact_out_route: route(3, 6, 'in', TAIL),
    route_v2: route(1, redirected(7, 2), 'out', 16),
    exact_out_route_v2: route(1, redirected(7, 2), 'in', 16),
    shared_accounts_route_v2: route(2, 5, 'out', 17),
    shared_accounts_exact_out_route_v2: route(2, 5, 'in', 17),
  }),
};
