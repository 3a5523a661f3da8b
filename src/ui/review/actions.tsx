import type { ReactNode } from 'react';
import type { Choices } from './choices.ts';

type Props = Readonly<{
  forward: Choices['forward'];
  signsIn: boolean;
  /** Red means reject: that button then stands out, and the way forward does not. */
  red: boolean;
  enabled: boolean;
  onForward(): void;
  onReject(): void;
}>;

export function Actions({ forward, signsIn, red, enabled, onForward, onReject }: Props): ReactNode {
  const unguarded = forward === 'sign-unguarded' || forward === 'continue';
  return (
    <div className="actions">
      <button type="button" className={red ? 'primary' : undefined} onClick={onReject}>
        Reject
      </button>
      {forward !== 'continue' && (
        <button
          type="button"
          className={unguarded ? undefined : red ? 'danger' : 'primary'}
          disabled={!enabled || forward !== 'approve'}
          onClick={onForward}
        >
          Approve
        </button>
      )}
      {unguarded && (
        <button type="button" className={red ? 'danger' : 'primary'} disabled={!enabled} onClick={onForward}>
          {forward === 'continue' ? `Sign${signsIn ? ' in' : ''} anyway` : 'Sign without guard'}
        </button>
      )}
    </div>
  );
}
