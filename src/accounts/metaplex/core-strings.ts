import type { Context } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { type Notice, warning } from '../reading.ts';
import { type Core, coreOrNull } from './core-state.ts';

/** The powers after whose use the asset is gone. */
export const TAKES: readonly string[] = ['transfer', 'burn'];

/** What someone else could do to an NFT once the user has it. A collection's plugins apply to all that is in it. */
export function stringsAttached(
  { delegates, updateAuthority }: Pick<Core, 'delegates' | 'updateAuthority'>,
  title: Phrase,
  { leftAs, isUser, signsFor }: Context,
): Notice[] {
  const collection = updateAuthority && coreOrNull(leftAs(updateAuthority));
  return [...delegates, ...(collection && !collection.owner ? collection.delegates : [])]
    .filter(
      ({ holder, endedBy }) => endedBy !== 'issuer' && !(holder ? isUser(holder) : signsFor(updateAuthority)),
    )
    .map(({ power, holder, endedBy }) =>
      warning(
        TAKES.includes(power) ? 'clawback' : 'freezable',
        endedBy
          ? say`${holder ? { address: holder } : 'Its issuer'} can ${power} ${title}, until you revoke that.`
          : say`The issuer can ${power} ${title} at any time, even while it is yours.`,
      ),
    );
}
