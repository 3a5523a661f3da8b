import { type Address, createKeyPairFromBytes, getBase58Encoder, type Signature } from '@solana/kit';
import type { Chain } from '../../chain/chain.ts';
import { describeFailure } from '../../guard/describe/describe-failure.ts';
import { decodeWire } from '../../transaction/wire.ts';
import { InputFault } from '../forms/fault.ts';

export type Landed = Readonly<{
  signature: Signature;
  slot: bigint;
  failure: string | null;
  /** Without those from lookup tables, which may have been closed since. */
  accounts: readonly Address[];
  logs: readonly string[];
}>;

/** Wallets export a secret key as 64 bytes of base 58, just like a signature. Its second half follows from its first. */
function isSecretKey(text: string): Promise<boolean> {
  return createKeyPairFromBytes(getBase58Encoder().encode(text)).then(
    () => true,
    () => false,
  );
}

/** Null where the node knows no such transaction. */
export async function inspectSignature(chain: Chain, signature: Signature): Promise<Landed | null> {
  if (await isSecretKey(signature)) {
    throw new InputFault('text', 'This is a secret key. Never paste it anywhere. It was not sent or stored.');
  }
  const [[status], landed] = await Promise.all([
    chain.statuses([signature], { history: true }),
    chain.landedTransaction(signature),
  ]);
  if (!status) return null;
  const logs = landed?.logs ?? [];
  return {
    signature,
    slot: status.slot,
    failure: status.failure && describeFailure(status.failure, logs),
    accounts: landed ? decodeWire(landed.bytes).compiled.staticAccounts : [],
    logs,
  };
}
