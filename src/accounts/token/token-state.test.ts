import { unwrapOption } from '@solana/kit';
import { AccountState, getTokenDecoder, TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyAccount } from '../../solana/account.ts';
import { decodeTokenAccount } from './token-state.ts';

test("a token account reads as the program's own client reads it", () => {
  const [bytes, flag] = [fc.uint8Array({ minLength: 165, maxLength: 165 }), fc.constantFrom(0, 1)];
  const property = fc.property(
    bytes,
    fc.tuple(flag, flag, flag),
    fc.constantFrom(1, 2),
    (data, flags, state) => {
      for (const [index, offset] of [72, 109, 129].entries()) data.set([flags[index], 0, 0, 0], offset);
      data[108] = state;
      const theirs = getTokenDecoder().decode(data);
      const account = { ...emptyAccount(theirs.mint), program: TOKEN_PROGRAM_ADDRESS, size: 165, data };
      expect(decodeTokenAccount(account)).toMatchObject({
        mint: theirs.mint,
        owner: theirs.owner,
        amount: theirs.amount,
        delegate: unwrapOption(theirs.delegate),
        allowance: theirs.delegatedAmount,
        closeAuthority: unwrapOption(theirs.closeAuthority),
        frozen: theirs.state === AccountState.Frozen,
        reserve: unwrapOption(theirs.isNative),
      });
    },
  );
  fc.assert(property, { seed: 1 });
});
