import { bytesEqual } from '@solana/kit';
import { associatedBump, decodeTokenAccount, type TokenAccount } from '../../accounts/token/token-state.ts';
import { type Check, type IntegerType, type Operator, widthOf } from '../../lighthouse/check.ts';
import { keccak256 } from '../../lighthouse/hash.ts';
import type { Found } from '../../lighthouse/read-trip.ts';
import type { Account } from '../../solana/account.ts';
import type { Key } from '../../transaction/message.ts';
import type { Clock } from '../simulation.ts';

export type Subject = Readonly<{
  account: Account;
  /** The same account at the start of the transaction, for a delta. */
  earlier: Account;
  clock: Clock;
  role?: Pick<Key, 'signer' | 'writable'>;
}>;

/** `found` is null where the account has no such field, which fails the check. */
export type Evaluation = Readonly<{ holds: boolean; found: Found | null }>;

const COMPARE: Readonly<Record<Operator, (a: bigint, b: bigint) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '>': (a, b) => a > b,
  '<': (a, b) => a < b,
  '>=': (a, b) => a >= b,
  '<=': (a, b) => a <= b,
};
const MISSING: Evaluation = { holds: false, found: null };

function bytesAt({ data }: Account, offset: number, length: number): Uint8Array | null {
  return offset + length <= data.length ? data.subarray(offset, offset + length) : null;
}

export function integerAt(account: Account, offset: number, type: IntegerType): bigint | null {
  const value = bytesAt(account, offset, widthOf(type))?.reduceRight(
    (total, byte) => (total << 8n) | BigInt(byte),
    0n,
  );
  if (value === undefined) return null;
  return type.startsWith('i') ? BigInt.asIntN(8 * widthOf(type), value) : value;
}

function tokenOf(account: Account): TokenAccount | null {
  try {
    return decodeTokenAccount(account);
  } catch {
    return null;
  }
}

function compared(
  value: bigint | null | undefined,
  check: Readonly<{ operator: Operator; value: bigint }>,
): Evaluation {
  if (value === null || value === undefined) return MISSING;
  return { holds: COMPARE[check.operator](value, check.value), found: { type: 'number', value } };
}

function difference(later: bigint | null, earlier: bigint | null): bigint | null {
  return later === null || earlier === null ? null : later - earlier;
}

/** What Lighthouse would say. It informs the review; only the chain's answer protects anyone. */
export function evaluate(check: Check, { account, earlier, clock, role }: Subject): Evaluation {
  switch (check.kind) {
    case 'lamports':
    case 'rentEpoch':
      return compared(account[check.kind], check);
    case 'dataLength':
      return compared(BigInt(account.size), check);
    case 'program':
      return {
        holds: (account.program === check.value) === (check.operator === '=='),
        found: { type: 'address', value: account.program },
      };
    case 'signer':
    case 'writable':
    case 'executable': {
      const value = check.kind === 'executable' ? account.executable : (role?.[check.kind] ?? false);
      return { holds: value === check.value, found: { type: 'boolean', value } };
    }
    case 'hash': {
      const bytes = bytesAt(account, check.offset, check.length);
      const value = bytes && keccak256(bytes);
      return value ? { holds: bytesEqual(value, check.hash), found: { type: 'bytes', value } } : MISSING;
    }
    case 'integer':
      return compared(integerAt(account, check.offset, check.type), check);
    case 'bytes': {
      const value = bytesAt(account, check.offset, check.value.length);
      return value
        ? {
            holds: bytesEqual(value, check.value) === (check.operator === '=='),
            found: { type: 'bytes', value },
          }
        : MISSING;
    }
    case 'tokenAmount':
      return compared(tokenOf(account)?.amount, check);
    case 'tokenAllowance':
      return compared(tokenOf(account)?.allowance, check);
    case 'tokenState':
      return compared(tokenOf(account) && integerAt(account, 108, 'u8'), check);
    case 'tokenDelegate':
    case 'tokenCloseAuthority': {
      const value = tokenOf(account)?.[check.kind === 'tokenDelegate' ? 'delegate' : 'closeAuthority'];
      return value === undefined
        ? MISSING
        : { holds: value === check.value, found: { type: 'address', value } };
    }
    case 'tokenIsAssociated': {
      const token = tokenOf(account);
      return token
        ? { holds: associatedBump(account) !== null, found: { type: 'address', value: token.owner } }
        : MISSING;
    }
    case 'delta': {
      const { measure } = check;
      const read = (side: Account): bigint | null =>
        measure.of === 'lamports' ? side.lamports : integerAt(side, measure.offset, measure.type);
      return compared(difference(read(account), read(earlier)), check);
    }
    case 'age':
      return compared(difference(clock.unixTimestamp, integerAt(account, check.offset, 'i64')), {
        operator: '<=',
        value: check.seconds,
      });
    case 'leaf':
      // Only the compression program can check a proof.
      return MISSING;
    case 'clock':
      return compared(clock[check.field], check);
  }
}
