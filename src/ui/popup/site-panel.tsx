import type { ReactNode } from 'react';
import { siteOf, siteSettings } from '../../settings/sites.ts';
import { editableNumber, parsePercent, parseSol } from '../../settings/typed-number.ts';
import { describeSite } from '../format/site.ts';
import { Callout } from '../shared/callout.tsx';
import { NumberField } from '../shared/number-field.tsx';
import { SiteWarnings } from '../shared/site-warnings.tsx';
import type { WebTab } from './current-tab.ts';
import { ModePicker } from './mode-picker.tsx';
import { useSite } from './use-site.ts';
import { WalletList } from './wallet-list.tsx';

export function SitePanel({ id, origin }: WebTab): ReactNode {
  const { settings, fault, change } = useSite(origin);
  const failure = fault && (
    <Callout tone="danger" role="alert">
      {fault}
    </Callout>
  );
  if (!settings) return failure;
  const site = describeSite(origin);
  const applied = siteSettings(settings, origin);
  return (
    <>
      <div className="stack site">
        <h1 title={origin}>{site.name}</h1>
        <SiteWarnings site={site} />
        <WalletList tab={id} origin={origin} mode={applied.mode} />
      </div>
      {failure}
      {applied.blockedByDamage && (
        <Callout tone="danger">
          Some saved settings are damaged, so this site is blocked until you{' '}
          <a href="/options.html" target="_blank" rel="noreferrer">
            read the report
          </a>
          .
        </Callout>
      )}
      <ModePicker
        mode={siteOf(settings, origin).mode ?? settings.defaults.mode}
        onChange={(mode) => change({ mode })}
      />
      <div className="card stack limits">
        <NumberField
          label="Tolerance"
          hint="Room for a price to move"
          unit="%"
          saved={editableNumber(applied.toleranceBps, 2)}
          parse={parsePercent}
          onSave={(toleranceBps) => change({ toleranceBps })}
        />
        <NumberField
          label="Cap for swaps"
          hint="Follow a swap’s slippage up to"
          unit="%"
          saved={editableNumber(applied.toleranceCapBps, 2)}
          parse={parsePercent}
          onSave={(toleranceCapBps) => change({ toleranceCapBps })}
        />
        <NumberField
          label="Spending limit"
          hint="Automatic mode asks above it"
          unit="SOL"
          saved={editableNumber(applied.spendingLimit.lamports, 9)}
          parse={parseSol}
          onSave={(lamports) => change({ limitLamports: lamports?.toString() })}
        />
      </div>
    </>
  );
}
