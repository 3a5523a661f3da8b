import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { ensure, isWhole, viewOf } from '../../solana/layout.ts';
import { UPGRADEABLE_LOADER } from '../../solana/well-known.ts';
import type { Field } from '../field.ts';
import { addressField, numberField } from '../field.ts';
import { defineKind, type Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import {
  handover,
  lamportsUnder,
  pin,
  pinAuthority,
  pinLength,
  pinProgram,
  type Range,
  sameBytes,
} from '../pins.ts';
import { danger, type Guarantee, gap, info, type Notice, present } from '../reading.ts';

export const DEPLOY_SLOT: Range = [4, 12];

/** The loader's accounts start with a u32 that says which they are. */
const TAGS = { buffer: 1, program: 2, programData: 3 } as const;

/** A buffer, or a program's data: an authority, and then code. Only the latter has a slot. */
type Code = Readonly<{ authority: Address | null; field: Range; slot: bigint | null }>;

function hasTag(account: Account, tag: number): boolean {
  return (
    account.program === UPGRADEABLE_LOADER && account.size >= 4 && viewOf(account).getUint32(0, true) === tag
  );
}

function codeAt(account: Account, field: Range, slot: bigint | null): Code {
  const flag = account.data[field[0]];
  ensure(account.size >= field[1] && (flag === 0 || flag === 1));
  return { authority: flag ? addressAt(account.data, field[0] + 1) : null, field, slot };
}

export function deploySlotOf(account: Account): bigint | null {
  return hasTag(account, TAGS.programData) && account.size >= DEPLOY_SLOT[1]
    ? viewOf(account).getBigUint64(DEPLOY_SLOT[0], true)
    : null;
}

function fields({ authority, field, slot }: Code): Field[] {
  return present([
    addressField(slot === null ? 'Authority' : 'Upgrade authority', authority, field[0] + 1),
    slot !== null && numberField('Deploy slot', slot, DEPLOY_SLOT[0], 'u64'),
  ]);
}

/** An unchanged deploy slot proves the code. Where there is none, or it moves, only the code's hash does. */
function guardCode(
  { before, after }: Sides<Code>,
  title: Phrase,
): { guarantee?: Guarantee; notice?: Notice } {
  if (!after) return {};
  const { slot, field } = after.state;
  if (slot !== null && slot === before?.state.slot && before.size === after.size) {
    return { guarantee: pin(after, DEPLOY_SLOT, 'program.slot', say`${title} is not redeployed`) };
  }
  if (!isWhole(after))
    return {
      notice: gap(
        'code',
        say`The code in ${title} is too large to pin: what is written there is not enforced.`,
      ),
    };
  return {
    guarantee: {
      ...pin(after, [field[1], after.size], 'program.code', say`the code in ${title} is as previewed`),
      extra: true,
    },
  };
}

function codeKind(name: string, decode: (account: Account) => Code | null): ReturnType<typeof defineKind> {
  return defineKind<Code>({
    name,
    programs: [UPGRADEABLE_LOADER],
    decode,
    fields,
    reaches: ({ state }, { signsFor }) => signsFor(state.authority),
    read(sides, context) {
      const { address, before, after, latest } = sides;
      const isProgram = latest.state.slot !== null;
      const title = say`the ${name} ${{ address }}`;
      const role = say`the ${isProgram ? 'upgrade ' : ''}authority of ${title}`;
      const code = guardCode(sides, title);
      const rewritten =
        before &&
        after &&
        (before.size !== after.size ||
          before.state.slot !== after.state.slot ||
          !sameBytes(before, after, [after.state.field[1], after.size]));
      return {
        title,
        worth: isProgram ? 95 : 60,
        holdings: [lamportsUnder(({ authority }) => authority, sides, title, context)],
        guarantees: after
          ? present([
              pinProgram(after, title),
              // The loader cuts short what it closes or deploys from, and a refill would hide that from the floor.
              pinLength(after, say`${title} keeps its size`),
              pinAuthority(after, after.state.field, 'program.authority', role, after.state.authority),
              code.guarantee,
            ])
          : [],
        notices: present([
          handover(role, before?.state.authority, after?.state.authority, context),
          rewritten &&
            (isProgram
              ? danger('upgrade', say`This redeploys the code in ${title}.`)
              : info('written', say`This writes to ${title}.`)),
          !after &&
            (isProgram
              ? danger('closed', say`This closes ${title}. The program can never run again.`)
              : info('closed', say`This closes ${title}.`)),
          code.notice,
        ]),
      };
    },
  });
}

export const programData = codeKind('program data', (account) =>
  hasTag(account, TAGS.programData) ? codeAt(account, [12, 45], deploySlotOf(account)) : null,
);

export const buffer = codeKind('program buffer', (account) =>
  hasTag(account, TAGS.buffer) ? codeAt(account, [4, 37], null) : null,
);

/** The address of a program's data, which holds its authority and code. The program account itself never changes. */
export function programDataOf(account: Account): Address | null {
  return hasTag(account, TAGS.program) && account.data.length >= 36 ? addressAt(account.data, 4) : null;
}
