import { decodeWire } from '../../transaction/wire.ts';

/** For a simulation. A node that saw the signatures could send what the site never did, or half of a bundle. */
export function unsigned(bytes: Uint8Array): Uint8Array {
  const copy = bytes.slice();
  for (const signature of decodeWire(copy).signatures) signature.fill(0);
  return copy;
}
