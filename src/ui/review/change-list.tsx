import { type ReactNode, use } from 'react';
import type { Change } from '../../guard/review.ts';
import { infoOf } from '../format/amount.ts';
import { clip } from '../format/text.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText, Worth } from '../shared/amount-text.tsx';
import { Tag } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { Icon } from '../shared/icon.tsx';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';
import { LongList } from './long-list.tsx';

const GROUPS = [
  { name: 'Leaves', has: (expected: bigint) => expected < 0n },
  { name: 'Arrives', has: (expected: bigint) => expected > 0n },
  { name: 'Unchanged in the preview', has: (expected: bigint) => expected === 0n },
] as const;

/** With more rows than this they are set smaller, so that more fit the window. */
const ROOMY_ROWS = 3;
const NAME_LENGTH = 32;

/** In amber a known program's stated limit stands in for a missing one of ours. In red it is not to be trusted. */
type Amber = Readonly<{ amber: boolean }>;

export function ChangeList({ changes, amber }: Amber & Readonly<{ changes: readonly Change[] }>): ReactNode {
  return GROUPS.map(({ name, has }) => {
    const group = changes.filter(({ expected }) => has(expected));
    if (group.length === 0) return null;
    return (
      <div key={name} className={changes.length > ROOMY_ROWS ? 'changes dense' : 'changes'}>
        <h3>{group.length > 1 ? `${name} (${group.length.toLocaleString()})` : name}</h3>
        <ul className="plain stack" aria-label={name}>
          <LongList>
            {keyed(group).map(([key, change]) => (
              <ChangeRow key={key} {...change} amber={amber} />
            ))}
          </LongList>
        </ul>
      </div>
    );
  });
}

function ChangeRow({ asset, place, expected, limit, stated, amber }: Change & Amber): ReactNode {
  const { name, symbol, standing, item } = infoOf(asset, use(ChainContext).assets);
  const arrives = expected > 0n;
  return (
    <li className="change" data-tone={arrives ? 'good' : 'info'}>
      <Icon name={arrives ? 'in' : 'out'} />
      <div>
        <p className="change-amount">
          {arrives && '+'}
          <AmountText amount={expected} asset={asset} rounding={arrives ? 'down' : 'up'} />
          <Worth amount={expected} asset={asset} />
        </p>
        <p className="change-limit">
          {item && limit === expected && expected !== 0n ? (
            arrives ? (
              'or the transaction fails'
            ) : (
              'and no more'
            )
          ) : limit !== null ? (
            <Limit asset={asset} expected={expected} limit={limit} />
          ) : amber && stated !== undefined ? (
            <>
              <Limit asset={asset} expected={expected} limit={stated} />{' '}
              <Tag tone="warning">Program’s limit</Tag>
            </>
          ) : (
            <Tag tone={amber ? 'warning' : 'danger'}>Not enforced</Tag>
          )}
        </p>
        {place && (
          <p className="muted small">
            In <PhraseText phrase={place} />
          </p>
        )}
        {standing !== 'known' && (
          <p className="muted small">
            {standing === 'imitation' ? 'Copies a known token’s name' : item ? 'NFT' : 'Unlisted token'}{' '}
            <AddressText address={asset} />
            {!item && name && name !== symbol && (
              <>
                {' '}
                “
                <bdi className="asset-name" title={name}>
                  {clip(name, NAME_LENGTH)}
                </bdi>
                ”
              </>
            )}
          </p>
        )}
      </div>
    </li>
  );
}

function Limit({
  asset,
  expected,
  limit,
}: Pick<Change, 'asset' | 'expected'> & Readonly<{ limit: bigint }>): ReactNode {
  if (limit > 0n) {
    return (
      <>
        at least <AmountText amount={limit} asset={asset} rounding="down" />
      </>
    );
  }
  const loss = <AmountText amount={-limit} asset={asset} rounding="up" />;
  if (expected < 0n) return <>at most {loss}</>;
  if (limit < 0n) return <span className="error">or up to {loss} may leave instead</span>;
  return expected > 0n ? <span className="error">or nothing at all</span> : 'none can leave';
}
