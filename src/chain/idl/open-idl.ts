import {
  type DefinedTypeNode,
  enumStructVariantTypeNode,
  type RootNode,
  structTypeNode,
} from '@codama/nodes';
import { type AnchorIdl, rootNodeFromAnchorWithoutDefaultVisitor } from '@codama/nodes-from-anchor';
import * as v from 'valibot';
import type { PackedIdl } from './find-idls.ts';

/** A few kilobytes can inflate to gigabytes, so inflating stops here. */
export const MAX_IDL_BYTES = 2 * 1024 * 1024;

const items = v.optional(v.array(v.looseObject({})), []);
const anchorIdl = v.looseObject({ instructions: items, types: items });
const codamaIdl = v.looseObject({ kind: v.literal('rootNode'), standard: v.literal('codama') });

async function textOf({ bytes, compression }: PackedIdl): Promise<string> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_IDL_BYTES) throw new Error('The IDL is too large.');
      controller.enqueue(chunk);
    },
  });
  const plain = compression ? packed.pipeThrough(new DecompressionStream(compression)) : packed;
  return new Response(plain.pipeThrough(limit)).text();
}

/**
 * Keeps only what decodes an instruction's data. The rest is where most conversions fail. Generic types go too,
 * since each can double the one before it: an argument of such a type is then not shown.
 */
function fromAnchor(json: unknown): RootNode {
  const { instructions, types, ...rest } = v.parse(anchorIdl, json);
  const kept = {
    ...rest,
    instructions: instructions.map((instruction) => ({ ...instruction, accounts: [] })),
    types: types.filter((type) => !('generics' in type)),
    accounts: [],
    errors: [],
  };
  const plain = JSON.stringify(kept, (key, value) => (key === 'generics' ? undefined : value));
  return rootNodeFromAnchorWithoutDefaultVisitor(JSON.parse(plain) as AnchorIdl);
}

/** Codama decodes a plain choice as its number. As a structure of no fields, the same byte gives its name. */
function withNamedChoices(defined: DefinedTypeNode): DefinedTypeNode {
  if (defined.type.kind !== 'enumTypeNode') return defined;
  const variants = defined.type.variants.map((variant) =>
    variant.kind === 'enumEmptyVariantTypeNode'
      ? enumStructVariantTypeNode(variant.name, structTypeNode([]), variant.discriminator)
      : variant,
  );
  return { ...defined, type: { ...defined.type, variants } };
}

/** Throws for whatever is not an Anchor or a Codama IDL of a sensible size. */
export async function openIdl(packed: PackedIdl): Promise<RootNode> {
  const json: unknown = JSON.parse(await textOf(packed));
  const root = v.is(codamaIdl, json) ? (json as unknown as RootNode) : fromAnchor(json);
  return {
    ...root,
    program: { ...root.program, definedTypes: root.program.definedTypes.map(withNamedChoices) },
  };
}
