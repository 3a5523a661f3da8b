import { explain } from './diagnose.ts';
import { generateSite } from './generate.ts';
import { type Finding, openRig, search, type Tally } from './search.ts';

export type Job = Readonly<{ seed: number } & ({ from: number; count: number } | { finding: Finding })>;
export type Done = Readonly<{ result: Tally | string[]; cpuMs: number; memoryBytes: number }>;

const rig = openRig(process.argv[2]);

async function work(job: Job): Promise<Done['result']> {
  if ('from' in job) return search(await rig, job.seed, job.from, job.count);
  return explain(await rig, generateSite(job.seed, job.finding.index), job.finding.kind);
}

process.on('message', async (job: Job) => {
  await rig;
  const start = process.cpuUsage();
  const result = await work(job);
  const { user, system } = process.cpuUsage(start);
  process.send?.({
    result,
    cpuMs: (user + system) / 1_000,
    memoryBytes: process.memoryUsage.rss(),
  } satisfies Done);
});
