import type { ReviewScreen } from '../../protocol/window-messages.ts';
import { encode } from '../../settings/codec.ts';
import { type Line, post } from '../queue/lines.ts';

const viewers = new Set<Line>();

/** Undefined until the stored queue has been read. */
let latest: string | undefined;

export function showScreen(screen: ReviewScreen | null): void {
  const text = encode(screen);
  if (text === latest) return;
  latest = text;
  for (const viewer of viewers) post(viewer, text);
}

/** Returns how to remove it. */
export function addViewer(viewer: Line): () => void {
  viewers.add(viewer);
  if (latest !== undefined) post(viewer, latest);
  return () => viewers.delete(viewer);
}
