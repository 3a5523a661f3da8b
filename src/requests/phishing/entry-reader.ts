import { ListFault } from './list-fault.ts';

/** Takes a list piece by piece, as `JSON.parse` of a whole one would hold up a review. Both return the entries found. */
export type EntryReader = Readonly<{ read(text: string): string[]; end(): string[] }>;

/** Far longer than any URL in a list. It bounds the work of reading an unfinished entry again with each piece. */
const MAX_ENTRY_LENGTH = 65_536;

/** The fields under which an object lists bad sites. Its others may list good ones. */
const BAD_SITE_FIELDS = ['blacklist', 'blocklist'];

const JSON_TOKEN = /[\s,]*(?:"((?:[^"\\]|\\.)*)"|([[\]{}:])|[\w.+-]+(?=[\s,\]}]))/y;

const malformed = (): ListFault => new ListFault('It is malformed, or was cut short.');

/** Reads a JSON array of sites, a JSON object with such an array, or text with a site on each line. */
export function openEntryReader(): EntryReader {
  let reader: EntryReader | undefined;
  return {
    read(text) {
      const first = text.trimStart().charAt(0);
      if (first) reader ??= '[{'.includes(first) ? jsonReader() : lineReader();
      return reader?.read(text) ?? [];
    },
    end: () => reader?.end() ?? [],
  };
}

function jsonReader(): EntryReader {
  let [rest, brackets, lastString, field] = ['', '', '', ''];

  function takeMark(mark: string): void {
    if (mark === ':') {
      if (brackets === '{') field = lastString;
    } else if ('[{'.includes(mark)) brackets += mark;
    else if (brackets.endsWith(mark === ']' ? '[' : '{')) brackets = brackets.slice(0, -1);
    else throw malformed();
  }

  return {
    read(piece) {
      const text = rest + piece;
      const entries: string[] = [];
      let position = 0;
      JSON_TOKEN.lastIndex = 0;
      for (let token = JSON_TOKEN.exec(text); token; token = JSON_TOKEN.exec(text)) {
        position = JSON_TOKEN.lastIndex;
        const [, string, mark] = token;
        if (mark) takeMark(mark);
        if (string === undefined) continue;
        lastString = string;
        if (brackets === '[' || (brackets === '{[' && BAD_SITE_FIELDS.includes(field)))
          entries.push(unescaped(string));
      }
      rest = text.slice(position);
      if (rest.length + brackets.length > MAX_ENTRY_LENGTH) throw malformed();
      return entries;
    },
    end() {
      if (brackets || rest.trim()) throw malformed();
      return [];
    },
  };
}

function unescaped(string: string): string {
  try {
    return string.includes('\\') ? JSON.parse(`"${string}"`) : string;
  } catch {
    throw malformed();
  }
}

function lineReader(): EntryReader {
  let rest = '';
  function read(piece: string): string[] {
    const lines = (rest + piece).split(/[\r\n]/);
    rest = lines.pop() ?? '';
    if (rest.length > MAX_ENTRY_LENGTH) throw malformed();
    // A hosts file puts an IP address before the site.
    return lines.flatMap(
      (line) =>
        line
          .replace(/(^|\s)#.*/, '')
          .trim()
          .replace(/^[\d.]+\s+/, '') || [],
    );
  }
  return { read, end: () => read('\n') };
}
