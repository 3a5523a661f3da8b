import {
  AccountRole,
  type Address,
  type Instruction,
  isSignerRole,
  isWritableRole,
  mergeRoles,
} from '@solana/kit';
import { leb128 } from '../programs/sleeper.ts';
import { bytes, type Part } from './bytes.ts';
import { SITE_TABLE, signAsSite } from './cast.ts';
import { TABLED } from './targets/targets.ts';

export type Draft = Readonly<{
  payer: Address;
  /** The blockhash, or the nonce's value. */
  lifetime: Uint8Array;
  instructions: readonly Instruction[];
  table: boolean;
  /** A signer that no instruction has to name. */
  witness?: Address;
  /** Whether the site's keys sign. */
  cosigned?: boolean;
}>;

const { WRITABLE_SIGNER, READONLY_SIGNER, WRITABLE, READONLY } = AccountRole;

const UNSIGNED = new Uint8Array(64);

function counted(items: readonly Part[]): Part[] {
  return [...leb128(items.length), ...items];
}

/** Kit's compiler would take longer than the transaction takes to run. */
export function writeWire({ payer, lifetime, instructions, table, witness, cosigned }: Draft): Uint8Array {
  const roles = new Map<Address, AccountRole>([[payer, WRITABLE_SIGNER]]);
  const programs = instructions.map(({ programAddress }) => programAddress);
  for (const { address, role } of instructions.flatMap(({ accounts = [] }) => accounts))
    roles.set(address, mergeRoles(role, roles.get(address) ?? role));
  if (witness) roles.set(witness, mergeRoles(READONLY_SIGNER, roles.get(witness) ?? READONLY));
  for (const program of programs) roles.set(program, roles.get(program) ?? READONLY);

  const all = [...roles];
  const isTabled = ([address, role]: [Address, AccountRole]): boolean =>
    table && !isSignerRole(role) && TABLED.includes(address);
  const [signers, watchers, written, read] = [WRITABLE_SIGNER, READONLY_SIGNER, WRITABLE, READONLY].map(
    (role) => all.filter((it) => it[1] === role && !isTabled(it)).map(([address]) => address),
  ) as [Address[], Address[], Address[], Address[]];
  const loaded = [true, false].map((writes) =>
    all.filter((it) => isTabled(it) && isWritableRole(it[1]) === writes).map(([address]) => address),
  );
  const listed = [...signers, ...watchers, ...written, ...read];
  const keys = [...listed, ...loaded.flat()];
  const lookups =
    loaded.flat().length > 0
      ? [1, SITE_TABLE, ...loaded.flatMap((it) => counted(it.map((key) => TABLED.indexOf(key))))]
      : [0];
  const signatures = signers.length + watchers.length;
  const message = bytes(
    ...(table ? [0x80] : []),
    ...[signatures, watchers.length, read.length],
    ...counted(listed),
    lifetime,
    instructions.length,
    ...instructions.flatMap(({ programAddress, accounts = [], data = [] }) => [
      keys.indexOf(programAddress),
      Uint8Array.from([
        accounts.length,
        ...accounts.map(({ address }) => keys.indexOf(address)),
        ...leb128(data.length),
      ]),
      Uint8Array.from(data),
    ]),
    ...(table ? lookups : []),
  );
  const slots = listed.slice(0, signatures).map((key) => (cosigned && signAsSite(key, message)) || UNSIGNED);
  return new Uint8Array(bytes(signatures, ...slots, message));
}
