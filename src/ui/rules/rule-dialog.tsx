import { type ReactNode, useId, useState } from 'react';
import type { Rule } from '../../guard/rules/rule.ts';
import { withRule } from '../../settings/rules.ts';
import { tidy } from '../../settings/typed-number.ts';
import { parseName, parseOrigin } from '../../settings/typed-text.ts';
import { Dialog } from '../forms/dialog.tsx';
import { demand } from '../forms/fault.ts';
import { type Option, SelectField, SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { chainOf, networkOptions } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { useLoaded } from '../forms/use-loaded.ts';
import { type Trial, tryDraft } from './check-rules.ts';
import { ConditionInputs } from './condition-inputs.tsx';
import { KINDS, type Kind, type Seed } from './kinds.ts';
import { TrialPanel } from './trial-panel.tsx';

const KIND_OPTIONS = Object.entries(KINDS).map(([kind, { title }]): Option<Kind> => [kind as Kind, title]);
/** A pause in typing. Each trial asks the network. */
const TRIAL_DELAY_MS = 500;

type Props = Readonly<{
  seed: Seed;
  /** With an id, that rule is being edited. */
  rule: Partial<Pick<Rule, 'id' | 'name' | 'site'>> & Pick<Rule, 'network'>;
  onClose(): void;
}>;

export function RuleDialog({ seed: initial, rule, onClose }: Props): ReactNode {
  const { settings, save } = useSettings();
  const sitesId = useId();
  const [seed, setSeed] = useState(initial);
  const [network, setNetwork] = useState(rule.network);
  const [site, setSite] = useState(rule.site ?? '');
  const [name, setName] = useState(rule.name ?? '');
  const [onSaving, setOnSaving] = useState<Readonly<{ key: string; trial: Trial }> | null>(null);

  const key = JSON.stringify([seed, network]);
  const attempt = async (): Promise<Trial> => tryDraft(seed, chainOf(settings, network));
  const live = useLoaded(key, attempt, TRIAL_DELAY_MS);
  const trial = onSaving?.key === key ? onSaving.trial : live.state === 'ready' ? live.value : null;
  const warned = trial?.holds === false;

  async function submit(): Promise<void> {
    const fresh = await attempt();
    const checked = {
      id: rule.id ?? crypto.randomUUID(),
      name: tidy(name) === '' ? KINDS[seed.kind].title : demand('name', parseName(name)),
      site: tidy(site) === '' ? null : demand('site', parseOrigin(site)),
      network,
      condition: fresh.condition,
    };
    setOnSaving({ key, trial: fresh });
    // A rule that is false stops every transaction, so it is saved only by someone who has seen that.
    if (fresh.fault !== null || (fresh.holds === false && !warned)) return;
    if (await save((before) => withRule(before, checked), 'Rule saved')) onClose();
  }

  return (
    <Dialog title={rule.id ? 'Edit the rule' : 'Make a rule'} onClose={onClose}>
      <Form label="Rule" className="grid-form" onSubmit={submit}>
        <SelectField
          name="kind"
          label="Kind of rule"
          wide
          hint={KINDS[seed.kind].example}
          value={seed.kind}
          options={KIND_OPTIONS}
          onChange={(kind) => setSeed({ ...seed, kind })}
        />
        <ConditionInputs seed={seed} onChange={setSeed} />
        <hr />
        <TextField
          name="site"
          label="Site"
          placeholder="All sites"
          hint="One exact origin, or empty for all"
          list={sitesId}
          value={site}
          onChange={setSite}
        />
        <SelectField
          name="network"
          label="Network"
          value={network}
          options={networkOptions(settings, network)}
          onChange={setNetwork}
        />
        <TextField
          name="name"
          label="Name"
          wide
          placeholder={KINDS[seed.kind].title}
          value={name}
          onChange={setName}
        />
        <datalist id={sitesId}>
          {Object.keys(settings.sites).map((origin) => (
            <option key={origin} value={origin} />
          ))}
        </datalist>
        <TrialPanel trial={trial} network={network} waiting={live.state === 'loading'} />
        <div className="row actions">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <SubmitButton primary>{warned ? 'Save anyway' : 'Save rule'}</SubmitButton>
        </div>
      </Form>
    </Dialog>
  );
}
