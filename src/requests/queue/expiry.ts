import { blocksLeft } from '../../chain/blocks-left.ts';
import type { Chain } from '../../chain/chain.ts';
import type { Settings } from '../../settings/settings.ts';
import { chainOf } from '../chains.ts';
import type { Waiting } from './call.ts';
import { Countdown } from './countdown.ts';

/** The first question waits, so that it never competes with showing the review. */
const FIRST_ASK_MS = 1_000;
const ASK_EVERY_MS = 2_000;

type Watch = { id: string; countdown: Countdown; asking?: Timer; closing?: Timer };
type Timer = ReturnType<typeof setTimeout>;

/** Of the call on screen. A new worker simply starts it again. */
let watch: Watch | null = null;

async function ask(
  own: Watch,
  chain: Chain,
  blockhashes: readonly string[],
  onChange: () => void,
): Promise<void> {
  const { countdown } = own;
  const before = countdown.closesAt;
  // While the node is silent, the count runs on from its last answer.
  const blocks = await blocksLeft(chain, blockhashes).catch(() => undefined);
  if (watch !== own) return;
  if (blocks !== undefined) countdown.note(blocks, Date.now());
  own.asking = setTimeout(() => ask(own, chain, blockhashes, onChange), ASK_EVERY_MS);
  clearTimeout(own.closing);
  if (countdown.closesAt !== null) own.closing = setTimeout(onChange, countdown.closesAt - Date.now() + 1);
  if (countdown.closesAt !== before) onChange();
}

/** Keeps asking the chain how long the call on screen has left, from its first preview on. */
export function watchExpiry(shown: Waiting | undefined, settings: Settings, onChange: () => void): void {
  if (watch?.id === shown?.id) return;
  clearTimeout(watch?.asking);
  clearTimeout(watch?.closing);
  watch = null;
  if (shown?.kind !== 'signing' || shown.previewed?.preview.state !== 'ready') return;
  const { network, blockhashes = [] } = shown.previewed.preview;
  const own: Watch = { id: shown.id, countdown: new Countdown() };
  const chain = chainOf(settings, network.id);
  watch = own;
  if (chain && blockhashes.length > 0)
    own.asking = setTimeout(() => ask(own, chain, blockhashes, onChange), FIRST_ASK_MS);
}

export function closingTimeOf({ id }: Waiting): number | null {
  return watch?.id === id ? watch.countdown.closesAt : null;
}

export function hasRunOut(call: Waiting): boolean {
  return Date.now() >= (closingTimeOf(call) ?? Number.POSITIVE_INFINITY);
}
