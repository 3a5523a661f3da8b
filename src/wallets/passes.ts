import { each, find, type List, list, map, push } from './built-ins.ts';

/**
 * A wallet's feature often calls its own provider, which is wrapped too. So while an approved call is with the
 * wallet, each thing approved has a pass, good for one inner call. A pass names the exact message, the account and
 * the action: a page that takes one gets nothing signed that the user did not approve.
 */
type Pass = {
  readonly subject: string;
  readonly mayBroadcast: boolean;
  readonly door: unknown;
  spent: boolean;
};

let passes = list<Pass>();

/** `door` is the function that was called. A second call to it is the page's, never the wallet's. */
export function issuePasses(subjects: ArrayLike<string>, mayBroadcast: boolean, door: unknown): () => void {
  const issued = map(subjects, (subject) => ({ subject, mayBroadcast, door, spent: false }));
  each(issued, (pass) => push(passes, pass));
  return () => {
    const left: List<Pass> = list();
    each(passes, (pass) => find(issued, (mine) => mine === pass) || push(left, pass));
    passes = left;
  };
}

/** Spends a pass for every subject, or none. */
export function spendPasses(subjects: ArrayLike<string>, broadcast: boolean, door: unknown): boolean {
  const taken = map(subjects, (subject) => {
    const pass = find(
      passes,
      (open) =>
        !open.spent && open.subject === subject && open.door !== door && (open.mayBroadcast || !broadcast),
    );
    if (pass) pass.spent = true;
    return pass;
  });
  let complete = true;
  each(taken, (pass) => {
    complete &&= pass !== undefined;
  });
  each(taken, (pass) => {
    if (pass) pass.spent = complete;
  });
  return complete;
}
