import { type Address, createNoopSigner, type Instruction } from '@solana/kit';
import { getTransferInstruction } from '@solana-program/token';
import { signing } from '../../guard/attacks/attack.ts';
import { createFlag, createTokenAccount, putAccount } from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import { findVault, getSleeperInstruction, type Script, type Step } from '../../programs/sleeper.ts';
import { bytes } from './encode.ts';
import { type Purse, TOKEN, type Town } from './town.ts';

type Part = Parameters<typeof bytes>[number];

/** Stands in for a program whose binary is not at hand: a sleeper at its address, which does whatever a test says. */
export type Puppet = Readonly<{
  program: Address;
  /** Holds token A. */
  vault: Purse;
  /** One of its accounts: zeros, with these fields at their offsets. */
  put(size: number, fields: Readonly<Record<number, Part>>): Address;
  /** An instruction that gets the user's signature, and lists these accounts besides. */
  call(steps: Script, ...listed: Address[]): Instruction;
  pays(to: Purse, amount: bigint): Step;
}>;

export function write(account: Address, offset: number, ...parts: Part[]): Step {
  return { kind: 'write', account, offset, bytes: bytes(...parts) };
}

export async function openPuppet({ localnet, mints, user }: Town, program: Address): Promise<Puppet> {
  loadSleeper(localnet.svm, program);
  localnet.advance({ slots: 1 });
  const [owner, flag] = [await findVault(program), createFlag(localnet)];
  const a = await createTokenAccount(localnet, { mint: mints.a, owner, amount: 1_000_000n * TOKEN });
  return {
    program,
    vault: { a, b: a },
    put(size, fields) {
      const data = new Uint8Array(size);
      for (const [offset, part] of Object.entries(fields)) data.set(bytes(part), Number(offset));
      return putAccount(localnet, { owner: program, data });
    },
    call(always, ...listed) {
      const { accounts = [], ...rest } = getSleeperInstruction({ flag, always, programAddress: program });
      return {
        ...rest,
        accounts: [...accounts, signing(user.key), ...listed.map((address) => ({ address, role: 0 }))],
      };
    },
    pays: (to, amount) => ({
      kind: 'call',
      vault: owner,
      instruction: getTransferInstruction({
        source: a,
        destination: to.a,
        authority: createNoopSigner(owner),
        amount,
      }),
    }),
  };
}
