import { createContext, type ReactNode, use } from 'react';
import type { Phrase } from '../../accounts/phrase.ts';
import type { Seed } from '../rules/kinds.ts';
import { keyed } from '../shared/keyed.ts';
import { PhraseText } from '../shared/phrase-text.tsx';

/** Something read from an account, and the rule that would hold it there. */
export type Line = Readonly<{ label: string; value: Phrase; code?: boolean; seed: Seed | null }>;

export const MakeRuleContext = createContext<((seed: Seed) => void) | null>(null);

export function MakeRule({ seed, from }: Readonly<{ seed: Seed | null; from: string }>): ReactNode {
  const makeRule = use(MakeRuleContext);
  if (!seed || !makeRule) return null;
  return (
    <button
      type="button"
      className="quiet small"
      aria-label={`Make a rule from ${from}`}
      onClick={() => makeRule(seed)}
    >
      Make a rule
    </button>
  );
}

export function LineList({ label, lines }: Readonly<{ label: string; lines: readonly Line[] }>): ReactNode {
  return (
    <table className="line-list" aria-label={label}>
      <tbody>
        {keyed(lines).map(([key, line]) => (
          <tr key={key}>
            <th scope="row">{line.label}</th>
            <td className={line.code ? 'mono' : undefined}>
              <PhraseText phrase={line.value} />
            </td>
            <td>
              <MakeRule seed={line.seed} from={line.label} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
