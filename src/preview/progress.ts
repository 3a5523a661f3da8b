import type { PreviewRequest } from './types.ts';

/** Reports progress by simulations, of which each transaction has two. */
export function countSteps(
  { onProgress }: PreviewRequest,
  total: number,
): { next(): void; restart(): void; taken(): number } {
  let steps = 0;
  return {
    next() {
      steps++;
      onProgress?.(Math.min(Math.floor(steps / 2), total), total);
    },
    taken: () => steps,
    restart() {
      steps = 0;
    },
  };
}
