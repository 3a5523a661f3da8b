import {
  type AccountMeta,
  AccountRole,
  type Address,
  getTransactionDecoder,
  type Instruction,
  type ReadonlyUint8Array,
  signatureBytes,
} from '@solana/kit';
import { FailedTransactionMetadata } from 'litesvm';
import { trippedAssertion } from '../../src/lighthouse/read-trip.ts';
import type { Account } from '../../src/solana/account.ts';
import { buildTransaction, fund, putAccount, SOL } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';

// Lighthouse's instructions alone, run on accounts that are put in place by hand. No signature is checked.

export type Run = Readonly<{ outcome: 'holds' | 'trips' | 'breaks'; units: number; logs: string[] }>;

/** Pays the fee, so that no balance under test does. */
const SPONSOR = 'Sponsor111111111111111111111111111111111111' as Address;

export function place(
  localnet: Localnet,
  account: Pick<Account, 'address' | 'lamports' | 'program' | 'data'>,
): void {
  putAccount(localnet, { ...account, owner: account.program });
}

export function instructionOf(
  { program, accounts, data }: { program: Address; accounts: readonly Address[]; data: ReadonlyUint8Array },
  roles: Readonly<Record<Address, AccountRole>> = {},
): Instruction {
  const metas = accounts.map(
    (address): AccountMeta => ({ address, role: roles[address] ?? AccountRole.READONLY }),
  );
  return { programAddress: program, accounts: metas, data };
}

export function runAlone(localnet: Localnet, instructions: readonly Instruction[], units = 1_400_000): Run {
  fund(localnet, SPONSOR, SOL);
  const config = { computeUnitLimit: units };
  const wire = buildTransaction(localnet, { payer: SPONSOR, instructions, version: 1, config });
  const unsigned = getTransactionDecoder().decode(wire);
  const signatures = Object.fromEntries(
    Object.keys(unsigned.signatures).map((it) => [it, signatureBytes(new Uint8Array(64).fill(1))]),
  );
  const result = localnet.svm.sendTransaction({ ...unsigned, signatures });
  const failed = result instanceof FailedTransactionMetadata;
  const meta = failed ? result.meta() : result;
  const logs = meta.logs().length || !failed ? meta.logs() : [result.toString()];
  const code = /failed: custom program error: (0x\w+)$/.exec(logs.at(-1) ?? '')?.[1];
  const tripped = code !== undefined && trippedAssertion(Number(code)) !== null;
  const outcome = tripped ? 'trips' : failed ? 'breaks' : 'holds';
  return { outcome, units: Number(meta.computeUnitsConsumed()), logs };
}
