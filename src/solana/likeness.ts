/** How many characters two texts share at the start, and how many of the rest at the end. */
export function sharedEnds(a: string, b: string): readonly [start: number, end: number] {
  const length = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < length && a[start] === b[start]) start++;
  while (start + end < length && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [start, end];
}

/**
 * Wallets shorten an address to its ends, so a thief grinds both. Two random addresses share this much, in either
 * case, about once in 500 million pairs. One end alone proves nothing: a service's vanity addresses share theirs.
 */
const AT_EACH_END = 3;

/** No grinding gets this far: it is the same address with a slip of the hand. */
const NEARLY_ALL = 36;

/** True for two different addresses of which one could be taken for the other. */
export function looksLike(a: string, b: string): boolean {
  if (a === b) return false;
  const [start, end] = sharedEnds(a.toLowerCase(), b.toLowerCase());
  return Math.min(start, end) >= AT_EACH_END || start + end >= NEARLY_ALL;
}
