import { getSetLoadedAccountsDataSizeLimitInstruction } from '@solana-program/compute-budget';
import { expect, onTestFinished, test } from 'vitest';
import { buildTransaction, fundedSigner, signAndSend } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { collectAnswers, readVectors } from './conformance/answers.ts';
import { FAMILIES } from './conformance/cases.ts';
import {
  DEPLOYED_LIGHTHOUSE,
  deployedLighthouse,
  LIGHTHOUSE_ADDRESS,
  lighthouseInUse,
  standInLighthouse,
} from './load.ts';

const deployed = deployedLighthouse();

test.each(FAMILIES)('the stand-in answers %s cases as the deployed program did', async (family) => {
  expect(await collectAnswers(standInLighthouse(), family)).toEqual(readVectors(family));
});

test.runIf(deployed).each(FAMILIES)(
  'the deployed program still answers %s cases as recorded',
  async (family) => {
    expect(deployed && (await collectAnswers(deployed, family))).toEqual(readVectors(family));
  },
);

test(`a loaded-data limit must leave room for ${lighthouseInUse()}`, async () => {
  const net = await startLocalnet();
  onTestFinished(() => net.close());
  const payer = await fundedSigner(net);
  const slotIsNotZero = {
    programAddress: LIGHTHOUSE_ADDRESS,
    data: Uint8Array.of(15, 0, 0, ...new Uint8Array(8), 1),
  };
  const errorWith = async (accountDataSizeLimit: number): Promise<unknown> => {
    const instructions = [
      getSetLoadedAccountsDataSizeLimitInstruction({ accountDataSizeLimit }),
      slotIsNotZero,
    ];
    return (await signAndSend(net, buildTransaction(net, { payer, instructions }), [payer])).err;
  };
  expect(await errorWith(DEPLOYED_LIGHTHOUSE.bytes)).toBe('MaxLoadedAccountsDataSizeExceeded');
  expect(await errorWith(DEPLOYED_LIGHTHOUSE.bytes + 1_000)).toBeNull();
});
