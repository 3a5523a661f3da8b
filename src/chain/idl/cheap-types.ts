import type { DefinedTypeNode, TypeNode } from '@codama/nodes';

/** Types to look at for one instruction. A type that holds itself, or doubles at each step, runs out of them. */
const MAX_STEPS = 4_000;
/** More than any transaction holds. */
const MAX_BYTES = 4_096;

/**
 * Whether decoding is bound by the length of the data: every turn of every loop takes a byte. Otherwise four bytes
 * could ask for four billion empty items. A kind of type that is not named here is not decoded.
 */
export function areCheap(types: readonly TypeNode[], defined: readonly DefinedTypeNode[]): boolean {
  const byName = new Map(defined.map(({ name, type }) => [name, type]));
  let steps = 0;
  const total = (parts: readonly TypeNode[]): number =>
    parts.reduce((sum, part) => sum + leastBytes(part), 0);

  /** NaN for a type that is refused, which carries through every sum. */
  function leastBytes(type: TypeNode | undefined): number {
    if (++steps > MAX_STEPS) return Number.NaN;
    switch (type?.kind) {
      case 'numberTypeNode':
      case 'booleanTypeNode':
      case 'publicKeyTypeNode':
        return 1;
      case 'stringTypeNode':
      case 'bytesTypeNode':
        return 0;
      case 'amountTypeNode':
      case 'solAmountTypeNode':
      case 'dateTimeTypeNode':
        return leastBytes(type.number);
      case 'definedTypeLinkNode':
        return leastBytes(byName.get(type.name));
      case 'fixedSizeTypeNode':
        return type.size <= MAX_BYTES ? Math.max(type.size, 0 * leastBytes(type.type)) : Number.NaN;
      case 'sizePrefixTypeNode':
        return total([type.prefix, type.type]);
      case 'optionTypeNode':
        return total([type.prefix, type.item]);
      case 'tupleTypeNode':
        return total(type.items);
      case 'structTypeNode':
        return total(type.fields.map((field) => field.type));
      case 'enumTypeNode':
        return total([
          type.size,
          ...type.variants.flatMap((it) => ('struct' in it ? it.struct : 'tuple' in it ? it.tuple : [])),
        ]);
      case 'arrayTypeNode': {
        const item = leastBytes(type.item);
        if (!(item > 0)) return Number.NaN;
        // A list with a prefix counts for nothing: where the data has ended, its decoder takes it for empty.
        return type.count.kind === 'fixedCountNode' ? item * type.count.value : 0;
      }
      default:
        return Number.NaN;
    }
  }
  return !Number.isNaN(total(types));
}
