import { type ReactNode, useState } from 'react';
import {
  type ListStatus,
  listStatuses,
  nameOfList,
  OFFERED_LISTS,
  setChoice,
} from '../../settings/phishing.ts';
import { count, formatAge } from '../format/text.ts';
import { faultOf } from '../forms/fault.ts';
import { useStored } from '../forms/use-stored.ts';
import { Callout } from './callout.tsx';
import './phishing-lists.css';

export const ABOUT_LISTS =
  'A request from a listed site is red, messages too. Each list that you turn on is downloaded whole, once a day, and searched in your browser. Its server, GitHub for the three offered, sees your IP address and never the sites that you visit.';

/** A switch for each offered list and each of the user's own. `on` are the URLs of those that are on. */
export function PhishingLists({ on }: Readonly<{ on: readonly string[] }>): ReactNode {
  const statuses = useStored(listStatuses);
  const [fault, setFault] = useState<string | null>(null);
  const own = on
    .filter((url) => !OFFERED_LISTS.some((offered) => offered.url === url))
    .map((url) => ({ url, name: nameOfList(url), about: 'Your own list. Turning it off removes it.' }));

  function turn(url: string, isOn: boolean): void {
    setFault(null);
    setChoice('lists', url, isOn).catch((error) => setFault(`That did not work. ${faultOf(error).words}`));
  }

  return (
    <>
      {[...OFFERED_LISTS, ...own].map(({ url, name, about }) => (
        <label key={url} className="spread phishing-list">
          <span>
            <strong>{name}</strong>
            <span className="muted small">{about}</span>
            <span className="small" role="status">
              {on.includes(url) && <Status status={statuses?.[url]} />}
            </span>
          </span>
          <input
            type="checkbox"
            checked={on.includes(url)}
            onChange={({ target }) => turn(url, target.checked)}
          />
        </label>
      ))}
      {fault && (
        <Callout tone="danger" role="alert">
          {fault}
        </Callout>
      )}
    </>
  );
}

function Status({ status }: Readonly<{ status: ListStatus | undefined }>): ReactNode {
  if (!status || status.busy) return 'Downloading…';
  const { good, fault } = status;
  const copy = good && `${count(good.domains, 'site')}, downloaded ${formatAge(Date.now() - good.at)}.`;
  if (!fault) return copy;
  return (
    <>
      <span className="error">The download failed. {fault}</span>{' '}
      {copy ? `Still in use: ${copy}` : 'It will be tried again within an hour.'}
    </>
  );
}
