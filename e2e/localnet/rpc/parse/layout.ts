import { ensure, type Field, type Fields, type Info, type Reader, struct } from './fields.ts';

export type Parsed = Readonly<{ type: string; info?: Info }>;
/** Throws `Unparsable`. */
export type Parser<Result = Parsed> = (data: Reader, accounts: readonly string[]) => Result;

/**
 * An instruction's type, its accounts in order, and its data. A name that starts with `_` is not reported.
 *
 * | Account      | Meaning                                                           |
 * |--------------|-------------------------------------------------------------------|
 * | `name?`      | left out where it is missing                                      |
 * | `name?null`  | null where it is missing                                          |
 * | `name*`      | where more accounts follow, `multisigName`, and those `signers`   |
 * | `name*other` | the same, with `other` for `multisigName`                         |
 * | `name[]`     | all that are left                                                 |
 * | `name[3]`    | the last three, set aside before the others are named             |
 */
export type Layout = readonly [
  type: string,
  accounts: string | ((fields: Info, count: number) => string),
  fields?: Fields | Field<Info>,
];

export type Table = Readonly<Record<number | string, Layout | Parser>>;

function nameAccounts(names: string, given: readonly string[]): Info {
  const [, tail, count = '0'] = /(\w+)\[(\d+)\]$/.exec(names) ?? [];
  ensure(given.length >= Number(count));
  const accounts = given.slice(0, given.length - Number(count));
  const info: Info = tail ? { [tail]: given.slice(accounts.length) } : {};
  for (const [index, entry] of names
    .split(' ')
    .slice(0, tail ? -1 : undefined)
    .entries()) {
    const [, name = '', mark, detail] = /^(\w+)(\?|\*|\[\])?(\w*)$/.exec(entry) ?? [];
    const [account, ...signers] = accounts.slice(index);
    if (mark === '[]') info[name] = accounts.slice(index);
    else if (account === undefined) {
      ensure(mark === '?');
      if (detail) info[name] = null;
    } else if (mark === '*' && signers.length > 0) {
      const multisig = detail || `multisig${name.charAt(0).toUpperCase()}${name.slice(1)}`;
      Object.assign(info, { [multisig]: account, signers });
    } else info[name] = account;
  }
  return info;
}

export function parserOf([type, names, fields = {}]: Layout): Parser {
  const read = typeof fields === 'function' ? fields : struct(fields);
  return (data, accounts) => {
    const values = read(data);
    const named = nameAccounts(typeof names === 'string' ? names : names(values, accounts.length), accounts);
    const entries = Object.entries({ ...named, ...values }).filter(([name]) => !name.startsWith('_'));
    return entries.length > 0 ? { info: Object.fromEntries(entries), type } : { type };
  };
}

/** No table parses an instruction that has no accounts, even one that needs none. */
export function byTag(tag: Field<number | string>, table: Table): Parser {
  return (data, accounts) => {
    const row = table[tag(data)];
    ensure(row && accounts.length > 0);
    return (typeof row === 'function' ? row : parserOf(row))(data, accounts);
  };
}
