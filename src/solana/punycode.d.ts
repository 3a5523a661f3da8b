/** The bare name would resolve to Node's deprecated module, and the package ships no types. */
declare module 'punycode/punycode.es6.js' {
  export function toUnicode(domain: string): string;
}
