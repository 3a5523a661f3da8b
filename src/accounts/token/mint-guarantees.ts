import { u64At } from '../../solana/layout.ts';
import type { Context, Decoded, Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import {
  growsAtMost,
  holdNumber,
  lamportsHeld,
  pin,
  pinAuthority,
  pinLength,
  pinProgram,
  standingRole,
} from '../pins.ts';
import { type Guarantee, type Holding, present } from '../reading.ts';
import { TRANSFER_FEE, WITHHELD_ROLE } from './mint-extensions.ts';
import { holderOf, type Mint, SUPPLY } from './mint-state.ts';

export function mintGuarantees(
  before: Decoded<Mint> | null,
  after: Decoded<Mint>,
  title: Phrase,
  context: Context,
): Guarantee[] {
  const { address, state } = after;
  // Only the mint authority can raise the supply. Where that is someone else, their minting must not fail this.
  const mayMint = !before || context.signsFor(holderOf(before.state, 'mint authority'));
  const minted = before && state.supply > before.state.supply ? state.supply - before.state.supply : 0n;
  return present<Guarantee>([
    pinProgram(after, title),
    ...state.authorities
      .slice(0, 2)
      .map(({ role, holder, field }) =>
        pinAuthority(after, field, 'mint.authority', say`the ${role} of ${title}`, holder),
      ),
    // Without this the mint could be closed and made again with other decimals or extensions.
    state.extensions.length > 0 && pinLength(after, say`${title} gets no new extension`),
    state.extensions.length > 0 &&
      pin(after, [44, 46], 'mint.decimals', say`${title} has ${String(state.decimals)} decimals`),
    ...state.extensions.flatMap(({ name, settings }) =>
      settings.map((range) =>
        pin(after, range, 'mint.extension', say`the ${name} settings of ${title} are as previewed`),
      ),
    ),
    (mayMint || context.signsFor(holderOf(state, 'mint authority'))) && {
      ...holdNumber(
        after,
        SUPPLY,
        '<=',
        state.supply,
        'mint.supply',
        say`the supply is at most ${{ amount: state.supply, asset: address }}`,
      ),
      asset: address,
      ...(before && {
        asChange: {
          words: say`at most ${{ amount: minted, asset: address }} is minted`,
          check: growsAtMost(SUPPLY, minted),
        },
      }),
    },
    ...state.authorities.map(({ role, holder, field }) =>
      standingRole({ before, after }, field, say`the ${role} of ${title}`, holder, context),
    ),
  ]);
}

export function mintHoldings(
  { address, before, after, latest }: Sides<Mint>,
  title: Phrase,
  context: Context,
): Holding[] {
  const withheldAt = (side: Decoded<Mint> | null): number | null => {
    const fee = side?.state.extensions.find(({ type }) => type === TRANSFER_FEE);
    return fee && context.signsFor(holderOf(side?.state, WITHHELD_ROLE)) ? fee.start + 64 : null;
  };
  const withheld = (side: Decoded<Mint> | null): bigint | null => {
    const offset = withheldAt(side);
    return side && offset ? u64At(side, offset) : null;
  };
  const offset = withheldAt(after) ?? withheldAt(before);
  const spare = latest.lamports > context.rent(latest.size);
  const lamports = lamportsHeld(address, title, before, after);
  return present<Holding>([
    { ...lamports, deposit: true, gauge: spare ? lamports.gauge : null },
    offset !== null && {
      account: address,
      asset: address,
      place: say`the fees withheld in ${title}`,
      before: withheld(before),
      after: withheld(after),
      gauge: { of: 'data', offset },
      pool: null,
    },
  ]);
}
