import type { AssetInfo } from '../../../guard/review.ts';
import { parseMint } from '../../../settings/typed-address.ts';
import { editableNumber, parseNumber, parseSol } from '../../../settings/typed-number.ts';
import { infoOf, isRaw } from '../../format/amount.ts';
import { readToken } from '../../forms/read-token.ts';
import { chosen, type RuleKind } from '../rule-kind.ts';

const ASSETS = [
  ['sol', 'SOL'],
  ['token', 'A token'],
] as const;

const ONE = 10n ** 18n;

/** A scaled token is typed as it is shown, which is its raw amount times this, over `ONE`. */
function scaleOf(info: AssetInfo): bigint {
  return (isRaw(info) ? 0n : BigInt(Math.round(info.multiplier * Number(ONE)))) || ONE;
}

export const balance: RuleKind<'balance'> = {
  title: 'Balance',
  example: 'Whichever of your accounts signs keeps at least this much.',
  inputs: (draft) => [
    { name: 'asset', label: 'Of', options: ASSETS },
    { name: 'atLeast', label: 'Keep at least' },
    ...(chosen(draft, 'asset', ASSETS) === 'token'
      ? [{ name: 'mint', label: 'Mint address', look: 'code' } as const]
      : []),
    {
      name: 'wallet',
      label: 'Try it on a wallet',
      look: 'code',
      hint: 'Optional. It is not saved with the rule',
    },
  ],
  async build(entries) {
    if (entries.choice('asset', ASSETS) === 'sol') {
      return { kind: 'balance', token: null, atLeast: String(entries.read('atLeast', parseSol)) };
    }
    const mint = entries.read('mint', parseMint);
    const token = await readToken(entries.chain, mint, 'mint');
    const options = { decimals: token.decimals, unit: token.symbol ?? '' };
    const shown = entries.read('atLeast', (text) => parseNumber(text, options));
    const scale = scaleOf(token);
    const atLeast = (shown * ONE + scale - 1n) / scale;
    return { kind: 'balance', token: { mint, program: token.program }, atLeast: String(atLeast) };
  },
  draftOf({ token, atLeast }, assets) {
    const info = infoOf(token?.mint ?? 'SOL', assets);
    // Raw units in this field would be read back as whole tokens.
    const shown =
      info.decimals === null ? '' : editableNumber((BigInt(atLeast) * scaleOf(info)) / ONE, info.decimals);
    return { asset: token ? 'token' : 'sol', mint: token?.mint ?? '', atLeast: shown };
  },
};
