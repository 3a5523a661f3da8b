import { MODES, type Mode } from '../../settings/settings.ts';
import type { Option } from '../forms/fields.tsx';
import { MODE_WORDS } from '../shared/modes.ts';

export const MODE_OPTIONS: readonly Option<Mode>[] = MODES.map((mode) => [mode, MODE_WORDS[mode].name]);

export function isUnguarded(mode: Mode): boolean {
  return mode === 'off' || mode === 'preview-only';
}
