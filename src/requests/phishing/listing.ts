import { danger, type Notice, warning } from '../../accounts/reading.ts';
import type { Preview } from '../../preview/types.ts';
import { type Caller, sitesOf } from '../../protocol/sender.ts';
import type { Listing } from '../../protocol/window-messages.ts';
import { nameOfList, phishingChoices } from '../../settings/phishing.ts';
import { suspectsFor } from './domains.ts';
import { firstHeld } from './list-store.ts';
import { measured } from './measure.ts';

/** `unchecked` where lists are on and the browser would not give them back. */
export type Finding = Listing | 'unchecked' | null;

/** A look-up takes milliseconds. A database that hangs must not take the review with it. */
const GIVE_UP_MS = 2_000;

/** Whether a list has the frame's site or the top page's. It reads only what is stored. */
export async function findListing(caller: Caller): Promise<Finding> {
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => late.reject(new Error('The phishing lists took too long.')), GIVE_UP_MS);
  try {
    return await Promise.race([measured('phishing look-up', () => lookUp(caller)), late.promise]);
  } catch (error) {
    console.error(error);
    return 'unchecked';
  } finally {
    clearTimeout(timer);
  }
}

async function lookUp(caller: Caller): Promise<Listing | null> {
  const { lists, overruled } = await phishingChoices.read();
  const questions = sitesOf(caller)
    .filter((site) => !overruled.includes(site))
    .flatMap((site) =>
      suspectsFor(new URL(site).hostname).flatMap((suspect) =>
        lists.map((url) => ({ ...suspect, site, url })),
      ),
    );
  const held = questions.length > 0 && (await firstHeld(questions));
  if (!held) return null;
  const { url, ...listing } = held;
  return { ...listing, list: nameOfList(url) };
}

export function isListing(finding: Finding): finding is Listing {
  return finding !== null && finding !== 'unchecked';
}

export function withFinding(preview: Preview, finding: Finding): Preview {
  if (preview.state !== 'ready' || !finding) return preview;
  const { review } = preview;
  return { ...preview, review: { ...review, notices: [noticeOf(finding), ...review.notices] } };
}

function noticeOf(finding: NonNullable<Finding>): Notice {
  return finding === 'unchecked'
    ? warning('site-unchecked', ['Your phishing lists could not be read, so this site was not checked.'])
    : danger('listed-site', ['A phishing site can cheat you in ways that no guard stops. Reject this.']);
}
