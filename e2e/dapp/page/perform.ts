import type { Signature } from '@solana/kit';
import { describeChanges, readHoldings } from './holdings.ts';
import type { Scene } from './scene.ts';
import { cue, type Session } from './session.ts';

export type Outcome = { tone: 'good' | 'bad' | 'plain'; headline: string; detail: string };

const LIGHTHOUSE_FAILURE = /Program L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95 failed/;
const POLL_MS = 200;
const POLLS = 150;

/** The logs of a transaction that failed, or null for one that succeeded. */
async function failureOf({ rpc }: Session, signature: Signature): Promise<string | null> {
  const config = { commitment: 'confirmed', encoding: 'base64', maxSupportedTransactionVersion: 0 } as const;
  for (let poll = 0; poll < POLLS; poll++) {
    const meta = (await rpc.getTransaction(signature, config).send())?.meta;
    if (meta) return meta.err ? (meta.logMessages?.at(-1) ?? 'No logs.') : null;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  throw new Error('The transaction never landed. Its blockhash may have expired.');
}

/** Plays a scene, and tells what happened from what the chain says. */
export async function perform(session: Session, scene: Scene, twisted: boolean): Promise<Outcome> {
  try {
    await cue('calm');
    const holdings = await readHoldings(session);
    const signatures = await scene.play(session, { twisted, holdings });
    const failure = (await Promise.all(signatures.map((each) => failureOf(session, each)))).find(Boolean);
    const after = await readHoldings(session);
    const detail = describeChanges(holdings, after);
    if (!failure)
      return { tone: scene.hostile || twisted ? 'bad' : 'good', headline: scene.landed(after), detail };
    return LIGHTHOUSE_FAILURE.test(failure)
      ? {
          tone: 'good',
          headline: 'Stopped by the guard.',
          detail: `It failed on chain. You paid only the fee: ${detail}`,
        }
      : { tone: 'bad', headline: 'It failed on chain.', detail: failure };
  } catch (error) {
    const { code, message } = error as { code?: number; message: string };
    return code === 4001
      ? { tone: 'plain', headline: 'Rejected.', detail: message }
      : { tone: 'bad', headline: 'Nothing was sent.', detail: message };
  }
}
