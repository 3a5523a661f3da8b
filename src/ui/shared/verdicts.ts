import type { Verdict } from '../../guard/review.ts';
import type { Tone } from './callout.tsx';
import type { IconName } from './icon.tsx';

export const VERDICTS: Readonly<Record<Verdict, Readonly<{ name: string; tone: Tone; icon: IconName }>>> = {
  guarded: { name: 'Guarded', tone: 'good', icon: 'shield-check' },
  'partly-guarded': { name: 'Partly guarded', tone: 'warning', icon: 'shield-alert' },
  'not-guarded': { name: 'Not guarded', tone: 'danger', icon: 'shield-off' },
  'will-fail': { name: 'Will fail', tone: 'warning', icon: 'cross' },
};
