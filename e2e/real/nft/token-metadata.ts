import {
  type Address,
  generateKeyPairSigner,
  type Instruction,
  type KeyPairSigner,
  type TransactionSigner,
} from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import {
  ASSOCIATED_TOKEN_PROGRAM_ADDRESS as ASSOCIATED,
  TOKEN_PROGRAM_ADDRESS as TOKEN,
} from '@solana-program/token';
import { INSTRUCTIONS_SYSVAR } from '../../../src/solana/well-known.ts';
import { bytes, text, u32, u64, writable } from '../../guard/attacks/attack.ts';
import { fundedSigner, runInstructions } from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { REAL } from '../load.ts';
import { callTo, derived, paying, type Slot } from './encode.ts';

const PROGRAM = REAL.token_metadata;
const call = callTo(PROGRAM);
const ONE = u64(1);
/** No data for the rule set. */
const NONE = 0;

/** The same numbers in `DelegateArgs` and `RevokeArgs`. */
export const ROLES = { sale: 1, transfer: 2, utility: 4, staking: 5, lockedTransfer: 7 };
export type Role = keyof typeof ROLES;

export type Nft = Readonly<{
  mint: Address;
  tokenOf(owner: Address): Address;
  recordOf(owner: Address): Address;
  transfer(from: Address, to: Address, authority: TransactionSigner): Instruction;
  delegate(owner: TransactionSigner, to: Address, role: Role): Instruction;
  revoke(owner: TransactionSigner, from: Address, role: Role): Instruction;
  lock(owner: Address, delegate: TransactionSigner, locked?: boolean): Instruction;
  burn(owner: Address, authority: TransactionSigner): Instruction;
}>;

/** A rule set that lets everything pass, in MessagePack: a version, the owner, a name and a map of operations. */
export async function createRuleSet(localnet: Localnet): Promise<Address> {
  const owner = await fundedSigner(localnet);
  const word = (value: string): Uint8Array => bytes(0xd9, value.length, Buffer.from(value));
  const operations = [
    ...['Owner', 'TransferDelegate'].map((it) => `Transfer:${it}`),
    ...['Transfer', 'Staking'].map((it) => `Delegate:${it}`),
  ];
  const rules = operations.flatMap((name) => [word(name), word('Pass')]);
  const key = bytes(0xdc, 0, 32, ...[...bytes(owner.address)].flatMap((byte) => [0xcc, byte]));
  const packed = bytes(0x94, 1, key, word('open'), 0x80 + operations.length, ...rules);
  const address = derived(REAL.auth_rules, Buffer.from('rule_set'), owner.address, Buffer.from('open'));
  await runInstructions(localnet, owner, [
    callTo(REAL.auth_rules)(
      [paying(owner), writable(address), SYSTEM, null],
      0,
      0,
      u32(packed.length),
      packed,
    ),
  ]);
  return address;
}

type Minting = Readonly<{
  programmable?: boolean;
  ruleSet?: Address;
  creator?: KeyPairSigner;
  /** What is done with the instructions that make it. */
  run?(localnet: Localnet, creator: KeyPairSigner, instructions: Instruction[]): Promise<unknown>;
}>;

export async function mintNft(
  localnet: Localnet,
  holder: Address,
  { programmable = true, ruleSet, run = runInstructions, ...options }: Minting = {},
): Promise<Nft> {
  const [creator, mintKey] = await Promise.all([
    options.creator ?? fundedSigner(localnet),
    generateKeyPairSigner(),
  ]);
  const mint = mintKey.address;
  const seeds = [Buffer.from('metadata'), PROGRAM, mint];
  const metadata = writable(derived(PROGRAM, ...seeds));
  const edition = derived(PROGRAM, ...seeds, Buffer.from('edition'));
  const tokenOf = (owner: Address): Address => derived(ASSOCIATED, owner, TOKEN, mint);
  const recordOf = (owner: Address): Address =>
    derived(PROGRAM, ...seeds, Buffer.from('token_record'), tokenOf(owner));
  const token = (owner: Address): Slot => writable(tokenOf(owner));
  const record = (owner: Address): Slot => (programmable ? writable(recordOf(owner)) : null);
  const programs = [SYSTEM, INSTRUCTIONS_SYSVAR, TOKEN];
  const rules = ruleSet ? [REAL.auth_rules, ruleSet] : [null, null];

  const texts = ['Lamp', 'LMP', 'https://example.invalid/1'].map(text);
  // No royalty or creators, not sold, open to changes, the standard, no collection, uses or size.
  const asset = bytes(
    ...texts,
    0,
    0,
    0,
    0,
    1,
    programmable ? 4 : 0,
    0,
    0,
    0,
    ruleSet ? bytes(1, ruleSet) : 0,
  );
  const makers = [creator, paying(creator), creator];
  const minted = [token(holder), holder, metadata, writable(edition), record(holder), writable(mint)];
  await run(localnet, creator, [
    // No decimals, and no prints.
    call([metadata, writable(edition), paying(mintKey), ...makers, ...programs], 42, 0, asset, 1, 0, 1, 0),
    call([...minted, creator, null, paying(creator), ...programs, ASSOCIATED, ...rules], 43, 0, ONE, NONE),
  ]);

  const delegation = (owner: TransactionSigner, delegate: Address): Slot[] => [
    ...[null, delegate, metadata, edition, record(owner.address), mint, token(owner.address)],
    ...[owner, paying(owner), ...programs, ...rules],
  ];
  return {
    mint,
    tokenOf,
    recordOf,
    transfer(from, to, authority) {
      const ends = [token(from), from, token(to), to, mint, metadata, edition, record(from), record(to)];
      return call(
        [...ends, authority, paying(authority), ...programs, ASSOCIATED, ...rules],
        49,
        0,
        ONE,
        NONE,
      );
    },
    delegate: (owner, to, role) =>
      call(delegation(owner, to), 44, ROLES[role], ONE, role === 'lockedTransfer' ? to : bytes(), NONE),
    revoke: (owner, from, role) => call(delegation(owner, from), 45, ROLES[role]),
    lock(owner, delegate, locked = true) {
      const item = [owner, token(owner), mint, metadata, edition, record(owner)];
      return call([delegate, ...item, paying(delegate), ...programs, ...rules], locked ? 46 : 47, 0, NONE);
    },
    burn(owner, authority) {
      const item = [metadata, writable(edition), writable(mint), token(owner), null, null, null, null];
      return call([paying(authority), null, ...item, record(owner), ...programs], 41, 0, ONE);
    },
  };
}
