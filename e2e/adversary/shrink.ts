import type { Site } from './site.ts';

/** A site means the same, only less, without any of these. */
const OPTIONAL = [
  'bundles',
  'oldNode',
  'payer',
  'nonce',
  'room',
  'memo',
  'cosigned',
  'asserts',
  'flaw',
  'table',
  'price',
  'needs',
  'when',
];

/** Every copy of a value that lacks one item of one list, or one optional field. The largest cuts come first. */
function* smaller(value: unknown): Generator<unknown> {
  if (Array.isArray(value)) {
    for (let index = value.length - 1; index >= 0; index--) yield value.toSpliced(index, 1);
    for (const [index, item] of value.entries())
      for (const less of smaller(item)) yield value.with(index, less);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, field] of Object.entries(value)) {
      if (OPTIONAL.includes(key))
        yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== key));
      else for (const less of smaller(field)) yield { ...value, [key]: less };
    }
  }
}

/** Ends with a site from which nothing can be cut without losing the failure. */
export async function shrink(site: Site, stillFails: (site: Site) => Promise<boolean>): Promise<Site> {
  let best = site;
  // Going on from the last cut that worked saves trying the earlier ones again until the round is over.
  for (let position = 0, hasCut = false; ; ) {
    const candidate = [...smaller(best)][position] as Site | undefined;
    if (!candidate && !hasCut) return best;
    if (!candidate) [position, hasCut] = [0, false];
    else if (await stillFails(candidate)) [best, hasCut] = [candidate, true];
    else position++;
  }
}
