import { CALL_PORT } from '../protocol/channels.ts';
import type { WorkerAnswer } from '../protocol/page-messages.ts';
import { readPageMessage } from '../protocol/read-page-message.ts';
import { callerOf, type Sender } from '../protocol/sender.ts';
import { takeReport } from './flights/wallet-report.ts';
import { refusal } from './policy.ts';
import { admit } from './queue/admit.ts';
import { step } from './queue/advance.ts';
import { deliver, type Line, lines, post } from './queue/lines.ts';
import { calls, waitingForUser } from './queue/queue.ts';
import { PAGE_LEFT, reject } from './queue/settle.ts';

type Port = Line &
  Readonly<{
    name: string;
    sender?: Sender;
    onMessage: Readonly<{ addListener(listener: (text: unknown) => void): void }>;
    onDisconnect: Readonly<{ addListener(listener: () => void): void }>;
  }>;

/** Serves one relay's call, until it has its answer or its page has gone. `onQueued` is called if it needs the user. */
export function serveCall(port: Port, onQueued: () => void): void {
  const id = port.name.slice(CALL_PORT.length);
  const caller = callerOf(port.sender ?? {});
  lines.set(id, port);

  async function answerTo(text: unknown): Promise<WorkerAnswer | null | undefined> {
    if (!caller) return refusal('it does not come from a tab');
    const message = readPageMessage(text);
    if ('request' in message) return takeReport(caller, message).finally(() => void step());
    return step(async (settings) => {
      const before = waitingForUser().length;
      const answer = await admit(id, caller, message, settings);
      if (waitingForUser().length > before) onQueued();
      return answer;
    });
  }

  port.onMessage.addListener(async (text) => {
    post(port, '');
    const answer = await answerTo(text).catch((error: unknown) => {
      console.error(error);
      return refusal('it met a fault of its own, as when its storage is full');
    });
    if (answer) deliver(id, answer);
  });

  port.onDisconnect.addListener(() => {
    if (lines.get(id) !== port) return;
    lines.delete(id);
    void step(async () => {
      const call = calls.get(id);
      if (call && call.kind !== 'answered') await reject(call, PAGE_LEFT);
      await calls.remove(id);
    });
  });
}
