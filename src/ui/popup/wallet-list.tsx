import type { ReactNode } from 'react';
import * as v from 'valibot';
import type { UntrustedWalletList } from '../../protocol/page-messages.ts';
import type { Mode } from '../../settings/settings.ts';
import { clip } from '../format/text.ts';
import { Tag, type Tone } from '../shared/callout.tsx';
import { keyed } from '../shared/keyed.ts';
import { useTabAnswer } from './ask-tab.ts';
import { LastRequest, UnseenWallets } from './coverage.tsx';

const MAX_WALLETS = 12;
const NAME_LENGTH = 28;

const walletList = v.array(
  v.object({ name: v.string(), protection: v.picklist(['sealed', 'unsealed', 'none']) }),
);

type Status = Readonly<{ name: string; tone: Tone; note?: string }>;

function statusOf(protection: UntrustedWalletList[number]['protection'], mode: Mode): Status {
  if (protection === 'none') {
    return { name: 'Not protected', tone: 'danger', note: 'Lightkeeper cannot see this wallet’s requests.' };
  }
  if (mode === 'off') return { name: 'Not protected', tone: 'danger' };
  if (mode === 'preview-only') return { name: 'Previewed, not guarded', tone: 'warning' };
  return protection === 'sealed'
    ? { name: 'Protected', tone: 'good' }
    : {
        name: 'Partly protected',
        tone: 'warning',
        note: 'It cannot be sealed: a hostile page could go around.',
      };
}

type Props = Readonly<{ tab: number; origin: string; mode: Mode }>;

export function WalletList({ tab, origin, mode }: Props): ReactNode {
  const wallets = useTabAnswer(tab, 'list-wallets', walletList);
  if (wallets === null) return <p className="muted">Looking for wallets…</p>;
  if (wallets === 'unreachable') {
    return <p className="error">Lightkeeper is not running in this tab. Reload the page before you sign.</p>;
  }
  return (
    <>
      <Wallets wallets={wallets} mode={mode} />
      <UnseenWallets tab={tab} listed={wallets.map(({ name }) => name)} />
      <LastRequest origin={origin} />
    </>
  );
}

function Wallets({ wallets, mode }: Readonly<{ wallets: UntrustedWalletList; mode: Mode }>): ReactNode {
  if (wallets.length === 0) return <p className="muted">No Solana wallet found on this page.</p>;
  return (
    <ul className="plain stack wallets" aria-label="Wallets">
      {keyed(wallets.slice(0, MAX_WALLETS)).map(([key, { name, protection }]) => {
        const status = statusOf(protection, mode);
        return (
          <li key={key}>
            <div className="spread">
              <bdi className="asset-name">{clip(name, NAME_LENGTH)}</bdi>
              <Tag tone={status.tone}>{status.name}</Tag>
            </div>
            {status.note && <p className="muted small">{status.note}</p>}
          </li>
        );
      })}
      {wallets.length > MAX_WALLETS && <li className="muted">and {wallets.length - MAX_WALLETS} more</li>}
    </ul>
  );
}
