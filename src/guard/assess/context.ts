import type { Address } from '@solana/kit';
import type { Context } from '../../accounts/kind.ts';
import { multisigMembers } from '../../accounts/token/token-layout.ts';
import { programOn } from '../../programs/list.ts';
import type { Accounts } from '../../solana/account.ts';
import { writableOf } from '../../transaction/message.ts';
import { programsOver, type Reach, runsOnlyKnownCode } from './reach.ts';
import type { Scene } from './scene.ts';

/** What a kind of account is told of the transaction, from one signer's side. */
export function contextOf(scene: Scene, after: Accounts, reach: Reach, signer: Address): Context {
  const { message, signers, before, simulation, rent, cluster } = scene;
  const isUser = (address: Address | null): boolean => address === signer;
  const multisigs = new Set<Address | null>();
  for (const { address } of message.keys) {
    const account = before.get(address);
    if (account && multisigMembers(account).some(isUser)) multisigs.add(address);
  }
  return {
    signer,
    alone: signers.length === 1,
    isUser,
    signsFor: (address) => isUser(address) || multisigs.has(address),
    accounts: before,
    after,
    leftAs: (address) => (writableOf(message).includes(address) ? after : before).get(address),
    failed: simulation.failure !== null,
    clock: scene.clock,
    rent,
    holdersOver: (address) => programsOver(reach.holders, address),
    isKnown: (program) => programOn(cluster, program) !== null,
    instructions: message.instructions.map((it) => ({ ...it, known: runsOnlyKnownCode(it, scene) })),
    calls: [
      ...message.instructions.map((call) => ({ ...call, inner: false })),
      ...simulation.innerInstructions.map((call) => ({ ...call, inner: true })),
    ],
  };
}
