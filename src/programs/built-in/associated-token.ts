import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { createsAssociatedAccount } from '../../transaction/instructions.ts';
import type { Program } from '../program.ts';

export const associatedToken: Program = {
  name: 'Associated Token Account',
  addresses: [ASSOCIATED_TOKEN_PROGRAM_ADDRESS],
  known: 'built-in',
  read(instruction) {
    const [payer, account, , , , tokenProgram] = instruction.accounts;
    const isUsual =
      createsAssociatedAccount(instruction) && tokenProgram && TOKEN_PROGRAMS.includes(tokenProgram);
    return isUsual && payer && account ? { fixed: true, opens: { account, payer } } : undefined;
  },
};
