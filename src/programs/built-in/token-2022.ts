import { TOKEN_2022 } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

import { token } from './token.ts';

export const token2022: Program = {
  name: 'Token-2022',
  addresses: [TOKEN_2022],
  known: 'built-in',
  read: token.read,
};
