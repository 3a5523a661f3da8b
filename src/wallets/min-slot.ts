import { attempt, field } from './built-ins.ts';

/** The `minContextSlot` in a dapp's options. Kit's slots are bigints, which JSON cannot carry. */
export function slotIn(options: unknown): number | undefined {
  const slot = attempt(() => field(options, 'minContextSlot'));
  return typeof slot === 'number' || typeof slot === 'bigint' ? +`${slot}` : undefined;
}
