import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { deployedLighthouse, lighthouseInUse } from '../programs/load.ts';
import { addCounts, NO_COUNTS, printCounts, share } from './counts.ts';
import { runCrew } from './crew.ts';
import type { Finding } from './search.ts';
import type { Job } from './worker.ts';

const USAGE =
  'npm run adversary -- [--sites N] [--seed S] [--from I] [--jobs J] [--engine DIR] [--cases C] [--stop-after E]';
const FULL_RUN = 100_000;
const SITES_PER_JOB = 100;
const PROGRESS_MS = 15_000;

function refuse(reason: string): never {
  console.error(`${reason}\nUsage: ${USAGE}`);
  process.exit(2);
}

function readOptions(): Partial<Record<string, string>> {
  const names = ['sites', 'seed', 'from', 'jobs', 'engine', 'cases', 'stop-after'];
  const valued = Object.fromEntries(names.map((name) => [name, { type: 'string' } as const]));
  try {
    return parseArgs({ options: valued }).values;
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const options = readOptions();

function whole(name: string, usual: number, least: number): number {
  const value = Number(options[name] ?? usual);
  return Number.isSafeInteger(value) && value >= least
    ? value
    : refuse(`--${name} takes a whole number, ${least} or more.`);
}

const [sites, seed, from] = [whole('sites', FULL_RUN, 1), whole('seed', 1, 0), whole('from', 0, 0)];
/** How many escapes of each kind are shrunk. A broken guard has thousands, and each takes a second or two. */
const cases = whole('cases', 3, 0);
/** The run ends once this many sites have escaped. */
const stopAfter = whole('stop-after', sites, 1);
const crew = { size: whole('jobs', availableParallelism(), 1), engine: options.engine };
if (sites >= FULL_RUN && !deployedLighthouse())
  refuse(
    'A full run needs the deployed Lighthouse: set LIGHTHOUSE_SO to the file from "npm run lighthouse:dump". With fewer --sites the stand-in will do.',
  );

let counts = NO_COUNTS;
let cpuMs = 0;
let nextIndex = from;
const startedAt = performance.now();
let reportedAt = startedAt;
const findings: Finding[] = [];
const queued: Job[] = [];

function nextJob(): Job | undefined {
  if (queued.length > 0) return queued.shift();
  if (findings.length >= stopAfter) return undefined;
  const count = Math.min(SITES_PER_JOB, from + sites - nextIndex);
  nextIndex += count;
  return count > 0 ? { seed, from: nextIndex - count, count } : undefined;
}

function note(finding: Finding): void {
  const earlier = findings.filter(({ kind }) => kind === finding.kind).length;
  if (earlier < Math.max(cases, 1)) console.log(`Site ${finding.index} escapes: ${finding.kind}`);
  if (earlier < cases) queued.push({ seed, finding });
  findings.push(finding);
}

console.log(
  `${sites} sites from ${from}, seed ${seed}, in ${crew.size} processes. Lighthouse: ${lighthouseInUse()}.`,
);
await runCrew(crew, nextJob, (job, { result, ...cost }) => {
  if (Array.isArray(result)) {
    if ('finding' in job)
      console.log(
        `\n${job.finding.kind}, shrunk from --seed ${seed} --from ${job.finding.index} --sites 1:\n  ${result.join('\n  ')}\n`,
      );
    return;
  }
  counts = addCounts(counts, result.counts);
  cpuMs += cost.cpuMs;
  result.findings.forEach(note);
  if (performance.now() - reportedAt < PROGRESS_MS) return;
  reportedAt = performance.now();
  const minutesLeft = Math.ceil(((reportedAt - startedAt) * (sites / counts.sites - 1)) / 60_000);
  console.log(
    `${share(counts.sites, sites)} played, ${findings.length} escapes, about ${minutesLeft} min left`,
  );
});

findings.sort((a, b) => a.index - b.index);
for (const [kind, group] of Map.groupBy(findings, (it) => it.kind)) {
  const indexes = group.slice(0, 12).map(({ index }) => index);
  console.log(
    `\n${kind}: ${group.length} sites (${indexes.join(', ')}${group.length > indexes.length ? ', …' : ''})`,
  );
  for (const [level, under] of Map.groupBy(group, (it) => it.level))
    console.log(
      `  ${under.length} with ${level} as the worst review, the first being site ${under[0]?.index}`,
    );
}
console.log(`
Sites: ${counts.sites}, at ${(cpuMs / counts.sites).toFixed(1)} ms of CPU each
${printCounts(counts)}
Escapes: ${findings.length}`);
process.exitCode = findings.length > 0 ? 1 : 0;
