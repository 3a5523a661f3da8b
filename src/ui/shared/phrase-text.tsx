import { createElement, Fragment, type ReactNode } from 'react';
import type { Phrase, PhrasePart } from '../../accounts/phrase.ts';
import { formatTime } from '../format/text.ts';
import { AddressText } from './address-text.tsx';
import { AmountText, AssetName } from './amount-text.tsx';
import { ComparedAddress } from './compared-address.tsx';

export function PhraseText({ phrase }: Readonly<{ phrase: Phrase }>): ReactNode {
  return createElement(Fragment, null, ...phrase.map(show));
}

function show(part: PhrasePart): ReactNode {
  if (typeof part === 'string') return part;
  if ('amount' in part) return <AmountText amount={part.amount} asset={part.asset} />;
  if ('unlike' in part && part.unlike) return <ComparedAddress address={part.address} unlike={part.unlike} />;
  if ('address' in part) return <AddressText address={part.address} />;
  if ('nameOf' in part) return <AssetName asset={part.nameOf} />;
  return formatTime(part.unixTime);
}
