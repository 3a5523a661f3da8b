import type { ReactNode } from 'react';

export const SECTIONS = {
  defaults: 'Defaults',
  sites: 'Sites',
  phishing: 'Phishing lists',
  rules: 'Rules',
  networks: 'Networks',
  'bundle-guard': 'Bundle guard',
  backup: 'Export and import',
} as const;

type Props = Readonly<{
  id: keyof typeof SECTIONS;
  about: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}>;

export function Section({ id, about, action, children }: Props): ReactNode {
  return (
    <section id={id} className="stack section" aria-labelledby={`${id}-title`}>
      <div className="spread">
        <div>
          <h2 id={`${id}-title`}>{SECTIONS[id]}</h2>
          <p className="muted">{about}</p>
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}
