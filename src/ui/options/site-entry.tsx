import type { ReactNode } from 'react';
import type { Mode, Site } from '../../settings/settings.ts';
import { siteOf, siteSettings, withoutSite, withSite } from '../../settings/sites.ts';
import { describeSite } from '../format/site.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { networkName } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { Tag } from '../shared/callout.tsx';
import { Choice } from '../shared/choice.tsx';
import { Fold } from '../shared/fold.tsx';
import { MODE_WORDS } from '../shared/modes.ts';
import { SiteWarnings } from '../shared/site-warnings.tsx';
import { LimitRows } from './limit-rows.tsx';
import { MODE_OPTIONS } from './modes.ts';
import { TokenLimits } from './token-limits.tsx';

export function SiteEntry({ origin }: Readonly<{ origin: string }>): ReactNode {
  const { settings, save } = useSettings();
  const own = siteOf(settings, origin);
  const policy = { ...settings.defaults, ...own };
  const { mode, blockedByDamage } = siteSettings(settings, origin);
  const site = describeSite(origin);
  const defaultMode = MODE_WORDS[settings.defaults.mode].name;
  const change = (fields: Site): Promise<boolean> => save((before) => withSite(before, origin, fields));
  const hint = (field: keyof Site): string =>
    own[field] === undefined ? 'Follows the default' : 'Set for this site. Empty it to follow the default';

  return (
    <Fold
      title={site.name}
      aside={
        <Tag tone={MODE_WORDS[mode].tone ?? 'info'}>
          {blockedByDamage ? 'Blocked for now' : MODE_WORDS[mode].name}
        </Tag>
      }
    >
      <SiteWarnings site={site} />
      <fieldset className="lines" aria-label={origin}>
        <Choice<Mode | 'default'>
          className="choice-row"
          label="Mode"
          hint={MODE_WORDS[policy.mode].meaning}
          value={own.mode ?? 'default'}
          options={[['default', `Default (${defaultMode})`], ...MODE_OPTIONS]}
          onChange={(chosen) => change({ mode: chosen === 'default' ? undefined : chosen })}
        />
        <LimitRows
          limits={policy}
          hints={{
            toleranceBps: hint('toleranceBps'),
            toleranceCapBps: hint('toleranceCapBps'),
            limitLamports: hint('limitLamports'),
          }}
          onChange={change}
        />
        <TokenLimits
          limits={policy.tokenLimits}
          onChange={(edit) =>
            save((before) => {
              const { tokenLimits = before.defaults.tokenLimits } = siteOf(before, origin);
              return withSite(before, origin, { tokenLimits: edit(tokenLimits) });
            })
          }
        />
        <div className="spread">
          <p className="muted">
            {own.network ? `Last used on ${networkName(settings, own.network)}` : 'Not used yet'}
          </p>
          <ConfirmButton
            action="Forget"
            subject={site.name}
            onConfirm={() => save((before) => withoutSite(before, origin))}
          >
            It will follow the defaults again, with the mode {defaultMode}. Its rules stay.
          </ConfirmButton>
        </div>
      </fieldset>
    </Fold>
  );
}
