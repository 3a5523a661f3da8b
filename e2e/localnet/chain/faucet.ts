import { randomBytes } from 'node:crypto';
import {
  type Address,
  appendTransactionMessageInstruction,
  compileTransaction,
  createNoopSigner,
  createTransactionMessage,
  getAddressDecoder,
  getTransactionEncoder,
  lamports,
  pipe,
  type SignatureBytes,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { emptyAccount } from './accounts.ts';
import type { Chain } from './chain.ts';
import type { Execution } from './execution.ts';
import { decodeWire } from './wire.ts';

const TRANSFER_FEE = 5_000n;

/** A real transfer, so it has a status and a history, from an account made to hold just enough. */
export function airdrop(chain: Chain, destination: Address, amount: bigint): Execution {
  const faucet = getAddressDecoder().decode(randomBytes(32));
  chain.svm.setAccount({ ...emptyAccount(faucet), lamports: lamports(amount + TRANSFER_FEE) });
  const transfer = getTransferSolInstruction({ source: createNoopSigner(faucet), destination, amount });
  const transaction = pipe(
    createTransactionMessage({ version: 'legacy' }),
    (message) => setTransactionMessageFeePayer(faucet, message),
    (message) => setTransactionMessageLifetimeUsingBlockhash(chain.timeline.issueBlockhash(), message),
    (message) => appendTransactionMessageInstruction(transfer, message),
    compileTransaction,
  );
  const signatures = { [faucet]: Uint8Array.from(randomBytes(64)) as SignatureBytes };
  const wire = decodeWire(getTransactionEncoder().encode({ ...transaction, signatures }));
  const execution = chain.run(wire, { verifySignatures: false, checkLifetime: true });
  if (execution.includable) chain.commit([execution]);
  return execution;
}
