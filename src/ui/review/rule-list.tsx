import type { ReactNode } from 'react';
import { Tag } from '../shared/callout.tsx';
import { PhraseText } from '../shared/phrase-text.tsx';
import type { ShownRule } from './claims.ts';

type Props = Readonly<{ rules: readonly ShownRule[]; onAcceptDeploy?(rule: string): void }>;

export function RuleList({ rules, onAcceptDeploy }: Props): ReactNode {
  if (rules.length === 0) return null;
  return (
    <div className="card stack rules">
      <h3>Your rules</h3>
      <ul className="plain stack" aria-label="Your rules">
        {rules.map(({ id, words, present, holds, redeployedAt }) => (
          <li key={id}>
            <div className="spread">
              <p className="sentence">
                <PhraseText phrase={words} />
              </p>
              <Tag tone={holds ? 'good' : 'danger'}>{holds ? 'Holds' : 'Already false'}</Tag>
            </div>
            <p className="muted small">
              Now: <PhraseText phrase={present} />
            </p>
            {redeployedAt !== undefined && onAcceptDeploy && (
              <button type="button" onClick={() => onAcceptDeploy(id)}>
                Accept the new deploy
              </button>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
