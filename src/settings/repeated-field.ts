import type { Path } from './value-schemas.ts';

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\],]/g;

/**
 * The path of the first name that one object of valid JSON holds twice, or null. `JSON.parse` keeps the later
 * one without a word, which in a file merged by hand could turn a blocked site into an unguarded one.
 */
export function repeatedField(json: string): Path | null {
  const open: { names: Set<string>; at: string | number }[] = [];
  for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
    const inner = open.at(-1);
    if (token === '{' || token === '[') open.push({ names: new Set(), at: 0 });
    else if (token === '}' || token === ']') open.pop();
    else if (token === ',' && typeof inner?.at === 'number') inner.at++;
    else if (inner && quoted && colon) {
      const name: string = JSON.parse(quoted);
      inner.at = name;
      if (inner.names.has(name)) return open.map(({ at }) => at);
      inner.names.add(name);
    }
  }
  return null;
}
