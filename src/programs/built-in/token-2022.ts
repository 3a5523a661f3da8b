import { TOKEN_2022 } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';
import { moveOf } from '../stated.ts';

import { token } from './token.ts';

/** The transfer-fee extension's tag, then that of its TransferCheckedWithFee. */
const TRANSFER_WITH_FEE = [26, 1] as const;

export const token2022: Program = {
  name: 'Token-2022',
  addresses: [TOKEN_2022],
  known: 'built-in',
  read(instruction) {
    const { data } = instruction;
    if (data[0] !== TRANSFER_WITH_FEE[0] || data[1] !== TRANSFER_WITH_FEE[1])
      return token.read?.(instruction);
    return { fixed: true, moves: [moveOf(instruction, 'tokens', [0, 2], 2)] };
  },
};
