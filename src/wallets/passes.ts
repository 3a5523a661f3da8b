import { each, find, type List, list, map, push } from './built-ins.ts';
import { forgetViews } from './providers/web3.ts';

/**
 * A wallet's feature often calls its own provider, whose methods call one another, and all are wrapped. Nothing tells
 * such a call from the page's. So while an approved call is with the wallet, each thing approved has a pass that names
 * the exact message and the account: a page that takes one gets nothing signed that the user did not approve.
 */
type Pass = {
  readonly subject: string;
  readonly grant: Grant;
  /** The functions that it has been through. A second call to one of them is the page's, never the wallet's. */
  readonly doors: List<unknown>;
};

/** `anything` is for a site where the guard is off: the inner call goes on exactly as it was made. */
export type Grant = 'sign' | 'send' | 'anything';

let passes = list<Pass>();

/** `door` is the function that was called. Gives the way to revoke them. */
export function issuePasses(subjects: ArrayLike<string>, grant: Grant, door: unknown): () => void {
  const issued = map(subjects, (subject) => ({ subject, grant, doors: map([door], (it) => it) }));
  each(issued, (pass) => push(passes, pass));
  return () => {
    const left: List<Pass> = list();
    each(passes, (pass) => find(issued, (mine) => mine === pass) || push(left, pass));
    passes = left;
    if (left.length === 0) forgetViews();
  };
}

/** Takes a pass through this door for every subject, or none. Gives what they grant. */
export function spendPasses(subjects: ArrayLike<string>, action: Grant, door: unknown): Grant | null {
  const taken = list<Pass>();
  each(subjects, (subject) => {
    const pass = find(
      passes,
      (open) =>
        open.subject === subject &&
        (open.grant !== 'sign' || action === 'sign') &&
        !find(open.doors, (it) => it === door) &&
        !find(taken, (it) => it === open),
    );
    if (pass) push(taken, pass);
  });
  if (taken.length < subjects.length) return null;
  each(taken, (pass) => push(pass.doors, door));
  return taken.length > 0 && !find(taken, ({ grant }) => grant !== 'anything') ? 'anything' : action;
}
