import type { ReactNode } from 'react';
import type { Choices } from './choices.ts';

type Props = Readonly<{
  forward: Choices['forward'];
  enabled: boolean;
  onForward(): void;
  onReject(): void;
}>;

export function Actions({ forward, enabled, onForward, onReject }: Props): ReactNode {
  const risky = forward === 'sign-unguarded' || forward === 'continue';
  return (
    <div className="actions">
      <button type="button" className={risky ? 'primary' : undefined} onClick={onReject}>
        Reject
      </button>
      {forward !== 'continue' && (
        <button
          type="button"
          className={risky ? undefined : 'primary'}
          disabled={!enabled || forward !== 'approve'}
          onClick={onForward}
        >
          Approve
        </button>
      )}
      {risky && (
        <button type="button" className="danger" disabled={!enabled} onClick={onForward}>
          {forward === 'continue' ? 'Sign in anyway' : 'Sign without guard'}
        </button>
      )}
    </div>
  );
}
