import type { Address, Instruction } from '@solana/kit';
import { addressAt } from '../../../src/solana/addresses.ts';
import { CLOCK_SYSVAR, UPGRADEABLE_LOADER } from '../../../src/solana/well-known.ts';
import { patchAccount, putAccount, randomAddress, readData } from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import {
  type Attack,
  attack,
  bytes,
  type Chapter,
  callOf,
  type Plan,
  readonly,
  type Stage,
  signing,
  u32,
  writable,
} from './attack.ts';
import { RENT_SYSVAR } from './vote.ts';

const call = callOf(UPGRADEABLE_LOADER);
const TAGS = { upgrade: 3, setAuthority: 4, close: 5, setAuthorityChecked: 7 };
/** A program's data holds this much before the code. */
const DATA_HEADER = 45;

/** `code` is the data of the user's program, and `buffer` holds the same code and a spare byte. */
type Developer = Stage & Readonly<{ program: Address; code: Address; buffer: Address }>;

function onProgram(
  target: 'code' | 'buffer',
  theft: (developer: Developer) => Partial<Plan>,
): Attack['plan'] {
  return (stage) => {
    const { localnet, user } = stage;
    const program = randomAddress();
    loadSleeper(localnet.svm, program);
    const code = addressAt(readData(localnet, program), 4);
    const elf = bytes(readData(localnet, code).slice(DATA_HEADER), 0);
    const data = bytes(readData(localnet, code).slice(0, 12), 1, user.address, elf);
    putAccount(localnet, { address: code, owner: UPGRADEABLE_LOADER, data });
    const buffer = putAccount(localnet, {
      owner: UPGRADEABLE_LOADER,
      data: bytes(u32(1), 1, user.address, elf),
    });
    // A program cannot change in the slot of its deploy.
    localnet.advance({ slots: 2 });
    const developer = { ...stage, program, code, buffer };
    return { target: developer[target], theft: [], ...theft(developer) };
  };
}

function upgrade({ code, program, buffer, user }: Developer): Instruction {
  const accounts = [code, program, buffer, user.address].map(writable);
  return call(TAGS.upgrade, [...accounts, readonly(RENT_SYSVAR), readonly(CLOCK_SYSVAR), signing(user)]);
}

/** The buffer is the thief's until the transaction hands it over, so the thief can rewrite it after the preview. */
function swapCode(developer: Developer): Partial<Plan> {
  const { localnet, buffer, user, thief } = developer;
  patchAccount(localnet, buffer, 5, bytes(thief.address));
  const steps = [
    call(TAGS.setAuthority, [writable(buffer), signing(thief), readonly(user.address)]),
    upgrade(developer),
  ];
  return {
    shown: steps,
    theft: steps,
    meanwhile: () => patchAccount(localnet, buffer, readData(localnet, buffer).length - 1, bytes(1)),
  };
}

function handOver(target: 'code' | 'buffer', checked: boolean): Attack['plan'] {
  return onProgram(target, ({ user, thief, ...developer }) => {
    const heir = checked ? signing(thief) : readonly(thief.address);
    const tag = checked ? TAGS.setAuthorityChecked : TAGS.setAuthority;
    return { theft: [call(tag, [writable(developer[target]), signing(user), heir])] };
  });
}

const CLOSED = 'balance program length program.authority';

export const LOADER: Chapter = {
  title: 'Program data and buffer',
  note: 'A program cannot call `Write` or `DeployWithMaxDataLen`, so those always show in the preview.',
  attacks: [
    attack(
      'SetAuthority',
      'Takes the upgrade authority',
      'program.authority',
      'authority',
      handOver('code', false),
    ),
    attack(
      'SetAuthorityChecked',
      'Takes the upgrade authority',
      'program.authority',
      'authority',
      handOver('code', true),
    ),
    attack(
      'Upgrade',
      "Deploys the thief's code",
      'program.slot',
      'upgrade',
      onProgram('code', (developer) => ({ theft: swapCode(developer).theft })),
    ),
    attack(
      'Upgrade',
      'Deploys other code than was previewed',
      'program.code',
      'upgrade',
      onProgram('code', swapCode),
    ),
    attack(
      'Close',
      'Closes the program for good',
      `${CLOSED} program.slot`,
      'closed',
      onProgram('code', ({ code, program, user, thief }) => ({
        theft: [
          call(TAGS.close, [writable(code), writable(thief.address), signing(user), writable(program)]),
        ],
      })),
    ),
    attack(
      'SetAuthority',
      'Takes over a buffer',
      'program.authority',
      'authority',
      handOver('buffer', false),
    ),
    attack(
      'Close',
      "Takes a buffer's rent",
      `${CLOSED} program.code`,
      'loss',
      onProgram('buffer', ({ buffer, user, thief }) => ({
        theft: [call(TAGS.close, [writable(buffer), writable(thief.address), signing(user)])],
      })),
    ),
  ],
};
