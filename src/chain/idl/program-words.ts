import { identifyInstructionData, parseInstructionData } from '@codama/dynamic-parsers';
import type { InstructionNode, RootNode } from '@codama/nodes';
import { getBase64Encoder, isAddress } from '@solana/kit';
import { cleanText } from '../../solana/clean-text.ts';
import { areCheap } from './cheap-types.ts';
import type { PackedIdl } from './find-idls.ts';
import { openIdl } from './open-idl.ts';

/** What a program's own IDL calls an instruction. All of it is a stranger's text, cleaned and cut short. */
export type ProgramWords = Readonly<{
  name: string;
  values: readonly (readonly [name: string, value: string])[];
  /** It has values that are not among these. */
  more: boolean;
}>;

/** One program's IDLs, and the data of its instructions in base64. */
export type IdlJob = Readonly<{ idls: readonly PackedIdl[]; calls: readonly string[] }>;

const MAX_VALUES = 6;
const NAME_LENGTH = 32;
const VALUE_LENGTH = 44;

/** `minAmountOut` as "min amount out". */
function spaced(name: string): string {
  return cleanText(
    name
      .slice(0, 200)
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
      .toLowerCase(),
    NAME_LENGTH,
  );
}

/** A structure gives one entry for each of its leaves, under the leaf's own name. */
function leavesOf(name: string, value: unknown): [string, string][] {
  if (Array.isArray(value)) {
    // Codama gives bytes as their encoding and a text.
    if (value[0] === 'base64' || value[0] === 'base16') return [[name, 'bytes']];
    return value.length === 1 ? leavesOf(name, value[0]) : [[name, `a list of ${value.length}`]];
  }
  if (typeof value === 'string')
    return [[name, isAddress(value) ? value : `“${cleanText(value, VALUE_LENGTH)}”`]];
  if (typeof value !== 'object' || value === null) return [[name, String(value)]];
  const { __option, __kind, ...fields } = value as Record<string, unknown>;
  if (__option) return __option === 'Some' ? leavesOf(name, fields.value) : [[name, 'none']];
  const inner = Object.entries(fields).flatMap(([key, field]) =>
    leavesOf(key === 'fields' ? name : key, field),
  );
  return __kind === undefined ? inner : [[name, spaced(String(__kind))], ...inner];
}

/** The values of the first `count` arguments. Null where they cannot be decoded, or not cheaply. */
function valuesOf(
  root: RootNode,
  node: InstructionNode,
  count: number,
  data: Uint8Array,
): [string, string][] | null {
  const first = node.arguments.slice(0, count);
  const program = { ...root.program, instructions: [{ ...node, arguments: first }] };
  try {
    if (
      !areCheap(
        first.map(({ type }) => type),
        program.definedTypes,
      )
    )
      return null;
    const decoded = parseInstructionData({ ...root, program }, data)?.data as Record<string, unknown>;
    return first
      .filter(({ defaultValueStrategy }) => defaultValueStrategy !== 'omitted')
      .flatMap(({ name }) => leavesOf(name, decoded[name]));
  } catch {
    return null;
  }
}

function wordsFor(root: RootNode, call: string): ProgramWords | null {
  const data = getBase64Encoder().encode(call) as Uint8Array;
  const node = identifyInstructionData(root, data)?.at(-1) as InstructionNode | undefined;
  if (!node) return null;
  const name = spaced(node.name);
  // Sites often leave off arguments that a program added later, so as many are shown as can be read. One is the tag.
  for (let count = Math.min(node.arguments.length, MAX_VALUES + 1); count >= 0; count--) {
    const values = valuesOf(root, node, count, data);
    if (!values) continue;
    const shown = values.slice(0, MAX_VALUES).map(([label, value]) => [spaced(label), value] as const);
    return { name, values: shown, more: count < node.arguments.length || shown.length < values.length };
  }
  return { name, values: [], more: true };
}

/** The words for each call, from the first IDL that knows it. An IDL that is broken in any way says nothing. */
export async function programWords({ idls, calls }: IdlJob): Promise<(ProgramWords | null)[]> {
  const readings = await Promise.all(
    idls.map((idl) =>
      openIdl(idl)
        .then((root) => calls.map((call) => wordsFor(root, call)))
        .catch(() => null),
    ),
  );
  return calls.map((_, index) => readings.map((reading) => reading?.[index]).find(Boolean) ?? null);
}
