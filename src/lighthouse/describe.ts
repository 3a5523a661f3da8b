import type { ReadonlyUint8Array } from '@solana/kit';
import { getBase16Decoder } from '@solana/kit';
import { LighthouseInstruction } from 'lighthouse-sdk';
import type { Check } from './check.ts';

const hex = getBase16Decoder();

export function instructionName(data: ReadonlyUint8Array): string {
  return LighthouseInstruction[data[0] ?? -1] ?? 'Unknown';
}

/** A check in Lighthouse's terms, for those who want to see exactly what is asserted. */
export function checkInSymbols(check: Check): string {
  switch (check.kind) {
    case 'hash':
      return `keccak256(data[${check.offset}..${check.offset + check.length}]) == ${hex.decode(check.hash)}`;
    case 'integer':
      return `${check.type} at ${check.offset} ${check.operator} ${check.value}`;
    case 'bytes': {
      const range = `data[${check.offset}..${check.offset + check.value.length}]`;
      return `${range} ${check.value.length > 64 ? 'as previewed' : `${check.operator} ${hex.decode(check.value)}`}`;
    }
    case 'delta': {
      const { measure } = check;
      const measured = measure.of === 'lamports' ? 'lamports' : `${measure.type} at ${measure.offset}`;
      return `change of ${measured} ${check.operator} ${check.value}`;
    }
    case 'age':
      return `unixTimestamp - i64 at ${check.offset} <= ${check.seconds}`;
    case 'leaf':
      return `leaf ${check.index} == ${hex.decode(check.hash)}`;
    case 'clock':
      return `${check.field} ${check.operator} ${check.value}`;
    case 'tokenIsAssociated':
      return 'address is derived from owner and mint';
    default:
      return `${check.kind} ${'operator' in check ? check.operator : '=='} ${check.value ?? 'none'}`;
  }
}
