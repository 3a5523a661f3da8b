import { type ReactNode, useState } from 'react';
import { ChainError } from '../../chain/chain-error.ts';
import { openJito } from '../../chain/jito.ts';
import { publicHost } from '../../settings/api-keys.ts';
import { type BundleGuard, DEFAULT_SETTINGS, TIP_LAMPORTS } from '../../settings/settings.ts';
import { editableNumber, parseNumber } from '../../settings/typed-number.ts';
import { parseEndpoint } from '../../settings/typed-text.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { demand, InputFault } from '../forms/fault.ts';
import { SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { networkOptions } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { Callout } from '../shared/callout.tsx';
import { Choice } from '../shared/choice.tsx';
import { NumberField } from '../shared/number-field.tsx';
import { Section } from './section.tsx';

export function BundleSection(): ReactNode {
  const { settings, save } = useSettings();
  const { enabled, endpoint, network, tipLamports } = settings.bundleGuard;
  const change = (fields: Partial<BundleGuard>): Promise<boolean> =>
    save((before) => ({ ...before, bundleGuard: { ...before.bundleGuard, ...fields } }));

  return (
    <Section
      id="bundle-guard"
      about="A transaction that someone else has signed cannot be edited. Its guard can travel in a second transaction, sent with it through Jito as one bundle."
    >
      <Callout tone="warning">
        <strong>This is a weaker guard.</strong> A bundle from a skipped block can be split, and a page that
        listens to your wallet can take the signature and send the transaction alone.
      </Callout>
      <div className="card lines">
        {endpoint === null ? (
          <JitoForm onChecked={(url) => change({ endpoint: url })} />
        ) : (
          <div className="spread">
            <div>
              <p className="row-label">Jito endpoint</p>
              <p className="muted mono">{publicHost(endpoint)}</p>
            </div>
            <ConfirmButton
              action="Remove"
              subject="the Jito endpoint"
              onConfirm={() => change({ endpoint: null, enabled: false })}
            >
              The bundle guard will be off until you set another.
            </ConfirmButton>
          </div>
        )}
        <label className="spread">
          <span>
            <span className="row-label">Use the bundle guard</span>
            {endpoint === null && <span className="muted small"> (set an endpoint first)</span>}
          </span>
          <input
            type="checkbox"
            checked={enabled && endpoint !== null}
            disabled={endpoint === null}
            onChange={({ target }) => change({ enabled: target.checked })}
          />
        </label>
        <Choice
          className="choice-row"
          label="Network"
          hint="The one that this endpoint sends to"
          value={network}
          options={networkOptions(settings, network)}
          onChange={(id) => change({ network: id })}
        />
        <NumberField
          label="Tip"
          hint="Paid to Jito for each bundle that lands"
          unit="SOL"
          saved={editableNumber(tipLamports, 9)}
          parse={(text) => parseNumber(text, { decimals: 9, unit: 'SOL', range: TIP_LAMPORTS })}
          onSave={(tip) =>
            change({ tipLamports: tip?.toString() ?? DEFAULT_SETTINGS.bundleGuard.tipLamports })
          }
        />
      </div>
    </Section>
  );
}

function JitoForm({ onChecked }: Readonly<{ onChecked(url: string): Promise<boolean> }>): ReactNode {
  const [typed, setTyped] = useState('');

  async function set(): Promise<void> {
    const url = demand('endpoint', parseEndpoint(typed));
    try {
      await openJito(url).tipAccount();
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      throw new InputFault(
        'endpoint',
        `${error.message} Check that this is the address of a Jito block engine.`,
      );
    }
    await onChecked(url);
  }

  return (
    <Form label="Set the Jito endpoint" onSubmit={set}>
      <TextField
        name="endpoint"
        label="Jito endpoint"
        wide
        placeholder="https://mainnet.block-engine.jito.wtf"
        value={typed}
        onChange={setTyped}
      />
      <SubmitButton>Set endpoint</SubmitButton>
    </Form>
  );
}
