import type { ReactNode } from 'react';
import { DEFAULT_SETTINGS, type Defaults } from '../../settings/settings.ts';
import type { Option } from '../forms/fields.tsx';
import { useSettings } from '../forms/settings-provider.tsx';
import { Callout } from '../shared/callout.tsx';
import { Choice } from '../shared/choice.tsx';
import { MODE_WORDS } from '../shared/modes.ts';
import { LimitRows } from './limit-rows.tsx';
import { isUnguarded, MODE_OPTIONS } from './modes.ts';
import { Section } from './section.tsx';
import { TokenLimits } from './token-limits.tsx';

const HINTS = {
  toleranceBps: 'How much worse than its preview an amount may turn out, as a share of the change',
  toleranceCapBps: 'A swap that states its own slippage gets that much room, up to this',
  limitLamports: 'In automatic mode, a request that could lose more opens the review',
};

const EXPIRIES: readonly Option[] = [
  ['60', '1 minute'],
  ['600', '10 minutes'],
  ['3600', '1 hour'],
  ['86400', '1 day'],
  ['604800', '1 week'],
  ['never', 'Never'],
];

export function DefaultsSection(): ReactNode {
  const { settings, save } = useSettings();
  const { defaults } = settings;
  const expiry = String(defaults.nonceSeconds ?? 'never');
  const listed = EXPIRIES.some(([value]) => value === expiry);

  /** A field given as undefined goes back to what it was after install. */
  function change(fields: (defaults: Defaults) => Partial<Defaults>): Promise<boolean> {
    return save((before) => {
      const kept = Object.entries({ ...before.defaults, ...fields(before.defaults) });
      const defined = Object.fromEntries(kept.filter(([, value]) => value !== undefined));
      return { ...before, defaults: { ...DEFAULT_SETTINGS.defaults, ...defined } };
    });
  }

  return (
    <Section id="defaults" about="For every site that has no setting of its own.">
      {isUnguarded(defaults.mode) && (
        <Callout tone="danger">Sites that you have never visited get no guard with this mode.</Callout>
      )}
      <div className="card lines">
        <Choice
          className="choice-row"
          label="Mode"
          hint={MODE_WORDS[defaults.mode].meaning}
          value={defaults.mode}
          options={MODE_OPTIONS}
          onChange={(mode) => change(() => ({ mode }))}
        />
        <LimitRows limits={defaults} hints={HINTS} onChange={(limits) => change(() => limits)} />
        <TokenLimits
          limits={defaults.tokenLimits}
          onChange={(edit) => change(({ tokenLimits }) => ({ tokenLimits: edit(tokenLimits) }))}
        />
        <Choice
          className="choice-row"
          label="Durable transactions expire after"
          hint="A transaction with a durable nonce could otherwise be held back and sent at any time"
          value={expiry}
          options={listed ? EXPIRIES : [[expiry, `${expiry} seconds`], ...EXPIRIES]}
          onChange={(value) => change(() => ({ nonceSeconds: value === 'never' ? null : Number(value) }))}
        />
      </div>
    </Section>
  );
}
