import { end, u8 } from './fields.ts';
import { byTag } from './layout.ts';

const CREATE = 'source account wallet mint systemProgram tokenProgram';

/** No data at all is the first form of `create`. */
export const parseAssociatedToken = byTag((data) => (data.left > 0 ? u8(data) : 0), {
  0: ['create', CREATE, { end }],
  1: ['createIdempotent', CREATE, { end }],
  2: [
    'recoverNested',
    'nestedSource nestedMint destination nestedOwner ownerMint wallet tokenProgram',
    { end },
  ],
});
