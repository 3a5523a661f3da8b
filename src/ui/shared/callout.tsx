import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';

export type Tone = 'good' | 'info' | 'warning' | 'danger';

const ICONS: Record<Tone, IconName> = { good: 'check', info: 'info', warning: 'warning', danger: 'warning' };

type Props = Readonly<{ tone: Tone; role?: 'alert' | 'status'; children: ReactNode }>;

export function Callout({ tone, role, children }: Props): ReactNode {
  return (
    <div className="callout" data-tone={tone} role={role}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function Tag({ tone, children }: Omit<Props, 'role'>): ReactNode {
  return (
    <span className="tag" data-tone={tone}>
      {children}
    </span>
  );
}
