import { PROGRAMS } from './list.ts';

export type ProgramName = Readonly<{ name: string; builtIn: boolean }>;

/** Plain data, which the build writes out in place of this file: a page that names a program loads no reader. */
export const PROGRAM_NAMES: ReadonlyMap<string, ProgramName> = new Map(
  PROGRAMS.flatMap(({ addresses, name, known }) =>
    addresses.map((address) => [address, { name, builtIn: known === 'built-in' }]),
  ),
);
