import { type ReactNode, useRef, useState } from 'react';
import { importSettings } from '../../settings/import-settings.ts';
import { MAX_FILE_BYTES, readSettingsFile, type SettingsFile } from '../../settings/read-settings-file.ts';
import { exportSettings, type Withheld } from '../../settings/settings-file.ts';
import { refused } from '../../settings/typed-number.ts';
import { Dialog } from '../forms/dialog.tsx';
import { networkName } from '../forms/network-choice.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { Callout } from '../shared/callout.tsx';
import { keyed } from '../shared/keyed.ts';
import { downloadJson } from './download.ts';
import { summariseImport } from './import-summary.ts';
import { Section } from './section.tsx';

type Step = Readonly<
  | { at: 'start' }
  | { at: 'refused'; reason: string }
  | { at: 'confirm'; file: SettingsFile }
  | { at: 'done'; missing: readonly Withheld[] }
>;

export function BackupSection(): ReactNode {
  const { settings, save } = useSettings();
  const picker = useRef<HTMLInputElement>(null);
  const [step, setStep] = useState<Step>({ at: 'start' });

  async function open(input: HTMLInputElement): Promise<void> {
    const [chosen] = input.files ?? [];
    if (!chosen) return;
    const file = await chosen
      .slice(0, MAX_FILE_BYTES + 1)
      .arrayBuffer()
      .then(
        (buffer) => readSettingsFile(new Uint8Array(buffer)),
        () => refused('The browser could not read the file.'),
      );
    // Or choosing the same file again, once corrected, would not count as a change.
    input.value = '';
    setStep(file.ok ? { at: 'confirm', file: file.value } : { at: 'refused', reason: file.reason });
  }

  async function replace(file: SettingsFile): Promise<void> {
    const { missing } = importSettings(settings, file);
    setStep({ at: 'start' });
    if (await save((before) => importSettings(before, file).settings)) setStep({ at: 'done', missing });
  }

  return (
    <Section
      id="backup"
      about="One JSON file with your defaults, sites, rules and networks. Endpoints that may hold an API key are left out."
    >
      <div className="card stack">
        <div className="row">
          <button
            type="button"
            onClick={() => downloadJson('lightkeeper-settings.json', exportSettings(settings))}
          >
            Export
          </button>
          <button type="button" onClick={() => picker.current?.click()}>
            Import…
          </button>
          <input ref={picker} type="file" hidden onChange={({ target }) => open(target)} />
        </div>
        {settings.damage.length > 0 && (
          <Callout tone="warning">An export made now lacks what was set aside as damaged.</Callout>
        )}
        {step.at === 'refused' && (
          <Callout tone="danger" role="alert">
            <strong>Nothing was imported.</strong> {step.reason}
          </Callout>
        )}
        {step.at === 'done' && (
          <Callout tone={step.missing.length > 0 ? 'warning' : 'good'} role="alert">
            <strong>The settings were imported.</strong>
            {keyed(step.missing).map(([key, { host, network }]) => (
              <p key={key}>
                Enter your endpoint at {host} again, for{' '}
                {network ? networkName(settings, network) : 'the bundle guard'}.
              </p>
            ))}
          </Callout>
        )}
      </div>
      {step.at === 'confirm' && (
        <ConfirmImport
          file={step.file}
          onConfirm={() => replace(step.file)}
          onClose={() => setStep({ at: 'start' })}
        />
      )}
    </Section>
  );
}

type ConfirmProps = Readonly<{ file: SettingsFile; onConfirm(): void; onClose(): void }>;

function ConfirmImport({ file, onConfirm, onClose }: ConfirmProps): ReactNode {
  const { settings } = useSettings();
  const { contents, warnings } = summariseImport(settings, importSettings(settings, file).settings);
  return (
    <Dialog title="Replace your settings?" onClose={onClose}>
      <p>{contents}</p>
      {warnings.length > 0 && (
        <Callout tone="warning">
          <strong>Go on only if you made this file yourself.</strong>
          <ul className="bullets">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </Callout>
      )}
      <div className="row actions">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="button" className="primary" onClick={onConfirm}>
          Replace settings
        </button>
      </div>
    </Dialog>
  );
}
