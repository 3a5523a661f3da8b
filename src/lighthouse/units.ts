import type { Check } from './check.ts';

// Compute units, measured on the deployed program and rounded up. A test holds every figure to it.
export const INSTRUCTION_UNITS = 500;
/** The first write also creates the memory account. */
export const FIRST_WRITE_UNITS = 12_000;
export const WRITE_UNITS = 5_000;
export const CLOSE_UNITS = 4_000;

export function unitsOf(check: Check): number {
  switch (check.kind) {
    case 'hash':
      return 900 + Math.ceil(check.length / 2);
    case 'bytes':
      return 700 + 40 * check.value.length;
    case 'tokenIsAssociated':
      // Lighthouse searches for the bump from 255 down, at 1,500 units a try.
      return 1_200 + 1_500 * (256 - check.bump);
    case 'delta':
    case 'age':
      return 900;
    default:
      return 600;
  }
}

/** What it costs to log the two values when a check fails. Without these units a trip would look like a lack of compute. */
export function failureUnitsOf(check: Check): number {
  if (check.kind === 'hash') return 16_000;
  if (check.kind === 'bytes') return 3_000 + 400 * check.value.length;
  return 3_500;
}
