import type { ReactNode } from 'react';
import type { Account } from '../../solana/account.ts';
import { useLoaded } from '../forms/use-loaded.ts';
import { hashLine, selectionLines } from './byte-lines.ts';
import { LineList } from './line-list.tsx';

/** Hashing more than this on every move of the pointer would be felt. */
const QUICK_BYTES = 16_384;
const PAUSE_MS = 200;

export function SelectionReadings({
  account,
  start,
  end,
}: Readonly<{ account: Account; start: number; end: number }>): ReactNode {
  const hash = (): ReturnType<typeof hashLine> => hashLine(account, start, end);
  const later = useLoaded(`${start}-${end}`, async () => hash(), PAUSE_MS);
  const pending =
    later.state === 'ready' ? later.value : { label: 'Keccak-256', value: ['Hashing…'], seed: null };
  return (
    <LineList
      label="Selected bytes"
      lines={[...selectionLines(account, start, end), end - start <= QUICK_BYTES ? hash() : pending]}
    />
  );
}
