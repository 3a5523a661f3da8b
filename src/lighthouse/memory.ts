import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { addressBytes, deriveAddress } from '../solana/addresses.ts';
import { type Assertion, assertionOf } from './assertions.ts';
import type { Claim, Measure } from './check.ts';
import { encodeDelta, encodeMemoryClose, encodeMemoryWrite } from './codecs.ts';
import { type Call, LIGHTHOUSE, onlyAsserts } from './program.ts';
import { CLOSE_UNITS, FIRST_WRITE_UNITS, WRITE_UNITS } from './units.ts';

/** The account in which Lighthouse keeps values from the start of a transaction until its end. */
export type Memory = Readonly<{ address: Address; payer: Address; id: number; bump: number }>;

export const SLOT_BYTES = 8;
/** Wallets that add deltas of their own count from 0. */
const FIRST_ID = 128;
const SEED = Uint8Array.from('memory', (letter) => letter.charCodeAt(0));

/** A memory that the dapp's instructions cannot touch, because they do not list it. */
export function findMemory(payer: Address, isListed: (address: Address) => boolean): Memory {
  for (let id = FIRST_ID; ; id++) {
    const { address, bump } = deriveAddress(LIGHTHOUSE, [SEED, addressBytes(payer), Uint8Array.of(id)]);
    if (!isListed(address)) return { address, payer, id, bump };
  }
}

/** The memory that a MemoryWrite or a MemoryClose acts on. */
export function memoryOf(call: Call): Address | undefined {
  if (call.program !== LIGHTHOUSE || onlyAsserts(call)) return undefined;
  return call.accounts[call.data[0] === 0 ? 3 : 2];
}

/** Whether every memory is Lighthouse's alone and ends up closed, so that its rent is only borrowed. */
export function returnsMemory(instructions: readonly Call[]): boolean {
  return [...new Set(instructions.map(memoryOf))].every(
    (memory) =>
      !memory ||
      (instructions.findLast((call) => memoryOf(call) === memory)?.data[0] === 1 &&
        instructions.every(({ program, accounts }) => program === LIGHTHOUSE || !accounts.includes(memory))),
  );
}

export type Deltas<Source extends Claim> = Readonly<{
  /** To run before the dapp's instructions, in this order. */
  writes: readonly (Assertion<Source> & { readonly source: Address })[];
  /** To run after them. The last closes the memory and returns its rent. */
  checks: readonly Assertion<Source>[];
}>;

/**
 * The first write takes the highest offset, so all the rent is paid before any value is stored. The payer's
 * balance is therefore without that rent both when it is stored and when it is compared.
 */
export function deltasFor<Source extends Claim>(claims: readonly Source[], memory: Memory): Deltas<Source> {
  const slots = new Map<string, { account: Address; measure: Measure; sources: Source[] }>();
  for (const claim of claims) {
    const { account, check } = claim;
    if (check.kind !== 'delta' || !account) throw new Error(`A ${check.kind} check is no delta.`);
    const name = `${account}${JSON.stringify(check.measure)}`;
    slots.set(name, {
      account,
      measure: check.measure,
      sources: [...(slots.get(name)?.sources ?? []), claim],
    });
  }
  const writes: Deltas<Source>['writes'][number][] = [];
  const checks: Assertion<Source>[] = [];
  for (const [index, { account, measure, sources }] of [...slots.values()].entries()) {
    const offset = (slots.size - 1 - index) * SLOT_BYTES;
    const accounts = [LIGHTHOUSE, SYSTEM_PROGRAM_ADDRESS, memory.payer, memory.address, account];
    const write = assertionOf<Source>(accounts, encodeMemoryWrite(memory, offset, measure), []);
    writes.push({
      ...write,
      enforces: [sources],
      units: index === 0 ? FIRST_WRITE_UNITS : WRITE_UNITS,
      source: account,
    });
    for (const source of sources) {
      const { check } = source;
      if (check.kind !== 'delta') continue;
      checks.push(
        assertionOf([memory.address, account], encodeDelta(check, offset), [{ check, sources: [source] }]),
      );
    }
  }
  const close = assertionOf<Source>(
    [LIGHTHOUSE, memory.payer, memory.address],
    encodeMemoryClose(memory),
    [],
  );
  return { writes, checks: slots.size ? [...checks, { ...close, units: CLOSE_UNITS }] : [] };
}
