import { type ReactNode, use } from 'react';
import { shortAddress } from '../format/text.ts';
import { ChainContext, inspectorUrl } from './chain-context.ts';
import { CopyButton } from './copy-button.tsx';

export function AddressText({
  address,
  full = false,
}: Readonly<{ address: string; full?: boolean }>): ReactNode {
  const { network } = use(ChainContext);
  return (
    <span className={full ? 'address full' : 'address'}>
      <a
        className="mono"
        href={inspectorUrl(network, address)}
        target="_blank"
        rel="noreferrer"
        title={address}
      >
        {full ? address : shortAddress(address)}
      </a>
      <CopyButton text={address} what="address" />
    </span>
  );
}
