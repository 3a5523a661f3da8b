import { watchScreen } from '../../protocol/window-link.ts';
import type { ReviewScreen } from '../../protocol/window-messages.ts';

let latest: ReviewScreen | null | undefined;
const listeners = new Set<() => void>();

/** A revision has one review. While only the time left or the queue changes, React is given the one that it has shown. */
function withReviewOf(shown: ReviewScreen, screen: ReviewScreen): ReviewScreen {
  const { request, revision, content } = screen;
  if (request !== shown.request || revision !== shown.revision) return screen;
  if (content.state !== 'ready' || shown.content.state !== 'ready') return screen;
  return { ...screen, content: { ...content, review: shown.content.review } };
}

// As the script starts, so that the worker answers while React is still being set up.
watchScreen((screen) => {
  latest = screen && latest ? withReviewOf(latest, screen) : screen;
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
