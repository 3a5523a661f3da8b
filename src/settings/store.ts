import { FORMAT } from './format.ts';
import type { Settings } from './settings.ts';
import { openSettingsStore } from './stored-settings.ts';

const store = openSettingsStore(FORMAT);

/** The settings, migrated and validated. What could not be read is in `damage`. */
export function readSettings(): Promise<Settings> {
  return store.read();
}

/**
 * Applies `change` to the settings as they are at that moment, one caller at a time across all windows.
 * Nothing is written when it returns its argument, and an invalid result is refused with the field's name.
 */
export function updateSettings(change: (settings: Settings) => Settings): Promise<Settings> {
  return store.update(change);
}

/** Calls `listener` after each later change, made anywhere. Returns the function that stops it. */
export function watchSettings(listener: (settings: Settings) => void): () => void {
  return store.watch(listener);
}
