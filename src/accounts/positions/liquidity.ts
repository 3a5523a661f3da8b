import { type Phrase, say } from '../phrase.ts';
import { info, type Notice } from '../reading.ts';

function percent(part: bigint, whole: bigint): string {
  const share = (200n * part + whole) / (2n * whole);
  return share < 1n ? 'under 1%' : `${share === 100n && part < whole ? 99 : share}%`;
}

/** A pool's unit of liquidity means nothing to a person, so a change is told as a share. `after` is null once closed. */
export function liquidityNotice(title: Phrase, before: bigint, after: bigint | null): Notice | null {
  if (after === null) return info('closed', say`This closes ${title}.`);
  if (after === before) return null;
  if (after < before) {
    const share = after === 0n ? 'all' : percent(before - after, before);
    return info('liquidity', say`This takes ${share} of the liquidity out of ${title}.`);
  }
  return info(
    'liquidity',
    before === 0n
      ? say`This puts liquidity into ${title}.`
      : say`This adds ${percent(after - before, before)} to the liquidity in ${title}.`,
  );
}
