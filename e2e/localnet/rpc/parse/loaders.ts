import { base64, u32, u64 } from './fields.ts';
import { byTag } from './layout.ts';

const WRITE = { offset: u32, bytes: base64(u64) };
const PROGRAM = 'programDataAccount programAccount';

export const parseLoader = byTag(u32, {
  0: ['write', 'account', WRITE],
  1: ['finalize', 'account _rentSysvar'],
});

export const parseUpgradeableLoader = byTag(u32, {
  0: ['initializeBuffer', 'account authority?'],
  1: ['write', 'account authority', WRITE],
  2: [
    'deployWithMaxDataLen',
    `payerAccount ${PROGRAM} bufferAccount rentSysvar clockSysvar systemProgram authority`,
    { maxDataLen: u64 },
  ],
  3: ['upgrade', `${PROGRAM} bufferAccount spillAccount rentSysvar clockSysvar authority`],
  4: ['setAuthority', 'account authority newAuthority?null'],
  5: ['close', 'account recipient authority programAccount?null'],
  6: ['extendProgram', `${PROGRAM} systemProgram?null payerAccount?null`, { additionalBytes: u32 }],
  7: ['setAuthorityChecked', 'account authority newAuthority'],
});
