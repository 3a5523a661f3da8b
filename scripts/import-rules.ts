import { posix } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'vite';

/** A folder may import from its own tier and from those below it. */
const TIERS: readonly (readonly string[])[] = [
  ['entrypoints'],
  ['requests', 'ui', 'wallets'],
  ['protocol', 'chain', 'settings', 'guard'],
  ['accounts', 'transaction', 'lighthouse'],
];
const PURE = ['guard', 'accounts', 'transaction', 'lighthouse'];
/** The one part of the protocol, beyond types, that the page script needs. */
const EVENT_NAMES = 'src/protocol/page-channel.ts';
const IMPURE_PACKAGE = /^(wxt|webextension-polyfill|react|react-dom)(\/|$)/;
const BROWSER_GLOBALS = [
  ...['window', 'self', 'globalThis', 'document', 'navigator', 'location', 'browser', 'chrome'],
  ...['fetch', 'XMLHttpRequest', 'WebSocket', 'localStorage', 'sessionStorage', 'indexedDB'],
  ...['setTimeout', 'setInterval'],
];

type Import = { specifier: string; typesOnly: boolean };
type Uses = { imports: Import[]; globals: string[] };

function usesOf(file: string, source: string): Uses {
  const { program, errors } = parseSync(file, source);
  if (errors[0]) throw new Error(`${file} cannot be parsed: ${errors[0].message}`);
  const imports: Import[] = [];
  const used = new Set<string>();
  const declared = new Set<string>();
  const add = (from: ESTree.Node | null, typesOnly: boolean): void => {
    if (from?.type === 'Literal') imports.push({ specifier: String(from.value), typesOnly });
  };
  const note = (names: Set<string>, ...nodes: ESTree.Node[]): void => {
    for (const node of nodes) if (node.type === 'Identifier') names.add(node.name);
  };
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind === 'type'),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind === 'type'),
    ImportExpression: (node) => add(node.source, false),
    MemberExpression: (node) => note(used, node.object),
    CallExpression: (node) => note(used, node.callee),
    NewExpression: (node) => note(used, node.callee),
    VariableDeclarator: (node) => note(declared, node.id),
    FunctionDeclaration: (node) => note(declared, ...node.params),
    ArrowFunctionExpression: (node) => note(declared, ...node.params),
  }).visit(program);
  return { imports, globals: [...used].filter((name) => !declared.has(name)) };
}

function layerOf(path: string): string {
  const [top = '', second = ''] = path.split('/');
  return top === 'src' ? second : top;
}

function tierOf(layer: string): number {
  return TIERS.findIndex((tier) => tier.includes(layer));
}

function packageFault(layer: string, { specifier, typesOnly }: Import): string | null {
  if (specifier.startsWith('@solana/web3.js')) return 'web3.js stays out of the extension';
  if (specifier.startsWith('node:')) return 'the extension does not run in Node';
  if (PURE.includes(layer) && IMPURE_PACKAGE.test(specifier)) return 'a pure folder touches no browser API';
  if (layer === 'wallets' && !typesOnly) return 'the page script carries no library';
  if (layer !== 'lighthouse' && specifier === 'lighthouse-sdk')
    return 'only src/lighthouse knows the wire format';
  return null;
}

function fileFault(layer: string, target: string, { typesOnly }: Import): string | null {
  const other = layerOf(target);
  if (isTestCode(target)) return 'test code stays out of the extension';
  if (other === layer || other === 'assets') return null;
  if (layer === 'wallets' && target === EVENT_NAMES) return null;
  if (layer === 'wallets' && !(other === 'protocol' && typesOnly))
    return 'src/wallets imports only protocol types';
  // A message carries what a request produces, so it names those types.
  if (layer === 'protocol' && other === 'requests' && typesOnly) return null;
  if (tierOf(other) < tierOf(layer)) return `${layer} may not import from ${other}`;
  if (PURE.includes(layer) && !PURE.includes(other)) return 'a pure folder imports only pure folders';
  return null;
}

/** Tests, and what only they import. */
export function isTestCode(path: string): boolean {
  return /^e2e\/|\/testing\/|\.test(-support)?\.tsx?$/.test(path);
}

/** What one file of the extension does against the rules. `file` is its path from the root, with slashes. */
export function importFaults(file: string, source: string): string[] {
  const layer = file === EVENT_NAMES ? 'wallets' : layerOf(file);
  if (tierOf(layer) < 0) return [`${file} is in no known layer`];
  const { imports, globals } = usesOf(file, source);
  const faults = imports.flatMap((each) => {
    const fault = each.specifier.startsWith('.')
      ? fileFault(layer, posix.join(posix.dirname(file), each.specifier), each)
      : packageFault(layer, each);
    return fault ? [`${file} imports ${each.specifier}: ${fault}`] : [];
  });
  const touched = PURE.includes(layer) ? globals.filter((name) => BROWSER_GLOBALS.includes(name)) : [];
  return [...faults, ...touched.map((name) => `${file} uses ${name}: a pure folder touches no browser API`)];
}
