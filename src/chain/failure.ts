import type { Failure } from '../guard/simulation.ts';

/** Agave's names are plain identifiers. Anything else is not shown. */
const NAME = /^\w{1,64}$/;

/** Serde writes a variant as its name, or as an object with its name as the only key. */
function variantOf(value: unknown): readonly [name: string, content: unknown] {
  const [name, content] =
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? (Object.entries(value)[0] ?? [])
      : [value];
  return typeof name === 'string' && NAME.test(name) ? [name, content] : ['UnknownError', undefined];
}

function numberOf(value: unknown): number | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

/** Reads a node's `err`. One that it cannot read is still a failure, named `UnknownError`. */
export function failureOf(err: unknown): Failure {
  const [name, content] = variantOf(err);
  if (name !== 'InstructionError' || !Array.isArray(content)) return { name };
  const instruction = numberOf(content[0]);
  const [cause, detail] = variantOf(content[1]);
  const code = cause === 'Custom' ? numberOf(detail) : undefined;
  return {
    name: cause,
    ...(instruction !== undefined && { instruction }),
    ...(code !== undefined && { code }),
  };
}
