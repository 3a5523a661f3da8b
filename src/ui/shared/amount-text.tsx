import { type ReactNode, use } from 'react';
import type { Amount, Asset } from '../../accounts/phrase.ts';
import { formatAmount, infoOf, isRaw, type Rounding } from '../format/amount.ts';
import { clip, shortAddress } from '../format/text.ts';
import { ChainContext } from './chain-context.ts';

/** Enough for any real symbol or short name, too little to pass for a sentence of ours. */
const NAME_LENGTH = 20;

export function AssetName({ asset }: Readonly<{ asset: Asset }>): ReactNode {
  const { symbol, name, standing } = infoOf(asset, use(ChainContext).assets);
  const label = symbol || name;
  return (
    <>
      <bdi className="asset-name" title={asset === 'SOL' ? undefined : asset}>
        {label ? clip(label, NAME_LENGTH) : `token ${shortAddress(asset)}`}
      </bdi>
      {standing === 'imitation' && <span className="error"> (imitation)</span>}
    </>
  );
}

export function AmountText({
  amount,
  asset,
  rounding,
}: Amount & Readonly<{ rounding?: Rounding }>): ReactNode {
  const info = infoOf(asset, use(ChainContext).assets);
  return (
    <span className="amount">
      {formatAmount(amount, info, rounding)} {isRaw(info) && 'raw units of '}
      <AssetName asset={asset} />
    </span>
  );
}
