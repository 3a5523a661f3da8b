import type { ReactNode } from 'react';
import type { Site } from '../format/site.ts';
import { Callout } from './callout.tsx';

export function SiteWarnings({ site }: Readonly<{ site: Site }>): ReactNode {
  const { imitates, drawnAs, unencrypted } = site;
  return (
    <>
      {(imitates || drawnAs) && (
        <Callout tone={imitates ? 'danger' : 'warning'}>
          {imitates && (
            <p>
              <strong>This is not {imitates}.</strong> Its name only looks like it.
            </p>
          )}
          {drawnAs && (
            <p>
              The address reads as “<bdi>{drawnAs}</bdi>”, but is spelt with letters other than plain a to z.
            </p>
          )}
        </Callout>
      )}
      {unencrypted && (
        <Callout tone="warning">
          This site is not encrypted. Anyone on your network can change what it asks.
        </Callout>
      )}
    </>
  );
}
