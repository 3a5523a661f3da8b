import type { Address } from '@solana/kit';
import { getTransferSolInstructionDataEncoder, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Chain } from '../chain/chain.ts';
import type { Carrier } from '../guard/fit/costs.ts';
import { withInstructions } from '../transaction/edit.ts';
import type { Message } from '../transaction/message.ts';
import type { PreviewRequest } from './types.ts';

/** The second transaction of a bundle, before its assertions. It pays the tip, so a tripped guard pays none. */
export async function carrierFor(
  chain: Chain,
  payer: Address,
  { tipLamports, tipAccount }: NonNullable<PreviewRequest['bundle']>,
): Promise<Carrier> {
  const [lifetime, tipped] = await Promise.all([chain.latestBlockhash(), tipAccount()]);
  const empty: Message = {
    version: 'legacy',
    keys: [{ address: payer, signer: true, writable: true }],
    tables: [],
    lifetime,
    instructions: [],
    config: {},
  };
  const data = getTransferSolInstructionDataEncoder().encode({ amount: tipLamports });
  return {
    message: withInstructions(
      empty,
      [{ program: SYSTEM_PROGRAM_ADDRESS, accounts: [payer, tipped], data }],
      [tipped],
    ),
    tip: tipLamports,
  };
}
