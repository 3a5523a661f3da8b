import { anchorTag, hasAnchorTag } from '../solana/anchor.ts';
import type { Instruction } from '../transaction/message.ts';

/**
 * A `runsCallersCode` for a program written with Anchor. The harmless instructions are the ones named, so that
 * one which an upgrade adds is not trusted unseen.
 */
export function anyNameBut(harmless: readonly string[]): (instruction: Instruction) => boolean {
  const tags = harmless.map(anchorTag);
  return ({ data }) => !tags.some((tag) => hasAnchorTag(data, tag));
}

/** The same for a program that numbers its instructions in their first byte, from 0 to `last`. */
export function numbered(running: readonly number[], last: number): (instruction: Instruction) => boolean {
  return ({ data: [tag] }) => tag === undefined || tag > last || running.includes(tag);
}
