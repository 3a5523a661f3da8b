import { type ReactNode, useState } from 'react';
import type { Network } from '../../chain/chain.ts';
import { checkEndpoint, type EndpointCheck } from '../../chain/check-endpoint.ts';
import { mayHoldKey, publicHost } from '../../settings/api-keys.ts';
import { withEndpoints } from '../../settings/networks.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { faultOf, InputFault } from '../forms/fault.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { Tag } from '../shared/callout.tsx';

export const NO_LIGHTHOUSE =
  'Lighthouse is not deployed on this network. Transactions can be previewed there, but the guard cannot work.';

export async function workingEndpoint(
  url: string,
  network: Network | null,
): Promise<Extract<EndpointCheck, { ok: true }>> {
  const check = await checkEndpoint(url, network);
  if (!check.ok) throw new InputFault('endpoint', `${check.cause} ${check.cure}`);
  return check;
}

export function EndpointLine({ url, network }: Readonly<{ url: string; network: Network }>): ReactNode {
  const { settings, save } = useSettings();
  const [result, setResult] = useState<Readonly<{ words: string; bad?: boolean }> | null>(null);
  const place = settings.endpoints[network.id]?.indexOf(url) ?? -1;
  const host = publicHost(url);
  const change = (edit: (urls: readonly string[]) => readonly string[]): Promise<boolean> =>
    save((before) => withEndpoints(before, network.id, edit));

  function check(): void {
    setResult({ words: 'Checking…' });
    workingEndpoint(url, network).then(
      ({ lighthouse }) =>
        setResult(lighthouse ? { words: 'It works.' } : { words: NO_LIGHTHOUSE, bad: true }),
      (error) => setResult({ words: faultOf(error).words, bad: true }),
    );
  }

  return (
    <li className="spread">
      <div>
        <p className="row">
          <span className="mono">{host}</span>
          {place < 0 && <Tag tone="info">Built in</Tag>}
          {mayHoldKey(url) && <Tag tone="info">Key hidden</Tag>}
        </p>
        <p className={result?.bad ? 'error small' : 'muted small'} aria-live="polite">
          {result?.words}
        </p>
      </div>
      <div className="row line-actions">
        {place > 0 && (
          <button
            type="button"
            className="quiet"
            aria-label={`Use first: ${host}`}
            onClick={() => change((urls) => [url, ...urls])}
          >
            Use first
          </button>
        )}
        {place >= 0 && (
          <ConfirmButton
            action="Remove"
            subject={host}
            onConfirm={() => change((urls) => urls.filter((other) => other !== url))}
          >
            To use it again, you will have to enter its whole URL.
          </ConfirmButton>
        )}
        <button type="button" className="quiet" aria-label={`Check ${host}`} onClick={check}>
          Check
        </button>
      </div>
    </li>
  );
}
