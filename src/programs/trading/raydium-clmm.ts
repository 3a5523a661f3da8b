import {
  RAYDIUM_CLMM,
  RAYDIUM_CLMM_ON_DEVNET,
  RAYDIUM_LAYOUT,
} from '../../accounts/positions/raydium-position.ts';
import { concentratedLimits } from '../concentrated-limits.ts';
import type { Program } from '../program.ts';
import { readSwaps, swapOfEitherKind } from '../swap-limits.ts';

const swap = swapOfEitherKind(3, 4, 40);
const open = concentratedLimits(RAYDIUM_LAYOUT, 9, { flow: 'in', first: 10, at: 40 });
const increase = concentratedLimits(RAYDIUM_LAYOUT, 4, { flow: 'in', first: 7, at: 24 });
const decrease = concentratedLimits(RAYDIUM_LAYOUT, 2, { flow: 'out', first: 9, at: 24 });

export const raydiumClmm: Program = {
  name: 'Raydium CLMM',
  addresses: [RAYDIUM_CLMM],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
  read: readSwaps({
    swap,
    swap_v2: swap,
    open_position: open,
    open_position_v2: open,
    open_position_with_token22_nft: concentratedLimits(RAYDIUM_LAYOUT, 8, { flow: 'in', first: 9, at: 40 }),
    increase_liquidity: increase,
    increase_liquidity_v2: increase,
    decrease_liquidity: decrease,
    decrease_liquidity_v2: decrease,
  }),
};

export const raydiumClmmOnDevnet: Program = {
  ...raydiumClmm,
  name: 'Raydium CLMM (devnet)',
  addresses: [RAYDIUM_CLMM_ON_DEVNET],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
