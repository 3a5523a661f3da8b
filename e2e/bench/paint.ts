import { getTransferSolInstruction } from '@solana-program/system';
import * as fixtures from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { type Figure, LATENCY_MS, ratio } from './figure.ts';
import { type Rig, rested } from './rig.ts';
import { interleaved } from './statistics.ts';
import { tokenTransfer } from './token-transfer.ts';

const TARGET = 1.8;

export async function paintFigures(localnet: Localnet, rig: Rig): Promise<Figure[]> {
  const { user } = rig;
  const settledReview = (): Promise<number> => {
    const destination = fixtures.randomAddress();
    const instructions = [getTransferSolInstruction({ source: user, destination, amount: fixtures.SOL })];
    return rig.review([fixtures.buildTransaction(localnet, { payer: user, instructions })], 'As written');
  };
  const guardedReview = async (): Promise<number> => {
    localnet.configure({ latencyMs: 0 });
    const wire = await tokenTransfer(localnet, rig);
    return rig
      .review([wire], 'If it does worse')
      .finally(() => localnet.configure({ latencyMs: LATENCY_MS }));
  };
  const { empty, settled, guarded } = await interleaved(
    { empty: rested(rig.emptyWindow), settled: rested(settledReview), guarded: rested(guardedReview) },
    { rounds: 21, warmUp: 2 },
  );
  return [
    ratio('Settled review painted, over an empty window', [settled, empty], 'ms', TARGET),
    ratio('Guarded review painted with no latency, over an empty window', [guarded, empty], 'ms', TARGET),
  ];
}
