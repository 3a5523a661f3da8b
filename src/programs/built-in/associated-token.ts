import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { createsAssociatedAccount } from '../../transaction/instructions.ts';
import type { Program } from '../program.ts';

export const associatedToken: Program = {
  name: 'Associated Token Account',
  addresses: [ASSOCIATED_TOKEN_PROGRAM_ADDRESS],
  known: 'built-in',
  read(instruction) {
    const [payer, account] = instruction.accounts;
    return {
      fixed: createsAssociatedAccount(instruction),
      ...(createsAssociatedAccount(instruction) && payer && account && { opens: { account, payer } }),
    };
  },
};
