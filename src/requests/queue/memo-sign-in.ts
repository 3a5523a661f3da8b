import { danger, type Notice } from '../../accounts/reading.ts';
import type { Preview } from '../../preview/types.ts';
import { foreignTo, signInDomainOf } from '../../protocol/sign-in.ts';

/** Enough to tell a site by. The card shows the memo itself. */
const DOMAIN_LENGTH = 100;

/** A hardware wallet signs in by a transaction whose memo holds the message. The engine cannot know who asks. */
export function withMemosChecked(preview: Preview, origin: string): Preview {
  if (preview.state !== 'ready') return preview;
  const isForeign = foreignTo(origin);
  const transactions = preview.review.transactions.map((transaction) => {
    const domains = new Set(transaction.memos.map(signInDomainOf).filter(isForeign));
    return { ...transaction, notices: [...[...domains].map(foreignSignIn), ...transaction.notices] };
  });
  return { ...preview, review: { ...preview.review, transactions } };
}

/** The domain is a stranger's text in a sentence of ours, so it loses whatever could hide or reorder the rest. */
function foreignSignIn(domain: string): Notice {
  const shown = domain.replace(/\p{C}/gu, '\uFFFD');
  const name = shown.length > DOMAIN_LENGTH ? `${shown.slice(0, DOMAIN_LENGTH)}…` : shown;
  return danger('foreign-sign-in', [
    `Its memo would sign you in to “${name}”, which is not the site that asks. This site could then act as you there.`,
  ]);
}
