import { createNoopSigner } from '@solana/kit';
import * as stake from '@solana-program/stake';
import * as system from '@solana-program/system';
import * as token from '@solana-program/token-2022';
import { expect, test } from 'vitest';
import { bytes, callOf, readonly, u32, u64 } from '../../e2e/guard/attacks/attack.ts';
import { randomAddress } from '../../e2e/localnet/fixtures.ts';
import { parseJson, stringifyJson } from '../../e2e/localnet/rpc/json.ts';
import { parseInstruction } from '../../e2e/localnet/rpc/parse-instruction.ts';
import { VOTE_PROGRAM } from '../solana/well-known.ts';
import { readParsedCall, unreadCall } from './parsed-call.ts';

const SYSTEM = system.SYSTEM_PROGRAM_ADDRESS;
const TOKEN = token.TOKEN_2022_PROGRAM_ADDRESS;
const MAX = 2n ** 64n - 1n;
/** A NUL and a character of two bytes are both allowed in a seed. */
const SEED = 'é\0x';
const address = randomAddress();
const addresses = (count) => Array.from({ length: count }, () => readonly(randomAddress()));

const VALUES = {
  ...Object.fromEntries(
    'lamports amount withdrawAmount args fee space epoch'.split(' ').map((name) => [name, MAX]),
  ),
  ...Object.fromEntries('seed fromSeed authoritySeed'.split(' ').map((name) => [name, SEED])),
  decimals: 6,
  stakeAuthorize: 1,
  authorityType: 2,
  unixTimestamp: -5n,
};

/** The program's own client builds it, with a different address in every place that `given` leaves open. */
function built(client, name, given = {}) {
  const build = client[`get${name}Instruction`];
  const input = { ...VALUES, ...given };
  for (const [, field] of build.toString().matchAll(/input\.(\w+)/g))
    if (!(field in input) && field !== 'multiSigners') input[field] = createNoopSigner(randomAddress());
  return [name, build(input)];
}

const base = createNoopSigner(randomAddress());
const owned = {
  programAddress: address,
  fromOwner: address,
  authorityOwner: address,
  base: base.address,
  baseAccount: base,
};
const multisig = (role) => ({ [role]: address, multiSigners: [base, createNoopSigner(randomAddress())] });
const byTag =
  (name, program) =>
  (tag, count, ...data) => [`${name} instruction ${tag}`, callOf(program)(tag, addresses(count), ...data)];
const vote = byTag('vote', VOTE_PROGRAM);
const staking = byTag('stake', stake.STAKE_PROGRAM_ADDRESS);
const seed = bytes(u64(4), Buffer.from(SEED));
const BLS_VOTER = bytes(u32(2), new Uint8Array(144).fill(7));

function batchOf(...parts) {
  const data = bytes(255, ...parts.flatMap((part) => [part.accounts.length, part.data.length, part.data]));
  return { programAddress: TOKEN, accounts: parts.flatMap(({ accounts }) => accounts), data };
}

function throughNode({ programAddress, accounts, data }) {
  const reply = parseInstruction(
    programAddress,
    accounts.map((it) => it.address),
    Buffer.from(data),
  );
  return readParsedCall(programAddress, parseJson(stringifyJson(reply)).parsed);
}

const all = (client, names, given) => names.split(' ').map((name) => built(client, name, given));

test.each([
  ...all(
    system,
    'CreateAccount Assign TransferSol CreateAccountWithSeed AdvanceNonceAccount WithdrawNonceAccount Allocate AllocateWithSeed AssignWithSeed TransferSolWithSeed UpgradeNonceAccount CreateAccountAllowPrefund',
    owned,
  ),
  built(system, 'CreateAccountAllowPrefund', { ...owned, lamports: 0n, payer: undefined }),
  built(system, 'InitializeNonceAccount', { nonceAuthority: address }),
  built(system, 'AuthorizeNonceAccount', { newNonceAuthority: address }),
  ...all(stake, 'Split AuthorizeChecked SetLockupChecked DeactivateDelinquent MoveStake MoveLamports'),
  ...all(stake, 'Authorize AuthorizeWithSeed AuthorizeCheckedWithSeed SetLockup', {
    arg0: address,
    arg1: 0,
    newAuthorizedPubkey: address,
    authorityOwner: address,
    custodian: address,
  }),
  // The client leaves out the sysvars, without which a node does not parse these.
  staking(0, 2, address, base.address, u64(1), u64(2), address),
  staking(2, 6),
  staking(4, 5, u64(MAX)),
  staking(4, 6, u64(1)),
  staking(5, 3),
  staking(7, 5),
  staking(9, 4),
  staking(11, 5, u32(1), seed, address),
  vote(1, 3, address, u32(0)),
  vote(3, 3, u64(MAX)),
  vote(4, 3),
  vote(5, 2, 9),
  vote(7, 4, BLS_VOTER),
  vote(10, 3, u32(1), address, seed, base.address),
  vote(10, 3, BLS_VOTER, address, seed, base.address),
  vote(11, 4, u32(1), address, seed),
  vote(17, 3, u32(1)),
  vote(19, 2, u64(1)),
  ...all(
    token,
    'InitializeAccount Transfer Approve Revoke MintTo Burn CloseAccount FreezeAccount ThawAccount TransferChecked ApproveChecked MintToChecked BurnChecked InitializeImmutableOwner TransferCheckedWithFee WithdrawWithheldTokensFromMint WithdrawExcessLamports UnwrapLamports PermissionedBurn PermissionedBurnChecked CreateAssociatedToken CreateAssociatedTokenIdempotent RecoverNestedAssociatedToken',
  ),
  ...all(token, 'InitializeMint InitializeMint2 InitializeAccount2 InitializeAccount3', {
    mintAuthority: address,
    freezeAuthority: base.address,
    owner: address,
  }),
  built(token, 'SetAuthority', { newAuthority: address }),
  built(token, 'SetAuthority', { newAuthority: null, authorityType: 17, ...multisig('owner') }),
  built(token, 'TransferChecked', multisig('authority')),
  built(token, 'MintTo', multisig('mintAuthority')),
  built(token, 'UnwrapLamports', { amount: null }),
  ['a batch', batchOf(built(token, 'Transfer', multisig('authority'))[1], built(token, 'CloseAccount')[1])],
])('%s has the same accounts and data after a node has parsed it', (_, instruction) => {
  expect(throughNode(instruction)).toEqual({
    program: instruction.programAddress,
    accounts: instruction.accounts.map((it) => it.address),
    data: Uint8Array.from(instruction.data),
  });
});

test('an unknown part of a batch hides none of the others', () => {
  const [, transfer] = built(token, 'Transfer');
  const { accounts, data } = throughNode(batchOf(built(token, 'AmountToUiAmount')[1], transfer));
  expect(accounts).toEqual(transfer.accounts.map((it) => it.address));
  expect(data).toEqual(bytes(255, 0, 0, 3, 9, transfer.data));
});

const transfer = (changes) => ({
  type: 'transfer',
  info: { source: address, destination: address, authority: address, lamports: 1, amount: '1', ...changes },
});

test.each([
  ['an unknown program', address, transfer()],
  ['an unknown type', SYSTEM, { type: 'teleport', info: {} }],
  ['a type that every object has', SYSTEM, { type: 'constructor', info: {} }],
  ['bare text', SYSTEM, 'hello'],
  ['null', SYSTEM, null],
  ['a missing account', SYSTEM, transfer({ source: undefined })],
  ['an account that is no address', SYSTEM, transfer({ source: 'me' })],
  ['a rounded number', SYSTEM, transfer({ lamports: 2 ** 60 })],
  ['a negative number', SYSTEM, transfer({ lamports: -1 })],
  ['an amount past 64 bits', TOKEN, transfer({ amount: String(MAX + 1n) })],
  ['a multisig without signers', TOKEN, transfer({ authority: undefined, multisigAuthority: address })],
])('%s leaves only that the program was called', (_, program, parsed) => {
  expect(readParsedCall(program, parsed)).toEqual(unreadCall(program));
});
