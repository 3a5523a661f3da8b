import type { Check, TreeShape } from './check.ts';
import { isKnownProgram } from './codecs.ts';

// Compute units, measured on the deployed program, with a few percent added. A test holds every figure to it.

/** The first write also creates the memory account, which costs most where someone has sent lamports to it. */
export const FIRST_WRITE_UNITS = 9_400;
export const WRITE_UNITS = 4_300;
export const CLOSE_UNITS = 3_500;

/** Reading an address from the instruction. */
const ADDRESS_UNITS = 450;
/** Lighthouse searches for an associated account's bump from 255 down, at this much a try. */
const TRY_UNITS = 1_500;
/** A new owner has a bump of its own. This many tries find it for 63 owners in 64. */
const TRIES_AFTER_HANDOVER = 6;

/** What an instruction with this many checks costs besides them. */
export function instructionUnits(checks: number): number {
  return checks > 1 ? 620 : 380;
}

/** A proof is brought up to date through each change since its root. This allows for so many of them. */
const CHANGES_SINCE_ROOT = 256;

/** Most of it goes on the nodes of empty subtrees, which are hashed afresh for each level of the canopy. */
function leafUnits({ depth, buffer, canopy }: TreeShape): number {
  return 8_000 + 1_100 * depth + 300 * depth * canopy + 110 * Math.min(buffer, CHANGES_SINCE_ROOT);
}

export function unitsOf(check: Check): number {
  switch (check.kind) {
    case 'leaf':
      return leafUnits(check.shape);
    case 'hash':
      return 1_100 + Math.ceil(check.length / 2);
    case 'bytes':
      // Its buffer is copied each time it has doubled, from 8 bytes on.
      return 620 + 20 * check.value.length + 130 * Math.max(0, Math.ceil(Math.log2(check.value.length / 8)));
    case 'integer':
      return check.type.endsWith('128') ? 600 : 520;
    case 'program':
      return isKnownProgram(check.value) ? 460 : 360 + ADDRESS_UNITS;
    case 'tokenAmount':
    case 'tokenAllowance':
    case 'tokenState':
      return 400;
    case 'tokenDelegate':
    case 'tokenCloseAuthority':
      return 520 + (check.value ? ADDRESS_UNITS : 0);
    case 'tokenIsAssociated':
      return 520 + TRY_UNITS * (256 - check.bump);
    case 'delta':
    case 'age':
      return 720;
    default:
      return 450;
  }
}

/** What it costs to log the two values when a check fails. Without these units a trip would look like a lack of compute. */
export function failureUnitsOf(check: Check): number {
  switch (check.kind) {
    case 'hash':
      return 18_000;
    case 'bytes':
      return 1_200 + 535 * check.value.length;
    case 'tokenIsAssociated':
      return 600 + TRY_UNITS * Math.max(0, TRIES_AFTER_HANDOVER - (256 - check.bump));
    case 'integer':
      return check.type.endsWith('128') ? 3_600 : 2_250;
    case 'delta':
    case 'age':
      return 3_000;
    default:
      return 2_250;
  }
}
