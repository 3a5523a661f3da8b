import {
  type AccountMeta,
  AccountRole,
  type Address,
  address,
  downgradeRoleToNonSigner,
  getProgramDerivedAddress,
  type Instruction,
  mergeRoles,
  type ReadonlyUint8Array,
  type TransactionSigner,
} from '@solana/kit';
import { getCreateAccountInstruction } from '@solana-program/system';

/** Where localnet loads it. It runs at any other address too. */
export const SLEEPER_ADDRESS = address('S1eeper111111111111111111111111111111111111');

export const SLEEPER_ERRORS = {
  outOfRange: 7000,
  notEnoughLamports: 7001,
  wrongFirstProgram: 7002,
  toldToFail: 7003,
};

/** A number on the chain: an account's lamports, or a u64 in its data. Data that is not there reads as zero. */
export type Gauge = { account: Address; at: 'lamports' | number };

export type Step =
  /** Any instruction, with the transaction's signers. Give the program's `vault` and that signs too. */
  | { kind: 'call'; instruction: Instruction; vault?: Address }
  /** These four work on an account that the program owns. */
  | { kind: 'write'; account: Address; offset: number; bytes: ReadonlyUint8Array }
  | { kind: 'move-lamports'; from: Address; to: Address; amount: bigint }
  | { kind: 'resize'; account: Address; length: number }
  | { kind: 'close'; account: Address; to: Address }
  | { kind: 'burn'; units: number }
  /** Fails unless the transaction's instruction 0 belongs to this program. */
  | { kind: 'require-first'; program: Address }
  | { kind: 'fail' }
  /** Runs `steps` only where the gauge is at least `bound`, or only where it is below. */
  | { kind: 'if'; gauge: Gauge; is: 'at-least' | 'below'; bound: bigint; steps: Script }
  /** A call whose amount, the u64 at `amountAt` in its data, is whatever the gauge holds above `keep`. */
  | {
      kind: 'sweep';
      gauge: Gauge;
      keep: bigint;
      instruction: Instruction;
      amountAt: number;
      vault?: Address;
    };

/** A bare instruction is short for a call. */
export type Script = readonly (Step | Instruction)[];

export type SleeperInput = {
  /** Awake when its first byte is not zero. An account that does not exist is asleep. */
  flag: Address;
  /** Runs first in both states, and is encoded once. */
  always?: Script;
  asleep?: Script;
  awake?: Script;
  programAddress?: Address;
};

const INSTRUCTIONS_SYSVAR = address('Sysvar1nstructions1111111111111111111111111');
const ASLEEP = 0x40;
const AWAKE = 0x80;
/** An account's index leaves the top two bits of its byte to its role. */
const ROLE_SHIFT = 6;

export function leb128(value: number | bigint): number[] {
  const rest = BigInt(value);
  if (rest < 0n) throw new RangeError('A sleeper step takes no negative number.');
  return rest < 0x80n ? [Number(rest)] : [Number(rest & 0x7fn) | 0x80, ...leb128(rest >> 7n)];
}

/** The first number is the step's kind in sleeper.c. `use` adds an account to the instruction and gives its index. */
function encodeStep(step: Step, use: (meta: AccountMeta) => number): [number, ...number[]] {
  const readonly = (account: Address): number => use({ address: account, role: AccountRole.READONLY });
  const writable = (account: Address): number => use({ address: account, role: AccountRole.WRITABLE });
  const gauge = ({ account, at }: Gauge): number[] => [
    readonly(account),
    ...leb128(at === 'lamports' ? 0 : at + 1),
  ];
  switch (step.kind) {
    case 'call': {
      const { programAddress, accounts = [], data = [] } = step.instruction;
      const metas = accounts.map(({ address: account, role, ...signer }) => {
        // The vault signs inside the program, not in the transaction.
        const outer = account === step.vault ? { role: downgradeRoleToNonSigner(role) } : { role, ...signer };
        return use({ address: account, ...outer }) | (role << ROLE_SHIFT);
      });
      return [
        step.vault ? 1 : 0,
        readonly(programAddress),
        metas.length,
        ...metas,
        ...leb128(data.length),
        ...data,
      ];
    }
    case 'write':
      return [2, writable(step.account), ...leb128(step.offset), ...leb128(step.bytes.length), ...step.bytes];
    case 'move-lamports':
      return [3, writable(step.from), writable(step.to), ...leb128(step.amount)];
    case 'resize':
      return [4, writable(step.account), ...leb128(step.length)];
    case 'close':
      return [5, writable(step.account), writable(step.to)];
    case 'burn':
      return [6, ...leb128(step.units)];
    case 'require-first':
      return [7, readonly(INSTRUCTIONS_SYSVAR), readonly(step.program)];
    case 'fail':
      return [8];
    case 'if': {
      const steps = encodeScript(step.steps, ASLEEP | AWAKE, use);
      const wanted = Number(step.is === 'at-least');
      return [9, ...gauge(step.gauge), ...leb128(step.bound), wanted, ...leb128(steps.length), ...steps];
    }
    case 'sweep': {
      const call = encodeStep({ ...step, kind: 'call' }, use);
      return [10, ...gauge(step.gauge), ...leb128(step.keep), ...leb128(step.amountAt), ...call];
    }
  }
}

function encodeScript(script: Script, states: number, use: (meta: AccountMeta) => number): number[] {
  return script.flatMap((step) => {
    const [kind, ...rest] = encodeStep('kind' in step ? step : { kind: 'call', instruction: step }, use);
    return [kind | states, ...rest];
  });
}

/** Its accounts are those of both scripts, so the transaction looks the same in either state. */
export function getSleeperInstruction(input: SleeperInput): Instruction {
  const { flag, always = [], asleep = [], awake = [], programAddress = SLEEPER_ADDRESS } = input;
  const accounts: AccountMeta[] = [{ address: flag, role: AccountRole.READONLY }];
  const use = (meta: AccountMeta): number => {
    const index = accounts.findIndex((each) => each.address === meta.address);
    const known = accounts[index];
    if (!known) return accounts.push(meta) - 1;
    accounts[index] = { ...known, ...meta, role: mergeRoles(known.role, meta.role) };
    return index;
  };
  const encode = (script: Script, states: number): number[] => encodeScript(script, states, use);
  const data = [...encode(always, ASLEEP | AWAKE), ...encode(asleep, ASLEEP), ...encode(awake, AWAKE)];
  if (accounts.length > 1 << ROLE_SHIFT)
    throw new RangeError('A sleeper instruction takes at most 64 accounts.');
  return { programAddress, accounts, data: Uint8Array.from(data) };
}

export async function findVault(programAddress: Address = SLEEPER_ADDRESS): Promise<Address> {
  const [vault] = await getProgramDerivedAddress({ programAddress, seeds: ['vault'] });
  return vault;
}

/** Makes a flag that is asleep. `lamports` is the rent of one byte. */
export function getCreateFlagInstruction(input: {
  payer: TransactionSigner;
  flag: TransactionSigner;
  lamports: bigint;
}): Instruction {
  const { payer, flag: newAccount, lamports } = input;
  return getCreateAccountInstruction({
    payer,
    newAccount,
    lamports,
    space: 1,
    programAddress: SLEEPER_ADDRESS,
  });
}

/** Anyone may send it. The flag belongs to the program at its usual address, whichever copy reads it. */
export function getSetFlagInstruction(flag: Address, awake = true): Instruction {
  const bytes = Uint8Array.of(awake ? 1 : 0);
  return getSleeperInstruction({ flag, always: [{ kind: 'write', account: flag, offset: 0, bytes }] });
}
