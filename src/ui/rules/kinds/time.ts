import { MAX_RULE_SECONDS } from '../../../settings/rule-schema.ts';
import { accepted, parseNumber, refused, type Typed } from '../../../settings/typed-number.ts';
import { rangeOf } from '../../../settings/value-schemas.ts';
import { chosen, type RuleKind } from '../rule-kind.ts';

const SIDES = [
  ['before', 'Before'],
  ['after', 'After'],
] as const;

const CLOCKS = [
  ['unixTimestamp', 'A time'],
  ['slot', 'A slot'],
  ['epoch', 'An epoch'],
] as const;

/** As a `datetime-local` input holds it: the wall clock, with no zone. */
function wallClock(unixTime: number): string {
  const shifted = new Date((unixTime - new Date(unixTime * 1000).getTimezoneOffset() * 60) * 1000);
  return Number.isNaN(shifted.getTime()) ? '' : shifted.toISOString().slice(0, 19);
}

function parseTime(text: string): Typed<bigint> {
  const seconds = Math.floor(new Date(text).getTime() / 1000);
  if (!(seconds >= 0)) return refused('Enter a whole date and time, from 1970 on.');
  if (wallClock(seconds).startsWith(text.slice(0, 19))) return accepted(BigInt(seconds));
  return refused('Your time zone has no such time.');
}

export const time: RuleKind<'time'> = {
  title: 'Time',
  example: 'Only before or after a time, a slot or an epoch, by the chain’s own clock.',
  inputs(draft) {
    const clock = chosen(draft, 'clock', CLOCKS);
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    return [
      { name: 'when', label: 'Only', options: SIDES },
      { name: 'clock', label: 'Measured as', options: CLOCKS },
      clock === 'unixTimestamp'
        ? { name: clock, label: 'Date and time', look: 'time', hint: `In ${zone}` }
        : { name: clock, label: clock === 'slot' ? 'Slot' : 'Epoch' },
    ];
  },
  async build(entries) {
    const field = entries.choice('clock', CLOCKS);
    const range = { min: 0n, max: rangeOf('i64').max };
    const value = entries.read(field, (text) =>
      field === 'unixTimestamp' ? parseTime(text) : parseNumber(text, { range }),
    );
    return { kind: 'time', field, when: entries.choice('when', SIDES), value: String(value) };
  },
  draftOf: ({ field, when, value }) => ({
    when,
    clock: field,
    [field]: field === 'unixTimestamp' ? wallClock(Number(value)) : value,
  }),
};

export const deadline: RuleKind<'deadline'> = {
  title: 'Time after approval',
  example: 'A transaction must land soon after you approve it, or not at all.',
  inputs: () => [
    {
      name: 'seconds',
      label: 'Within (seconds)',
      initial: '60',
      hint: 'Leave time to confirm in your wallet',
    },
  ],
  build: async (entries) => ({ kind: 'deadline', seconds: entries.count('seconds', MAX_RULE_SECONDS) }),
  draftOf: ({ seconds }) => ({ seconds: String(seconds) }),
};
