import type { PreviewRequest } from './types.ts';

/** Reports progress by simulations, of which each transaction has two. */
export function countSteps({ onProgress }: PreviewRequest, total: number): { next(): void; restart(): void } {
  let steps = 0;
  return {
    next: () => onProgress?.(Math.min(Math.floor(++steps / 2), total), total),
    restart() {
      steps = 0;
    },
  };
}
