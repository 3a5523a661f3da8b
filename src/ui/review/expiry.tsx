import { type ReactNode, useEffect, useState } from 'react';
import { Tag } from '../shared/callout.tsx';
import { Icon } from '../shared/icon.tsx';

const TICK_MS = 250;
const HURRY_SECONDS = 10;

/** A timer is no live region, so a screen reader is not interrupted every second. */
export function TimeLeft({ closesAt, crowded }: Readonly<{ closesAt: number; crowded: boolean }>): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(0, Math.ceil((closesAt - now) / 1_000));
  return (
    <span role="timer" title="Time left to approve here and in your wallet">
      <Tag tone={seconds > HURRY_SECONDS ? 'info' : 'warning'}>
        {seconds} s{!crowded && ' left'}
      </Tag>
    </span>
  );
}

export function ExpiredMessage(): ReactNode {
  return (
    <div className="stack alarm" data-tone="warning" role="alert">
      <Icon name="info" />
      <h2>This request has expired</h2>
      <p>
        A transaction is good for less than a minute, and this one could no longer land in time. Nothing was
        signed.
      </p>
      <p>The site has been told. Go back to it and try again.</p>
    </div>
  );
}
