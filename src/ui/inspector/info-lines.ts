import { type Phrase, say, sol } from '../../accounts/phrase.ts';
import type { InfoComparison } from '../../guard/rules/rule.ts';
import { PROGRAM_NAMES } from '../../programs/names.ts';
import type { Account } from '../../solana/account.ts';
import { count } from '../format/text.ts';
import { seedOf } from '../rules/kinds.ts';
import type { Line } from './line-list.tsx';

/** What every account has, whatever its data holds. */
export function infoLines(account: Account, rentMinimum: bigint): Line[] {
  const { address, lamports, program, size, executable } = account;
  const line = (label: string, value: Phrase, comparison: InfoComparison): Line => ({
    label,
    value,
    seed: seedOf({ kind: 'info', account: address, comparison }, {}),
  });
  const name = PROGRAM_NAMES.get(program)?.name;
  const rent =
    lamports >= rentMinimum
      ? say`Exempt: it needs ${sol(rentMinimum)}`
      : say`Not exempt: it needs ${sol(rentMinimum - lamports)} more`;
  return [
    line('Balance', [sol(lamports)], { field: 'lamports', operator: '>=', value: String(lamports) }),
    line('Owner program', say`${name ? `${name} ` : ''}${{ address: program }}`, {
      field: 'owner',
      operator: '==',
      value: program,
    }),
    line('Size', [count(size, 'byte')], { field: 'dataLength', operator: '==', value: String(size) }),
    line('Rent', rent, { field: 'lamports', operator: '>=', value: String(rentMinimum) }),
    line('Executable', [executable ? 'Yes' : 'No'], { field: 'executable', value: executable }),
  ];
}
