import { type Address, generateKeyPairSigner, type Instruction, type TransactionSigner } from '@solana/kit';
import { getCreateAccountInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { anchorTag } from '../../../src/solana/anchor.ts';
import { INSTRUCTIONS_SYSVAR } from '../../../src/solana/well-known.ts';
import { bytes, text, u32, u64, writable } from '../../guard/attacks/attack.ts';
import { fundedSigner, runInstructions, SOL } from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { REAL } from '../load.ts';
import { createCollection } from './core.ts';
import { callTo, derived, list, paying } from './encode.ts';

const [MACHINE, GUARD] = [REAL.core_candy_machine, REAL.core_candy_guard];
const SLOT_HASHES = 'SysvarS1otHashes111111111111111111111111111' as Address;
/** Of very different lengths, so that each mint lies differently in its account. */
const NAMES = ['1', 'The Very Long Brass Lamp', 'Oil 33', 'Lantern number 4'];

export const PRICE = SOL;
export const TAX = SOL / 100n;

export type CandyMachine = Readonly<{
  address: Address;
  mint(minter: TransactionSigner, asset: TransactionSigner): Instruction;
}>;

/** It sells four assets in order, and has a bot tax. */
export async function openCandyMachine(
  localnet: Localnet,
  { lastInstruction, opensAt = 0n }: Readonly<{ lastInstruction: boolean; opensAt?: bigint }>,
): Promise<CandyMachine> {
  const creator = await fundedSigner(localnet);
  const [machine, collection] = await Promise.all([generateKeyPairSigner(), generateKeyPairSigner()]);
  const { address } = machine;
  const authority = writable(derived(MACHINE, Buffer.from('candy_machine'), address));
  const guard = derived(GUARD, Buffer.from('candy_guard'), address);
  const programs = [REAL.core, SYSTEM, INSTRUCTIONS_SYSVAR];
  const space = 2_000n;
  const lamports = localnet.svm.minimumBalanceForRentExemption(space);
  const lines = bytes(1, text(''), u32(32), text('https://example.invalid/'), u32(8), 1);
  await runInstructions(localnet, creator, [
    createCollection(collection, creator),
    getCreateAccountInstruction({
      payer: creator,
      newAccount: machine,
      space,
      lamports,
      programAddress: MACHINE,
    }),
    callTo(MACHINE)(
      [
        writable(address),
        authority,
        creator,
        paying(creator),
        paying(collection),
        paying(creator),
        ...programs,
      ],
      anchorTag('initialize'),
      ...[u64(NAMES.length), u64(0), 1, lines, 0],
    ),
  ]);
  // A mask of the guards that are on (the tax, a price, a start), each one's settings, and no groups.
  const guards = bytes(
    u64(0b1011),
    u64(TAX),
    Number(lastInstruction),
    u64(PRICE),
    creator.address,
    u64(opensAt),
    u32(0),
  );
  const items = list(NAMES.map((name, index) => bytes(text(name), text(`${index}.json`))));
  await runInstructions(localnet, creator, [
    callTo(MACHINE)([writable(address), creator], anchorTag('add_config_lines'), u32(0), items),
    callTo(GUARD)(
      [writable(guard), machine, creator, paying(creator), SYSTEM],
      anchorTag('initialize'),
      u32(guards.length),
      guards,
    ),
    callTo(GUARD)([guard, creator, writable(address), MACHINE, creator], anchorTag('wrap')),
  ]);
  return {
    address,
    mint(minter, asset) {
      const buyer = [paying(minter), paying(minter), null, paying(asset), writable(collection.address)];
      const slots = [guard, MACHINE, writable(address), authority, ...buyer, ...programs, SLOT_HASHES];
      return callTo(GUARD)([...slots, writable(creator.address)], anchorTag('mint_v1'), u32(0), 0);
    },
  };
}
