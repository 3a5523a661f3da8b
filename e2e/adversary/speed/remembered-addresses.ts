import * as plain from '@solana/addresses';
import { remembered } from './remembered.ts';

export * from '@solana/addresses';

// Telling whether an address is on the curve takes a square root in big integers.

const offCurve = new Map<string, boolean>();
const derived = new Map<string, Promise<plain.ProgramDerivedAddress>>();

export function isOffCurveAddress(address: plain.Address): boolean {
  return remembered(offCurve, address, () => plain.isOffCurveAddress(address));
}

export const getProgramDerivedAddress: typeof plain.getProgramDerivedAddress = (input) => {
  const seeds = input.seeds.map((seed) => Buffer.from(seed as Uint8Array).toString('hex'));
  return remembered(derived, [input.programAddress, ...seeds].join(), () =>
    plain.getProgramDerivedAddress(input),
  );
};
