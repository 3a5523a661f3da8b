import { getTransactionDecoder } from '@solana/kit';
import { describe, expect, test } from 'vitest';
import { levelOf } from '../../src/guard/review.ts';
import { programOn } from '../../src/programs/list.ts';
import { worstIn } from '../guard/world.ts';
import { NO_RECORDS, nameOf, readRecords } from './records.ts';
import { reviewAll } from './review-all.ts';
import { sampleOf } from './sample.ts';

const reviewed = await reviewAll(sampleOf(readRecords()));

/** Fails where the sample has none, as the test would then check nothing. */
function those(matches) {
  const found = reviewed.filter(matches);
  expect(found.length).toBeGreaterThan(0);
  return found;
}

const isCosigned = ({ rebuilt }) =>
  Object.values(getTransactionDecoder().decode(rebuilt.cosigned).signatures).some(Boolean);
const canCallUnknown = ({ rebuilt }) =>
  [...rebuilt.readOnly.values()].some(
    ({ address, executable }) => executable && !programOn('mainnet', address),
  );

if (reviewed.length === 0) test.skip(`recorded transactions get their levels (${NO_RECORDS})`);

describe.runIf(reviewed.length)('a recorded transaction, through the whole preview', () => {
  test('is never edited once another key has signed', () => {
    for (const { rebuilt, guarded, unguarded } of those(isCosigned))
      expect((guarded ?? unguarded)[0].bytes, nameOf(rebuilt.record)).toEqual(rebuilt.cosigned);
  });

  test('is untouched where it is settled, and ended within its worst case', () => {
    for (const { rebuilt, guarded, review } of those(
      (it) => it.review.transactions[0].heldBy === 'instructions',
    )) {
      const { record, cosigned } = rebuilt;
      expect(guarded[0].bytes, nameOf(record)).toEqual(cosigned);
      const lost = BigInt(record.preBalances[0]) - BigInt(record.postBalances[0]);
      const own = review.total.changes.filter(({ asset, place }) => asset === 'SOL' && place);
      const movedToOwn = own.reduce((sum, { expected }) => sum + expected, 0n);
      expect(movedToOwn - lost, nameOf(record)).toBeGreaterThanOrEqual(worstIn(review.total, 'SOL'));
    }
  });

  test('is red where it is not enforced and can call an unknown program', () => {
    for (const { rebuilt, review } of those((it) => it.review.verdict !== 'guarded' && canCallUnknown(it)))
      expect(levelOf(review), nameOf(rebuilt.record)).toBe('red');
  });

  test('is not red for being co-signed alone, where it can call only known programs', () => {
    const levels = those((it) => isCosigned(it) && !canCallUnknown(it)).map(({ review }) => levelOf(review));
    expect(levels.filter((level) => level !== 'red').length).toBeGreaterThan(levels.length / 2);
  });
});
