import {
  type AccountMeta,
  AccountRole,
  type Address,
  getAddressDecoder,
  getAddressEncoder,
  getProgramDerivedAddress,
  type Instruction,
} from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { findAssociatedTokenPda } from '@solana-program/token';
import sha3 from 'js-sha3';
import { TOKEN_PROGRAMS } from '../../localnet/chain/token-balances.ts';
import { LIGHTHOUSE_ADDRESS } from '../load.ts';
import { getSleeperInstruction, leb128 } from '../sleeper.ts';
import { Dice } from './dice.ts';

export const FAMILIES = ['data', 'delta', 'info', 'token', 'clock', 'memory'] as const;
export type Family = (typeof FAMILIES)[number];

/** Slot, start of the epoch, epoch, leader schedule epoch and time, in the sysvar's order. */
export const CLOCK = [447_600_000n, -5n, 1_036n, 1_037n, 1_800_000_000n] as const;

export type CaseAccount = { address: Address; owner: Address; lamports: bigint; data: number[] };
export type Case = { payer: Address; memory: Address; accounts: CaseAccount[]; instructions: Instruction[] };

/** By wire type: bool, the ten integers, bytes (any length) and a key. */
const SIZES = [1, 1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 0, 32];
const BYTES = 11;
const OWNERS = [
  SYSTEM_PROGRAM_ADDRESS,
  ...TOKEN_PROGRAMS,
  ...[
    'Stake11111111111111111111111111111111111111',
    'Vote111111111111111111111111111111111111111',
    'Config1111111111111111111111111111111111111',
    'BPFLoader2111111111111111111111111111111111',
    'BPFLoaderUpgradeab1e11111111111111111111111',
  ],
] as Address[];

const toAddress = (bytes: number[]): Address => getAddressDecoder().decode(Uint8Array.from(bytes));
const keyBytes = (address: Address): number[] => [...getAddressEncoder().encode(address)];
const integer = (value: bigint | number, size: number): number[] =>
  Array.from({ length: size }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 0xffn));
const slice = ({ data }: CaseAccount, offset: number, size: number): number[] =>
  Array.from({ length: size }, (_, index) => data[offset + index] ?? 0);
const readInteger = (bytes: number[], signed: boolean): bigint => {
  const value = bytes.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n);
  return signed ? BigInt.asIntN(bytes.length * 8, value) : value;
};
const ordered = (dice: Dice, bytes: number[]): number[] => [...dice.near(bytes), dice.below(8)];
const equatable = (dice: Dice, bytes: number[]): number[] => [...dice.near(bytes), dice.below(2)];
const offsetIn = (dice: Dice, { data }: CaseAccount): number => dice.below(data.length + 1);

async function tokenLikeAccount(dice: Dice, mustBeToken: boolean): Promise<CaseAccount> {
  const owner = dice.pick(mustBeToken && !dice.oneIn(12) ? TOKEN_PROGRAMS : OWNERS);
  const data = dice.bytes(dice.oneIn(6) ? dice.pick([0, 40, 82, 120]) : dice.pick([165, 170]));
  for (const tag of [72, 109, 129].filter((offset) => offset + 4 <= data.length)) {
    data.splice(tag, 4, ...integer(dice.oneIn(20) ? 2 : dice.below(2), 4));
  }
  const account = {
    address: toAddress(dice.bytes(32)),
    owner,
    lamports: readInteger(dice.bytes(7), false),
    data,
  };
  if (!mustBeToken || dice.oneIn(2)) return account;
  const seeds = {
    mint: toAddress(slice(account, 0, 32)),
    owner: toAddress(slice(account, 32, 32)),
    tokenProgram: owner,
  };
  return { ...account, address: (await findAssociatedTokenPda(seeds))[0] };
}

function dataAssertion(dice: Dice, account: CaseAccount): number[] {
  const type = dice.below(SIZES.length);
  const offset = type === 0 && !dice.oneIn(4) ? 72 : offsetIn(dice, account);
  const actual = slice(account, offset, type === BYTES ? dice.below(40) : (SIZES[type] ?? 0));
  const comparison = type > 0 && type < BYTES ? ordered(dice, actual) : equatable(dice, actual);
  return [...leb128(offset), type, ...(type === BYTES ? leb128(actual.length) : []), ...comparison];
}

function infoAssertion(dice: Dice, account: CaseAccount): number[] {
  const field = dice.below(9);
  const number = [account.lamports, account.data.length, undefined, undefined, -1][field];
  if (number !== undefined) return [field, ...ordered(dice, integer(number, 8))];
  if (field === 2) return [field, ...equatable(dice, keyBytes(account.owner))];
  if (field < 8) return [field, dice.below(field === 3 ? 9 : 2), dice.below(2)];
  const [start, length] = [dice.below(60), dice.below(130)];
  return [
    field,
    ...dice.near(sha3.keccak256.array(slice(account, start, length))),
    ...leb128(start),
    ...leb128(length),
  ];
}

function tokenAssertion(dice: Dice, account: CaseAccount): number[] {
  const field = dice.below(9);
  const [offset, size] =
    [
      [0, 32],
      [32, 32],
      [64, 8],
      [76, 32],
      [108, 1],
      [113, 8],
      [121, 8],
      [133, 32],
    ][field] ?? [];
  if (offset === undefined || size === undefined) return [field];
  const actual = slice(account, offset, size);
  if (field < 2) return [field, ...equatable(dice, actual)];
  if (field % 2 === 0) return [field, ...ordered(dice, actual)];
  return dice.oneIn(2) ? [field, 0, dice.below(2)] : [field, 1, ...equatable(dice, actual)];
}

function deltaAssertion(dice: Dice, first: CaseAccount, second: CaseAccount): number[] {
  const [from, to] = [offsetIn(dice, first), offsetIn(dice, second)];
  if (dice.oneIn(3)) {
    const field = dice.below(4);
    const now = [second.lamports, BigInt(second.data.length), 0n, 2n ** 64n - 1n][field] ?? 0n;
    const change = integer(now - readInteger(slice(first, from, 8), false), 16);
    return [0, ...leb128(from), field, ...(field === 2 ? [dice.below(2)] : ordered(dice, change))];
  }
  const type = dice.below(9);
  const head = [1, ...leb128(from), ...leb128(to), type];
  if (type === 8) return [...head, dice.below(5), 0, dice.below(2)];
  const size = SIZES[type + 1] ?? 0;
  const read = (account: CaseAccount, offset: number): bigint =>
    readInteger(slice(account, offset, size), type % 2 === 1);
  return [...head, ...ordered(dice, integer(read(second, to) - read(first, from), size * 2))];
}

function clockAssertion(dice: Dice): number[] {
  const field = dice.below(CLOCK.length);
  return [field, ...ordered(dice, integer(CLOCK[field] ?? 0n, 8))];
}

function memorySource(dice: Dice, source: CaseAccount): number[] {
  const from = dice.pick([0, 0, 1, 1, 2, 3]);
  if (from === 0) return [from, ...integer(offsetIn(dice, source), 2), ...integer(dice.below(33), 2)];
  if (from !== 2) return [from, dice.below(from === 1 ? 6 : 5)];
  const type = dice.below(SIZES.length);
  return [from, type, ...(type === BYTES ? [3, ...dice.bytes(3)] : dice.bytes(SIZES[type] ?? 0))];
}

/** One in five instructions is cut short, lengthened or changed, or loses an account or a role. */
function instruction(dice: Dice, data: number[], accounts: AccountMeta[]): Instruction {
  const harm = dice.below(25);
  if (harm === 0) data.length = dice.below(data.length);
  if (harm === 1) data.push(...dice.bytes(3));
  // The first two bytes are spared: they could name an instruction or a log level that the stand-in lacks.
  if (harm === 2 && data.length > 2)
    data[2 + dice.below(data.length - 2)] = dice.pick([2, 9, 13, 0x80, 0xff]);
  if (harm === 3) accounts.splice(dice.below(accounts.length + 1), dice.pick([1, 5]));
  const metas =
    harm === 4 ? accounts.map(({ address }) => ({ address, role: AccountRole.READONLY })) : accounts;
  return { programAddress: LIGHTHOUSE_ADDRESS, accounts: metas, data: Uint8Array.from(data) };
}

export async function generateCase(family: Family, index: number): Promise<Case> {
  const dice = new Dice(`${family}/${index}`);
  const payer = toAddress(dice.bytes(32));
  const [first, second] = [
    await tokenLikeAccount(dice, family === 'token'),
    await tokenLikeAccount(dice, false),
  ];
  const id = dice.below(256);
  const seeds = ['memory', getAddressEncoder().encode(payer), Uint8Array.of(id)];
  const [memory, bump] = await getProgramDerivedAddress({ programAddress: LIGHTHOUSE_ADDRESS, seeds });
  const accounts = [first, second];
  const readonly = (address: Address): AccountMeta => ({ address, role: AccountRole.READONLY });
  const logLevel = dice.oneIn(40) ? 7 : dice.pick([0, 1, 4, 4, 4]);

  const oneOrMany = (
    kind: number,
    assertion: (dice: Dice, account: CaseAccount) => number[],
  ): Instruction[] => {
    const many = Array.from({ length: dice.below(5) }, () => assertion(dice, first));
    const data = dice.oneIn(2)
      ? [kind, logLevel, ...assertion(dice, first)]
      : [kind + 1, logLevel, many.length, ...many.flat()];
    return [
      instruction(dice, data, [
        { address: first.address, role: dice.pick([AccountRole.READONLY, AccountRole.WRITABLE]) },
      ]),
    ];
  };

  const useMemory = (): Instruction[] => {
    // Anyone can send lamports to the address before it is made.
    if (dice.oneIn(4))
      accounts.push({
        address: memory,
        owner: SYSTEM_PROGRAM_ADDRESS,
        lamports: dice.pick([700_000n, 5_000_000n]),
        data: [],
      });
    const owned = [
      { address: payer, role: AccountRole.WRITABLE_SIGNER },
      { address: memory, role: AccountRole.WRITABLE },
    ];
    const program = readonly(LIGHTHOUSE_ADDRESS);
    const seed = (): number[] => [id, dice.oneIn(30) ? bump - 1 : bump];
    const write = (): Instruction =>
      instruction(
        dice,
        [0, ...seed(), ...leb128(dice.oneIn(40) ? 11_000 : dice.below(24)), ...memorySource(dice, first)],
        [
          program,
          readonly(SYSTEM_PROGRAM_ADDRESS),
          ...owned,
          readonly(dice.oneIn(5) ? payer : first.address),
        ],
      );
    const steps = Array.from({ length: dice.pick([0, 1, 1, 1, 2, 2, 3]) }, write);
    if (steps.length === 0 || dice.oneIn(3))
      steps.push(instruction(dice, [1, ...seed()], [program, ...owned]));
    if (dice.oneIn(8)) steps.push(write());
    return dice.oneIn(20) ? [getSleeperInstruction({ flag: second.address, always: steps })] : steps;
  };

  const instructions = {
    data: () => oneOrMany(2, dataAssertion),
    info: () => oneOrMany(5, infoAssertion),
    token: () => oneOrMany(9, tokenAssertion),
    clock: () => [instruction(dice, [15, logLevel, ...clockAssertion(dice)], [])],
    delta: () => [
      instruction(
        dice,
        [4, logLevel, ...deltaAssertion(dice, first, second)],
        accounts.map(({ address }) => readonly(address)),
      ),
    ],
    memory: useMemory,
  }[family]();
  return { payer, memory, accounts, instructions };
}
