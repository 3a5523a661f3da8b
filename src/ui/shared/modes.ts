import type { Mode } from '../../settings/settings.ts';
import type { Tone } from './callout.tsx';

export const MODE_WORDS: Readonly<Record<Mode, Readonly<{ name: string; meaning: string; tone?: Tone }>>> = {
  review: { name: 'Review', meaning: 'Ask me every time' },
  automatic: { name: 'Automatic', meaning: 'Guard small ones silently' },
  'preview-only': { name: 'Preview only', meaning: 'Show it, but add no guard', tone: 'warning' },
  off: { name: 'Off', meaning: 'No preview and no guard', tone: 'danger' },
  block: { name: 'Block', meaning: 'Refuse every request' },
};
