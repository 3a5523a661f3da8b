import { type ReactNode, useState } from 'react';
import type { Network } from '../../chain/chain.ts';
import { isLoopback } from '../../chain/endpoint-url.ts';
import { publicHost } from '../../settings/api-keys.ts';
import { networksOf, withEndpoints, withNetwork, withoutNetwork } from '../../settings/networks.ts';
import { parseEndpoint, parseName } from '../../settings/typed-text.ts';
import { count } from '../format/text.ts';
import { ConfirmButton } from '../forms/dialog.tsx';
import { demand, InputFault } from '../forms/fault.ts';
import { SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { useSettings } from '../forms/settings-provider.tsx';
import { Callout } from '../shared/callout.tsx';
import { Fold } from '../shared/fold.tsx';
import { EndpointLine, NO_LIGHTHOUSE, workingEndpoint } from './endpoint-line.tsx';
import { Section } from './section.tsx';

export function NetworksSection(): ReactNode {
  const { settings } = useSettings();
  return (
    <Section
      id="networks"
      about="Endpoints are tried from the top. The one that answers sees the transaction, and is trusted for its preview."
    >
      <div className="card folds">
        {networksOf(settings).map((network) => (
          <Fold
            key={network.id}
            title={network.name}
            aside={network.endpoints[0] ? publicHost(network.endpoints[0]) : 'No endpoint'}
          >
            <NetworkEntry network={network} />
          </Fold>
        ))}
      </div>
      <div className="card">
        <AddNetwork />
      </div>
    </Section>
  );
}

function NetworkEntry({ network }: Readonly<{ network: Network }>): ReactNode {
  const { settings, save } = useSettings();
  const [typed, setTyped] = useState('');
  const [guardless, setGuardless] = useState(false);
  const { id, name, endpoints } = network;
  const rules = settings.rules.filter((rule) => rule.network === id).length;

  async function add(): Promise<void> {
    const url = demand('endpoint', parseEndpoint(typed));
    if (settings.endpoints[id]?.includes(url))
      throw new InputFault('endpoint', 'You have this endpoint already.');
    setGuardless(!(await workingEndpoint(url, network)).lighthouse);
    if (await save((before) => withEndpoints(before, id, (urls) => [url, ...urls]))) setTyped('');
  }

  return (
    <>
      <ol className="plain lines" aria-label={`Endpoints of ${name}`}>
        {endpoints.map((url) => (
          <EndpointLine key={url} url={url} network={network} />
        ))}
      </ol>
      <Form label={`Add an endpoint to ${name}`} onSubmit={add}>
        <TextField
          name="endpoint"
          label="Your own endpoint"
          wide
          hint="It is checked, then used first. An API key in it is never shown or exported."
          placeholder="https://"
          value={typed}
          onChange={setTyped}
        />
        <SubmitButton>Add endpoint</SubmitButton>
      </Form>
      {guardless && (
        <Callout tone="warning" role="alert">
          {NO_LIGHTHOUSE}
        </Callout>
      )}
      {settings.customNetworks.some((custom) => custom.id === id) && (
        <div className="spread">
          <p className="muted">Custom network</p>
          <ConfirmButton
            action="Delete"
            subject={name}
            onConfirm={() => save((before) => withoutNetwork(before, id))}
          >
            This also deletes its {count(endpoints.length, 'endpoint')} and {count(rules, 'rule')}.
          </ConfirmButton>
        </div>
      )}
    </>
  );
}

function AddNetwork(): ReactNode {
  const { settings, save } = useSettings();
  const [typedName, setName] = useState('');
  const [typedUrl, setUrl] = useState('');
  const [guardless, setGuardless] = useState(false);

  async function add(): Promise<void> {
    const networks = networksOf(settings);
    const name = demand('name', parseName(typedName));
    if (networks.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      throw new InputFault('name', 'A network has this name already.');
    }
    const url = demand('endpoint', parseEndpoint(typedUrl));
    const { genesisHash, lighthouse } = await workingEndpoint(url, null);
    // A chain on this machine may be a fork that keeps its parent's hash, and gets a new one when it is reset.
    const local = isLoopback(url);
    const twin = networks.find((other) => !local && other.genesisHash === genesisHash);
    if (twin) throw new InputFault('endpoint', `This endpoint serves ${twin.name}. Add it there instead.`);
    const network = {
      id: `custom-${crypto.randomUUID().slice(0, 8)}`,
      name,
      genesisHash: local ? null : genesisHash,
    };
    setGuardless(!lighthouse);
    if (!(await save((before) => withNetwork(before, network, url)))) return;
    setName('');
    setUrl('');
  }

  return (
    <Form label="Add a custom network" onSubmit={add}>
      <TextField name="name" label="Custom network" placeholder="Name" value={typedName} onChange={setName} />
      <TextField
        name="endpoint"
        label="Its endpoint"
        wide
        placeholder="https://"
        value={typedUrl}
        onChange={setUrl}
      />
      <SubmitButton>Add network</SubmitButton>
      {guardless && (
        <Callout tone="warning" role="alert">
          {NO_LIGHTHOUSE}
        </Callout>
      )}
    </Form>
  );
}
