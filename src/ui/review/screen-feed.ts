import { watchScreen } from '../../protocol/window-link.ts';
import type { ReviewScreen } from '../../protocol/window-messages.ts';

let latest: ReviewScreen | null | undefined;
const listeners = new Set<() => void>();

// As the script starts, so that the worker answers while React is still being set up.
watchScreen((screen) => {
  latest = screen;
  for (const listener of listeners) listener();
});

/** Undefined until the worker has spoken. */
export function latestScreen(): ReviewScreen | null | undefined {
  return latest;
}

export function onScreen(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
