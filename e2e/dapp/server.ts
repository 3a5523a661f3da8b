import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Address } from '@solana/kit';
import { bundle } from '../harness/bundle.ts';
import { serve } from '../harness/serve.ts';
import type { Localnet } from '../localnet/index.ts';
import { setStage } from './stage.ts';
import type { Cue, World } from './world.ts';

const PAGE = join(import.meta.dirname, 'page');
const PUBLISH_MS = 1_000;

export type Dapp = { origin: string; world: World; cue(cue: Cue): Promise<void>; close(): Promise<void> };

let script: Promise<string> | undefined;

/** Sets the stage on `localnet` for this user, and serves the demo dapp. */
export async function startDapp(localnet: Localnet, user: Address): Promise<Dapp> {
  script ??= bundle(join(PAGE, 'main.tsx'));
  const { world, cue, publishPrice } = await setStage(localnet, user);
  const server = await serve({
    '/': await readFile(join(PAGE, 'index.html')),
    '/style.css': await readFile(join(PAGE, 'style.css')),
    '/main.js': await script,
    '/world.json': JSON.stringify(world),
    '/cue': async (request, response) => {
      await cue((await text(request)) as Cue);
      response.end();
    },
  });
  const publisher = setInterval(publishPrice, PUBLISH_MS);
  return {
    origin: `http://harbor.localhost:${server.port}`,
    world,
    cue,
    close() {
      clearInterval(publisher);
      return server.close();
    },
  };
}
