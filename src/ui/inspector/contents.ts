import { MalformedAccount } from '../../accounts/kind.ts';
import { describeAccount } from '../../accounts/kinds.ts';
import { programDataOf } from '../../accounts/native/program-data.ts';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { decodePriceFeed } from '../../accounts/price-feed.ts';
import type { Chain } from '../../chain/chain.ts';
import { PROGRAM_NAMES } from '../../programs/names.ts';
import type { Account } from '../../solana/account.ts';
import { TOKEN_2022, TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { editablePrice } from '../rules/kinds/price.ts';
import type { Seed } from '../rules/kinds.ts';
import { readDeploy } from '../rules/read-deploy.ts';
import type { Tone } from '../shared/callout.tsx';
import { fieldLine } from './byte-lines.ts';
import type { Line } from './line-list.tsx';

/** What an account's data means, as far as its owner vouches for it. */
export type Contents = Readonly<{
  title: string;
  note: Readonly<{ tone: Tone; words: Phrase }> | null;
  fields: readonly Line[];
}>;

export async function readContents(chain: Chain, account: Account): Promise<Contents> {
  try {
    if (account.executable) return await programContents(chain, account);
    const described = describeAccount(account);
    if (!described) return { title: 'Account', note: noteOnUnknown(account), fields: [] };
    const fields = described.fields.map((field) => fieldLine(account, field));
    const title = described.kind.replace(/^./, (first) => first.toUpperCase());
    return { title, note: null, fields: withSeed(fields, 'Price', priceSeed(account)) };
  } catch (error) {
    if (!(error instanceof MalformedAccount)) throw error;
    return { title: 'Unreadable account', note: { tone: 'warning', words: [error.message] }, fields: [] };
  }
}

/** A program's own account only points to its data, where its authority and deploy slot lie. */
async function programContents(chain: Chain, program: Account): Promise<Contents> {
  const name = PROGRAM_NAMES.get(program.address)?.name;
  const deploy = await readDeploy(chain, program);
  const fields = [program, ...(deploy ? [deploy.account] : [])].flatMap((account) =>
    (describeAccount(account)?.fields ?? []).map((field) => fieldLine(account, field)),
  );
  const words = programDataOf(program)
    ? 'This program was closed, and can never run again.'
    : 'It was not deployed with the upgradeable loader, so it has no upgrade authority or deploy slot to show.';
  const seed: Seed | null = deploy && {
    kind: 'program',
    draft: { account: program.address, deploySlot: String(deploy.slot) },
  };
  return {
    title: name ? `Program: ${name}` : 'Program',
    note: deploy ? null : { tone: 'info', words: [words] },
    fields: withSeed(fields, 'Deploy slot', seed),
  };
}

function priceSeed(account: Account): Seed | null {
  const feed = decodePriceFeed(account);
  if (!feed) return null;
  // A start to edit: 5% either way.
  const margin = (feed.price < 0n ? -feed.price : feed.price) / 20n;
  const [min, max] = [
    editablePrice(feed.price - margin, feed.exponent),
    editablePrice(feed.price + margin, feed.exponent),
  ];
  return { kind: 'price', draft: { account: account.address, feedId: feed.feedId, min, max } };
}

/** Where a kind of rule was made for a field, it takes the place of a plain comparison. */
function withSeed(lines: readonly Line[], label: string, seed: Seed | null): Line[] {
  return lines.map((line) => (seed && line.label === label ? { ...line, seed } : line));
}

function noteOnUnknown(account: Account): Contents['note'] {
  if (account.size === 0) return null;
  const shape = tokenShapeOf(account);
  if (!shape)
    return {
      tone: 'info',
      words: ['Lightkeeper does not know the layout of this data, so it shows the bytes.'],
    };
  return {
    tone: 'warning',
    words: say`This is not a ${shape}. Its data is shaped like one, but it belongs to ${{ address: account.program }} and not to a token program, so it counts for no tokens.`,
  };
}

/** What the data would be, if a token program owned it. */
function tokenShapeOf(account: Account): string | null {
  if (TOKEN_PROGRAMS.includes(account.program)) return null;
  try {
    return describeAccount({ ...account, program: TOKEN_2022 })?.kind ?? null;
  } catch {
    return null;
  }
}
