import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Rule } from '../../guard/rules/rule.ts';
import { withoutRule } from '../../settings/rules.ts';
import { describeSite } from '../format/site.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { chainOf, networkName } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { useLoaded } from '../forms/use-loaded.ts';
import { describeOffline, type Trial, tryConditions } from '../rules/check-rules.ts';
import { seedOf } from '../rules/kinds.ts';
import { RuleDialog } from '../rules/rule-dialog.tsx';
import { TrialText } from '../rules/trial-panel.tsx';
import { Tag } from '../shared/callout.tsx';
import { Section } from './section.tsx';

type Editing = Omit<ComponentProps<typeof RuleDialog>, 'onClose'>;

export function RulesSection(): ReactNode {
  const { rules } = useSettings().settings;
  const [editing, setEditing] = useState<Editing | null>(null);
  const blank: Editing = {
    seed: { kind: 'balance', draft: {} },
    rule: { network: rules.at(-1)?.network ?? 'mainnet' },
  };
  return (
    <Section
      id="rules"
      about="Your own conditions, added to every guarded transaction. If one does not hold, the transaction fails."
      action={
        <button type="button" onClick={() => setEditing(blank)}>
          New rule
        </button>
      }
    >
      {rules.length === 0 && (
        <p className="card muted">
          No rules yet. Keep a reserve of SOL, trade only at a price, or open an account in the{' '}
          <a href="/inspector.html">inspector</a> and make a rule from any of its fields.
        </p>
      )}
      {[...Map.groupBy(rules, ({ network }) => network)].map(([network, list]) => (
        <NetworkRules key={network} network={network} rules={list} onEdit={setEditing} />
      ))}
      {editing && <RuleDialog {...editing} onClose={() => setEditing(null)} />}
    </Section>
  );
}

type Props = Readonly<{ network: string; rules: readonly Rule[]; onEdit(editing: Editing): void }>;

function NetworkRules({ network, rules, onEdit }: Props): ReactNode {
  const { settings, save } = useSettings();
  const conditions = rules.map(({ condition }) => condition);
  const key = JSON.stringify([conditions, settings.endpoints[network]]);
  const trials = useLoaded(key, async () => tryConditions(conditions, chainOf(settings, network)));
  const title = `On ${networkName(settings, network)}`;
  return (
    <div className="card stack">
      <h3 className="muted">{title}</h3>
      {trials.state === 'failed' && (
        <p className="error small">Their present values could not be read. {trials.fault.words}</p>
      )}
      <ul className="plain lines" aria-label={title}>
        {rules.map((rule, index) => {
          const trial = (trials.state === 'ready' && trials.value[index]) || describeOffline(rule.condition);
          const edit = (): void => onEdit({ rule, seed: seedOf(rule.condition, trial.assets) });
          return (
            <li key={rule.id} className="spread">
              <div>
                <RuleTitle rule={rule} trial={trial} />
                <TrialText trial={trial} network={network} />
              </div>
              <div className="row line-actions">
                <button type="button" className="quiet" aria-label={`Edit ${rule.name}`} onClick={edit}>
                  Edit
                </button>
                <ConfirmButton
                  action="Delete"
                  subject={rule.name}
                  onConfirm={() => save((before) => withoutRule(before, rule.id))}
                >
                  Transactions will no longer be held to it.
                </ConfirmButton>
              </div>
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function RuleTitle({
  rule: { name, site },
  trial: { holds },
}: Readonly<{ rule: Rule; trial: Trial }>): ReactNode {
  return (
    <p className="row">
      <strong>
        <bdi>{name}</bdi>
      </strong>
      <span className="muted">{site ? describeSite(site).name : 'All sites'}</span>
      {holds !== null && <Tag tone={holds ? 'good' : 'danger'}>{holds ? 'Holds' : 'Already false'}</Tag>}
    </p>
  );
}
