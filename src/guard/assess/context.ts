import type { Address } from '@solana/kit';
import type { Context } from '../../accounts/kind.ts';
import { multisigMembers } from '../../accounts/token/token-layout.ts';
import { programOn } from '../../programs/list.ts';
import { writableOf } from '../../transaction/message.ts';
import { onlyKnownWrite } from './known-writers.ts';
import { programsOver, type Reach } from './reach.ts';
import { afterOf, type Scene } from './scene.ts';

/** What a kind of account is told of the transaction, from one signer's side. */
export function contextOf(scene: Scene, reach: Reach, signer: Address): Context {
  const { message, signers, before, simulation, rent, cluster } = scene;
  const isUser = (address: Address | null): boolean => address === signer;
  const multisigs = new Set<Address | null>();
  for (const { address } of message.keys) {
    const account = before.get(address);
    if (account && multisigMembers(account).some(isUser)) multisigs.add(address);
  }
  const writable = new Set(writableOf(message));
  return {
    signer,
    alone: signers.length === 1,
    isUser,
    signsFor: (address) => isUser(address) || multisigs.has(address),
    accounts: before,
    after: new Map([...[...before].filter(([address]) => !writable.has(address)), ...afterOf(scene)]),
    failed: simulation.failure !== null,
    rent,
    holdersOver: (address) => programsOver(reach.holders, address),
    isKnown: (program) => programOn(cluster, program) !== null,
    onlyKnownWrite: (address) => onlyKnownWrite(scene, address),
    calls: [
      ...message.instructions.map((call) => ({ ...call, inner: false })),
      ...simulation.innerInstructions.map((call) => ({ ...call, inner: true })),
    ],
  };
}
