import type { Address } from '@solana/kit';
import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import { viewOf } from '../../solana/layout.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Meaning, Program } from '../program.ts';

const FILL = anchorTag('fill');
/** The tag, the amount in, the amount out and the expiry. Jupiter's own transactions carry more after them. */
const FILL_BYTES = 32;

/**
 * The maker signs last, and only if all that was added are Lighthouse's assertions on account info and on token
 * accounts, single or several (`order-engine-sdk/src/fill.rs`).
 */
const MAKERS_ACCEPT = [5, 6, 9, 10];

function readFill(instruction: Instruction): Meaning | undefined {
  const { program, accounts, data } = instruction;
  const [taker, maker, takerIn, makerIn, takerOut, makerOut] = accounts;
  if (!hasAnchorTag(data, FILL) || data.length < FILL_BYTES) return undefined;
  if (!taker || !maker || !takerIn || !makerIn || !takerOut || !makerOut) return undefined;

  // A token account that is left out holds the program's own address, and the wallet's SOL is used.
  const holder = (tokens: Address, wallet: Address): Address => (tokens === program ? wallet : tokens);
  const view = viewOf(instruction);
  const [paid, received] = [view.getBigUint64(8, true), view.getBigUint64(16, true)];
  return {
    acceptsOnly: MAKERS_ACCEPT,
    limits: [
      { account: holder(takerIn, taker), change: -paid },
      { account: holder(takerOut, taker), change: received },
      { account: holder(makerIn, maker), change: paid },
      { account: holder(makerOut, maker), change: -received },
    ],
  };
}

export const jupiterRfq: Program = {
  name: 'Jupiter RFQ',
  addresses: ['61DFfeTKM7trxYcPQCM78bJ794ddZprZpAwAnLiwTpYH' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/rfq-webhook-toolkit:programs/order-engine/src/lib.rs' },
  read: readFill,
};
