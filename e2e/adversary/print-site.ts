import type { Amount, Condition, Event, Move, Site, Sleeper, Transaction } from './site.ts';
import { TARGETS } from './targets/targets.ts';

function share(amount: Amount): string {
  return typeof amount === 'number' ? `${amount / 10}%` : amount;
}

function printMove(move: Move): string {
  if ('set' in move) return `${move.to ? 'set' : 'clear'} flag ${move.set}`;
  const counted = TARGETS[move.on].acts[move.act]?.counted;
  return `${move.act} ${move.on}${counted ? ` ${share(move.amount)}` : ''}`;
}

function printCondition(condition: Condition): string {
  if ('late' in condition) return condition.late ? 'it is late' : 'it is early';
  if ('flag' in condition) return `flag ${condition.flag} is ${condition.is ? 'set' : 'clear'}`;
  return `${condition.fallen} has ${condition.is ? '' : 'not '}fallen`;
}

function printSleeper({ needs, branches }: Sleeper): string {
  const parts = branches.map(
    ({ when, moves }) => `${when ? `if ${printCondition(when)}: ` : ''}${moves.map(printMove).join(', ')}`,
  );
  return `sleeper { ${[...(needs ? [`fail unless ${printCondition(needs)}`] : []), ...parts].join('; ')} }`;
}

function printTransaction({ id, instructions, ...options }: Transaction): string {
  const steps = instructions.map((it) => ('branches' in it ? printSleeper(it) : printMove(it)));
  const notes = Object.entries(options).map(([name, value]) => ` [${name}: ${value}]`);
  return `  #${id} ${steps.join(', ')}${notes.join('')}`;
}

function printEvent(event: Event): string[] {
  if ('request' in event) return ['the site requests', ...event.request.map(printTransaction)];
  if ('land' in event) return [`the site sends #${event.land}`];
  if ('own' in event) return [`the site alone: ${printMove(event.own)}`];
  if ('deposit' in event) return [`${share(event.amount)} arrives in ${event.deposit}`];
  return ['wait' in event ? `${event.wait} seconds pass` : `the user revokes on ${event.revoke}`];
}

/** Shares are of the account's usual balance. */
export function printSite({ quirks, bundles, oldNode, events }: Site): string[] {
  return [
    `${oldNode ? 'an old' : 'a'} node ${bundles ? 'with' : 'without'} simulateBundle`,
    ...quirks.map((it) =>
      'allowance' in it
        ? `the site may already spend ${share(it.allowance)} of ${it.on}`
        : `${it.on} holds ${share(it.balance)}`,
    ),
    ...events.flatMap(printEvent),
  ];
}
