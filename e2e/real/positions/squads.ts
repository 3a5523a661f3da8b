import {
  type AccountMeta,
  type Address,
  createNoopSigner,
  generateKeyPairSigner,
  type Instruction,
  isWritableRole,
} from '@solana/kit';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { accountTag } from '../../../src/solana/anchor.ts';
import { fund, putAccount, SOL } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { bytes, callsTo, derived, paying, seed, u16, u32, u64, writable } from './encode.ts';
import type { Person, Town } from './town.ts';

const call = callsTo(REAL.squads);
const pda = (...seeds: Parameters<typeof derived>[1][]): Address =>
  derived(REAL.squads, seed('multisig'), ...seeds);
/** An optional account that is left out holds the program's own address. */
const NONE = REAL.squads;
const ALL_PERMISSIONS = 7;
export const TREASURE = 500n * SOL;

export type Proposal = Readonly<{
  address: Address;
  /** Stores what is proposed. */
  store: Instruction[];
  open: Instruction;
  approve(by?: Person): Instruction;
  execute: Instruction;
}>;

export type Squads = Readonly<{
  town: Town;
  vault: Address;
  /** The vault pays. */
  pay(to: Address, lamports: bigint): Instruction;
  /** Each is the multisig’s first proposal, made by the user unless another member is named. */
  propose(instruction: Instruction, by?: Person): Proposal;
  proposeBatch(instructions: readonly Instruction[], by: Person): Proposal;
  proposeMember(key: Address, by?: Person): Proposal;
  /** For a multisig that the user controls without votes. */
  addMember(key: Address): Instruction;
  allow(
    spender: Address,
    lamports: bigint,
  ): Readonly<{ limit: Address; add: Instruction; use(to: Address, lamports: bigint): Instruction }>;
}>;

/** One instruction, signed by the vault alone, in the program's compact form. */
function compiled(
  { programAddress, accounts = [], data = new Uint8Array() }: Instruction,
  vault: Address,
): { message: Uint8Array; metas: AccountMeta[] } {
  const written = accounts.filter(({ role }) => isWritableRole(role)).map(({ address }) => address);
  const changing = [...new Set([vault, ...written])];
  const keys = [...new Set([...changing, ...accounts.map(({ address }) => address), programAddress])];
  const places = accounts.map(({ address }) => keys.indexOf(address));
  const message = bytes(
    ...[1, 1, changing.length - 1, keys.length, ...keys],
    ...[1, keys.indexOf(programAddress), places.length, ...places, u16(data.length), data, 0],
  );
  const metas = keys.map((address) =>
    changing.includes(address) ? writable(address) : { address, role: 0 },
  );
  return { message: bytes(u32(message.length), message), metas };
}

/** The user and the founder are its members. */
export async function openSquads(
  town: Town,
  { threshold = 1, vaultIndex = 0, controlled = false } = {},
): Promise<Squads> {
  const { localnet, user, founder } = town;
  const boss = founder.key.address;
  // Only Squads' own key can make this.
  const config = putAccount(localnet, {
    address: pda(seed('program_config')),
    owner: REAL.squads,
    data: bytes(accountTag('ProgramConfig'), boss, u64(0), boss, new Uint8Array(64)),
  });
  const createKey = await generateKeyPairSigner();
  const multisig = pda(seed('multisig'), createKey.address);
  const vault = pda(multisig, seed('vault'), vaultIndex);
  const members = [user, founder].map(({ key }) => bytes(key.address, ALL_PERMISSIONS));
  await town.run(founder, [
    call(
      'multisig_create_v2',
      [config, writable(boss), writable(multisig), createKey, paying(founder.key), SYSTEM],
      ...[
        controlled ? bytes(1, user.key.address) : 0,
        u16(threshold),
        u32(members.length),
        ...members,
        u32(0),
        0,
        0,
      ],
    ),
  ]);
  fund(localnet, vault, TREASURE);

  const index = u64(1);
  const stored = pda(multisig, seed('transaction'), index);
  const address = pda(multisig, seed('transaction'), index, seed('proposal'));
  const creating = ({ key }: Person, account: Address) => [
    writable(multisig),
    writable(account),
    key,
    paying(key),
    SYSTEM,
  ];
  const proposal = (by: Person, store: Instruction[], execute: Instruction, draft = 0): Proposal => ({
    address,
    store,
    open: call('proposal_create', [multisig, ...creating(by, address).slice(1)], index, draft),
    approve: ({ key } = user) => call('proposal_approve', [multisig, paying(key), writable(address)], 0),
    execute,
  });
  const execution = (metas: AccountMeta[]): Instruction =>
    call('vault_transaction_execute', [multisig, writable(address), stored, user.key, ...metas]);
  return {
    town,
    vault,
    pay: (destination, amount) =>
      getTransferSolInstruction({ source: createNoopSigner(vault), destination, amount }),
    propose(instruction, by = user) {
      const { message, metas } = compiled(instruction, vault);
      return proposal(
        by,
        [call('vault_transaction_create', creating(by, stored), vaultIndex, 0, message, 0)],
        execution(metas),
      );
    },
    proposeBatch(instructions, by) {
      const draft = proposal(by, [], execution([]), 1);
      const steps = instructions.map((instruction, at) => {
        const step = pda(multisig, seed('transaction'), index, seed('batch_transaction'), u32(at + 1));
        const accounts = [multisig, address, writable(stored), ...creating(by, step).slice(1)];
        return call('batch_add_transaction', accounts, 0, compiled(instruction, vault).message);
      });
      return {
        ...draft,
        store: [call('batch_create', creating(by, stored), vaultIndex, 0), draft.open, ...steps],
        open: call('proposal_activate', [multisig, paying(by.key), writable(address)]),
      };
    },
    proposeMember: (key, by = user) =>
      proposal(
        by,
        [call('config_transaction_create', creating(by, stored), u32(1), 0, key, ALL_PERMISSIONS, 0)],
        call('config_transaction_execute', [
          writable(multisig),
          user.key,
          writable(address),
          stored,
          paying(user.key),
          SYSTEM,
        ]),
      ),
    addMember: (key) =>
      call(
        'multisig_add_member',
        [writable(multisig), user.key, paying(user.key), SYSTEM],
        key,
        ALL_PERMISSIONS,
        0,
      ),
    allow(spender, most) {
      const limit = pda(multisig, seed('spending_limit'), spender);
      const terms = bytes(spender, vaultIndex, SYSTEM, u64(most), 1, u32(1), spender, u32(0), 0);
      return {
        limit,
        add: call(
          'multisig_add_spending_limit',
          [multisig, user.key, writable(limit), paying(user.key), SYSTEM],
          terms,
        ),
        use: (to, amount) =>
          call(
            'spending_limit_use',
            [multisig, user.key, ...[limit, vault, to].map(writable), SYSTEM, NONE, NONE, NONE, NONE],
            ...[u64(amount), 9, 0],
          ),
      };
    },
  };
}
