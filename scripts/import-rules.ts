import { posix } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'vite';

/** A folder imports only from the tiers below its own. */
const TIERS: readonly (readonly string[])[] = [
  ['entrypoints'],
  ['requests', 'ui', 'wallets'],
  ['protocol'],
  ['settings'],
  ['preview'],
  ['chain'],
  ['guard'],
  ['programs'],
  ['accounts'],
  ['lighthouse', 'transaction'],
  ['solana'],
];
const PURE = ['guard', 'programs', 'accounts', 'transaction', 'lighthouse', 'solana'];
/** The guard's rooms, in the order in which data passes them. Its top files hold the types that all of them share. */
const GUARD_ROOMS = ['', 'assess', 'rules', 'fit', 'describe'];
/** All that the rest may know of the engine's driver. */
const ENGINE_ENTRIES = ['preview.ts', 'types.ts', 'check-returned.ts'].map((name) => `src/preview/${name}`);
/** The parts of the protocol, beyond types, that the page script needs. They keep to its rules. */
const IN_PAGE = ['src/protocol/page-channel.ts', 'src/protocol/sign-in.ts'];
const IMPURE_PACKAGE = /^(wxt|webextension-polyfill|react|react-dom)(\/|$)/;
const BROWSER_GLOBALS = [
  ...['window', 'self', 'globalThis', 'document', 'navigator', 'location', 'browser', 'chrome'],
  ...['fetch', 'XMLHttpRequest', 'WebSocket', 'localStorage', 'sessionStorage', 'indexedDB'],
];
const TIMERS = ['setTimeout', 'setInterval'];

const NO_BROWSER = 'the engine touches no browser API';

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

function roomOf(path: string): number {
  return GUARD_ROOMS.indexOf(posix.dirname(path).split('/')[2] ?? '');
}

/** The engine's driver may wait, and so may use timers. */
function forbiddenGlobals(layer: string): readonly string[] {
  if (PURE.includes(layer)) return [...BROWSER_GLOBALS, ...TIMERS];
  return layer === 'preview' ? BROWSER_GLOBALS : [];
}

function packageFault(layer: string, { specifier, typesOnly }: Import): string | null {
  if (specifier.startsWith('@solana/web3.js')) return 'web3.js stays out of the extension';
  if (specifier.startsWith('node:')) return 'the extension does not run in Node';
  if (forbiddenGlobals(layer).length > 0 && IMPURE_PACKAGE.test(specifier)) return NO_BROWSER;
  if (layer === 'wallets' && !typesOnly) return 'the page script carries no library';
  if (layer !== 'lighthouse' && specifier === 'lighthouse-sdk')
    return 'only src/lighthouse knows the wire format';
  return null;
}

function fileFault(file: string, layer: string, target: string, { typesOnly }: Import): string | null {
  const other = layerOf(target);
  if (isTestCode(target)) return 'test code stays out of the extension';
  if (layer === 'guard' && other === layer && roomOf(target) > roomOf(file))
    return 'data passes the guard in one direction: assess, rules, fit, describe';
  if (other === layer || other === 'assets') return null;
  if (layer === 'wallets' && IN_PAGE.includes(target)) return null;
  if (layer === 'wallets' && !(other === 'protocol' && typesOnly))
    return 'src/wallets imports only protocol types';
  if (tierOf(other) <= tierOf(layer))
    return PURE.includes(layer) && !PURE.includes(other)
      ? 'a pure folder imports only pure folders'
      : `${layer} may not import from ${other}`;
  return other === 'preview' && !ENGINE_ENTRIES.includes(target)
    ? 'the engine is used through its entry'
    : null;
}

/** Tests, and what only they import. */
export function isTestCode(path: string): boolean {
  return /^e2e\/|\/testing\/|\.test(-support)?\.tsx?$/.test(path);
}

/** What one file of the extension does against the rules. `file` is its path from the root, with slashes. */
export function importFaults(file: string, source: string): string[] {
  const layer = IN_PAGE.includes(file) ? 'wallets' : layerOf(file);
  if (tierOf(layer) < 0) return [`${file} is in no known layer`];
  const { imports, globals } = usesOf(file, source);
  const faults = imports.flatMap((each) => {
    const fault = each.specifier.startsWith('.')
      ? fileFault(file, layer, posix.join(posix.dirname(file), each.specifier), each)
      : packageFault(layer, each);
    return fault ? [`${file} imports ${each.specifier}: ${fault}`] : [];
  });
  const touched = globals.filter((name) => forbiddenGlobals(layer).includes(name));
  return [...faults, ...touched.map((name) => `${file} uses ${name}: ${NO_BROWSER}`)];
}
