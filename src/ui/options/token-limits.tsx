import { type ReactNode, useState } from 'react';
import { ALL_LISTED_MINTS } from '../../chain/names/listed-mints.ts';
import type { TokenLimit } from '../../settings/settings.ts';
import { parseMint } from '../../settings/typed-address.ts';
import { editableNumber, parseNumber } from '../../settings/typed-number.ts';
import { shortAddress } from '../format/text.ts';
import { Dialog } from '../forms/dialog.tsx';
import { demand, InputFault } from '../forms/fault.ts';
import { SelectField, SubmitButton, TextField } from '../forms/fields.tsx';
import { Form } from '../forms/form.tsx';
import { chainOf, networkOptions } from '../forms/network-choice.ts';
import { readToken } from '../forms/read-token.ts';
import { useSettings } from '../forms/settings-provider.tsx';
import { AddressText } from '../shared/address-text.tsx';

type Limits = readonly TokenLimit[];
type Props = Readonly<{ limits: Limits; onChange(edit: (limits: Limits) => Limits): Promise<boolean> }>;

export function TokenLimits({ limits, onChange }: Props): ReactNode {
  const [adding, setAdding] = useState(false);
  const without = (all: Limits, mint: string): Limits => all.filter((limit) => limit.mint !== mint);
  return (
    <div className="stack token-limits">
      <div className="spread">
        <div>
          <p className="row-label">Spending limits for tokens</p>
          <p className="muted small">In automatic mode, any other token that leaves opens the review</p>
        </div>
        <button type="button" onClick={() => setAdding(true)}>
          Add a token
        </button>
      </div>
      {limits.map(({ mint, amount, decimals }) => (
        <div key={mint} className="spread">
          <p>
            {editableNumber(amount, decimals)}{' '}
            {ALL_LISTED_MINTS.find(({ address }) => address === mint)?.symbol ?? 'of token'}{' '}
            <AddressText address={mint} />
          </p>
          <button
            type="button"
            className="quiet"
            aria-label={`Remove the limit for ${shortAddress(mint)}`}
            onClick={() => onChange((all) => without(all, mint))}
          >
            Remove
          </button>
        </div>
      ))}
      {adding && (
        <TokenLimitDialog
          onClose={() => setAdding(false)}
          onAdd={(limit) => onChange((all) => [...without(all, limit.mint), limit])}
        />
      )}
    </div>
  );
}

type DialogProps = Readonly<{ onAdd(limit: TokenLimit): Promise<boolean>; onClose(): void }>;

function TokenLimitDialog({ onAdd, onClose }: DialogProps): ReactNode {
  const { settings } = useSettings();
  const [network, setNetwork] = useState('mainnet');
  const [token, setToken] = useState('');
  const [limit, setLimit] = useState('');

  async function add(): Promise<void> {
    const mint = demand('mint', parseMint(token));
    const { decimals, multiplier, symbol } = await readToken(chainOf(settings, network), mint, 'mint');
    if (multiplier !== 1) {
      throw new InputFault(
        'mint',
        'Its issuer rescales this token, so a limit would not stay what you typed.',
      );
    }
    const amount = demand('amount', parseNumber(limit, { decimals, unit: symbol ?? '' }));
    if (await onAdd({ mint, amount: String(amount), decimals })) onClose();
  }

  return (
    <Dialog title="Spending limit for a token" onClose={onClose}>
      <Form label="Token limit" className="grid-form" onSubmit={add}>
        <TextField name="mint" label="Mint address" wide className="mono" value={token} onChange={setToken} />
        <SelectField
          name="network"
          label="Network"
          value={network}
          options={networkOptions(settings, network)}
          onChange={setNetwork}
        />
        <TextField name="amount" label="Most that one request may lose" value={limit} onChange={setLimit} />
        <div className="row actions">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <SubmitButton primary>Save limit</SubmitButton>
        </div>
      </Form>
    </Dialog>
  );
}
