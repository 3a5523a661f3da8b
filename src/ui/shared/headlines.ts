import type { Level, Verdict } from '../../guard/review.ts';
import type { Standing } from '../../settings/standing.ts';
import type { Tone } from './callout.tsx';
import type { IconName } from './icon.tsx';

export const TONES: Readonly<Record<Level, Tone>> = { green: 'good', amber: 'warning', red: 'danger' };

export type Headline = Verdict | 'known-programs' | 'dangerous';

/** A title belongs to one level, so that it and the colour cannot say different things. */
export const HEADLINES: Readonly<Record<Headline, Readonly<{ name: string; tone: Tone; icon: IconName }>>> = {
  guarded: { name: 'Guarded', tone: TONES.green, icon: 'shield-check' },
  'known-programs': { name: 'Known programs only', tone: TONES.amber, icon: 'shield-alert' },
  dangerous: { name: 'Dangerous', tone: TONES.red, icon: 'warning' },
  'partly-guarded': { name: 'Partly guarded', tone: TONES.red, icon: 'shield-alert' },
  'not-guarded': { name: 'Not guarded', tone: TONES.red, icon: 'shield-off' },
  'will-fail': { name: 'Will fail', tone: TONES.red, icon: 'cross' },
};

const GRAVEST_FIRST: readonly Headline[] = ['not-guarded', 'will-fail', 'partly-guarded'];

export function partHeadlineOf({ level, verdict, allKnown }: Standing): Headline {
  if (level !== 'red') return level === 'green' ? 'guarded' : 'known-programs';
  // Without its danger, such a transaction would be green or amber.
  return verdict === 'guarded' || (allKnown && verdict !== 'will-fail') ? 'dangerous' : verdict;
}

/** `level` is the call's, which a danger in the sum of harmless parts can make red. */
export function headlineOf(level: Level, parts: readonly Standing[]): Headline {
  if (level !== 'red') return level === 'green' ? 'guarded' : 'known-programs';
  const headlines = parts.map(partHeadlineOf);
  return GRAVEST_FIRST.find((headline) => headlines.includes(headline)) ?? 'dangerous';
}
