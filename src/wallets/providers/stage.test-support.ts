import { PublicKey, SystemProgram, Transaction } from '@solana/web3.js';
import { type Bytes, readBytes } from '../bytes.ts';
import type { Answer } from '../channel.ts';
import { key } from '../sample.test-support.ts';
import { createRoster, type Roster } from '../signer.ts';
import { type GuardProvider, providerGuard } from './guard-provider.ts';

export const USER = key(1);

/** An unsigned legacy transaction that the user pays for, with a transfer of each amount. */
export function transfers(...amounts: number[]): Bytes {
  const fromPubkey = new PublicKey(USER);
  const transaction = new Transaction({ feePayer: fromPubkey, recentBlockhash: key(9) });
  for (const lamports of amounts) {
    transaction.add(SystemProgram.transfer({ fromPubkey, toPubkey: new PublicKey(key(3)), lamports }));
  }
  return readBytes(transaction.serialize({ requireAllSignatures: false })) as Bytes;
}

export const [ASKED, GUARDED, THEFT] = [transfers(1), transfers(1, 0), transfers(9)] as const;

type Heard = Readonly<{ type: string; inputs?: readonly Readonly<{ transaction: Bytes }>[] }>;
type Stage = Readonly<{ roster: Roster; guardProvider: GuardProvider; heard: Heard[]; reviews(): Heard[] }>;

/** The page script with a user who approves `ASKED`, which is then `GUARDED`, and rejects all else. */
export function stage(mode: 'review' | 'off' = 'review'): Stage {
  const heard: Heard[] = [];
  const answerTo = ({ type, inputs = [] }: Heard): Answer => {
    if (mode === 'off' || type.startsWith('wallet-')) return { type: 'pass' };
    return inputs.length > 0 && inputs.every(({ transaction }) => transaction === ASKED)
      ? { type: 'sign', request: 'r', transactions: inputs.map(() => GUARDED) }
      : { type: 'reject', message: 'It was rejected.' };
  };
  const ask = async (message: unknown): Promise<Answer> => {
    heard.push(JSON.parse(JSON.stringify(message)));
    return answerTo(heard.at(-1) as Heard);
  };
  const roster = createRoster({ ask, returned() {}, mayBeListed: () => false }, () => true);
  const reviews = (): Heard[] => heard.filter(({ type }) => type === 'sign-transactions');
  return { roster, guardProvider: providerGuard(roster), heard, reviews };
}
