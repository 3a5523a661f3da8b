import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import { encode } from '../../settings/codec.ts';

/** The part of a port that the worker speaks through. */
export type Line = Readonly<{ postMessage(text: string): void }>;

/** The relays that wait for an answer, by call. A new worker has none until they connect again. */
export const lines: Map<string, Line> = new Map();

export function deliver(id: string, answer: WorkerAnswer): void {
  const line = lines.get(id);
  if (line) post(line, encode(answer));
}

export function post(line: Line, text: string): void {
  try {
    line.postMessage(text);
  } catch {
    // The other end has just gone, and the event that says so is on its way.
  }
}
