import { TOKEN_PROGRAM_ADDRESS, TokenInstruction } from '@solana-program/token';
import type { Program } from '../program.ts';
import { moveOf, type Route } from '../stated.ts';

const ROUTES: Readonly<Record<number, Route>> = {
  [TokenInstruction.Transfer]: [0, 1],
  [TokenInstruction.TransferChecked]: [0, 2],
  [TokenInstruction.Burn]: [0, null],
  [TokenInstruction.BurnChecked]: [0, null],
  [TokenInstruction.MintTo]: [null, 1],
  [TokenInstruction.MintToChecked]: [null, 1],
};

const MOVE_NOTHING: readonly number[] = [
  TokenInstruction.InitializeMint,
  TokenInstruction.InitializeMint2,
  TokenInstruction.InitializeAccount,
  TokenInstruction.InitializeAccount2,
  TokenInstruction.InitializeAccount3,
  TokenInstruction.Revoke,
  TokenInstruction.SyncNative,
];

export const token: Program = {
  name: 'Token',
  addresses: [TOKEN_PROGRAM_ADDRESS],
  known: 'built-in',
  read(instruction) {
    const tag = instruction.data[0] ?? -1;
    const [account, into] = instruction.accounts;
    const route = ROUTES[tag];
    const anyToken = tag === TokenInstruction.Transfer;
    if (route) return { fixed: true, moves: [{ ...moveOf(instruction, 'tokens', route, 1), anyToken }] };
    const isUnnamed = tag === TokenInstruction.Approve;
    if (isUnnamed || tag === TokenInstruction.ApproveChecked)
      return {
        approves: { ...moveOf(instruction, 'tokens', [0, isUnnamed ? 1 : 2], 1), anyToken: isUnnamed },
      };
    if (tag === TokenInstruction.CloseAccount && account && into) return { closes: { account, into } };
    return { fixed: MOVE_NOTHING.includes(tag) };
  },
};
