import { AccountRole, type Address, type Instruction } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { LOOKUP_TABLE_PROGRAM_ADDRESS } from '../../localnet/chain/account-keys.ts';
import { createLookupTable, patchAccount, randomAddress } from '../../localnet/fixtures.ts';
import {
  type Attack,
  attack,
  type Chapter,
  callOf,
  type Plan,
  readonly,
  type Stage,
  signing,
  u64,
  writable,
} from './attack.ts';

const call = callOf(LOOKUP_TABLE_PROGRAM_ADDRESS);

function onTable(theft: (table: Address, stage: Stage) => Omit<Plan, 'target'>): Attack['plan'] {
  return (stage) => {
    const { address } = createLookupTable(stage.localnet, [randomAddress()], stage.user.address);
    return { target: address, ...theft(address, stage) };
  };
}

function extend(table: Address, { user, thief }: Stage, added: Address): Instruction {
  const payer = signing(thief, AccountRole.WRITABLE_SIGNER);
  return call(2, [writable(table), signing(user), payer, readonly(SYSTEM_PROGRAM_ADDRESS)], u64(1), added);
}

export const LOOKUP_TABLE: Chapter = {
  title: 'Lookup table',
  attacks: [
    attack(
      'FreezeLookupTable',
      'Ends your control, and locks its rent',
      'table.authority',
      'authority',
      onTable((table, { user }) => ({ theft: [call(1, [writable(table), signing(user)])] })),
    ),
    attack(
      'ExtendLookupTable',
      "Adds the thief's address",
      'length',
      'extended',
      onTable((table, stage) => ({ theft: [extend(table, stage, stage.thief.address)] })),
    ),
    attack(
      'ExtendLookupTable',
      'Adds another address than was shown',
      'table.entries',
      'extended',
      onTable((table, stage) => ({
        shown: [extend(table, stage, randomAddress())],
        theft: [extend(table, stage, stage.thief.address)],
      })),
    ),
    attack(
      'DeactivateLookupTable',
      'Breaks every transaction that uses it',
      'table.active',
      'deactivated',
      onTable((table, { user }) => ({ theft: [call(3, [writable(table), signing(user)])] })),
    ),
    attack(
      'CloseLookupTable',
      "Takes a deactivated table's rent",
      'balance program length table.authority',
      'loss',
      onTable((table, { localnet, user, thief }) => {
        patchAccount(localnet, table, 4, u64(1));
        return { theft: [call(4, [writable(table), signing(user), writable(thief.address)])] };
      }),
    ),
  ],
};
