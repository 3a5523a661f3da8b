import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import type { Instruction } from '../../transaction/message.ts';
import { anyNameBut } from '../callers-code.ts';
import type { Program } from '../program.ts';

const RECEIVE_MESSAGE = anchorTag('receive_message');
/** Its place among the accounts of `receive_message`, in both versions. */
const RECEIVER = 5;

const isUnfamiliar = anyNameBut([
  'send_message',
  'send_message_with_caller',
  'replace_message',
  'reclaim_event_account',
  'is_nonce_used',
]);

/**
 * A `runsCallersCode` for Circle's transmitters. Anyone can send a message, and its delivery calls the program
 * that it names, with the signatures that it was given.
 */
export function deliversToAnyBut(messenger: Program): (instruction: Instruction) => boolean {
  return (instruction) =>
    hasAnchorTag(instruction.data, RECEIVE_MESSAGE)
      ? !messenger.addresses.some((address) => address === instruction.accounts[RECEIVER])
      : isUnfamiliar(instruction);
}
