import type { ReactNode } from 'react';
import { count } from '../format/text.ts';
import { Callout } from '../shared/callout.tsx';
import { ChainContext } from '../shared/chain-context.ts';
import { PhraseText } from '../shared/phrase-text.tsx';
import type { Trial } from './check-rules.ts';

type Props = Readonly<{ trial: Trial | null; network: string; waiting: boolean }>;

export function TrialPanel({ trial, network, waiting }: Props): ReactNode {
  const idle = waiting
    ? 'Checking the rule…'
    : 'The rule is checked on chain once it is filled in, and again on saving.';
  const bad = trial !== null && (trial.fault !== null || trial.holds === false);
  return (
    <div className="trial" role="status">
      <Callout tone={bad ? 'danger' : trial?.holds ? 'good' : 'info'}>
        {trial ? <TrialText trial={trial} network={network} /> : idle}
        {trial?.holds === false && trial.fault === null && (
          <p>
            <strong>Already false.</strong> Transactions will fail unless they make it true.
          </p>
        )}
      </Callout>
    </div>
  );
}

export function TrialText({ trial, network }: Readonly<{ trial: Trial; network: string }>): ReactNode {
  const { words, present, fault, bytes, assets } = trial;
  return (
    <ChainContext value={{ network, assets }}>
      <p>
        Only if <PhraseText phrase={words} />
      </p>
      {fault && <p className="error">{fault}</p>}
      <p className="muted small">
        {present && (
          <>
            Now: <PhraseText phrase={present} />
          </>
        )}
        {bytes > 0 && `${present ? ' · ' : ''}Costs up to ${count(bytes, 'byte')} in each transaction`}
      </p>
    </ChainContext>
  );
}
