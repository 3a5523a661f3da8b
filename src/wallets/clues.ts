import type { UntrustedClues } from '../protocol/page-messages.ts';
import { attempt } from './built-ins.ts';

/** This runs beside the relay, and only when the popup asks. */

type Hid = Readonly<{ getDevices(): Promise<readonly Readonly<{ vendorId: number }>[]> }>;

/** The traces that a wallet leaves in a page when it is no extension. The popup knows whose they are. */
export async function gatherClues(): Promise<UntrustedClues> {
  const devices = await (navigator as { hid?: Hid }).hid?.getDevices().catch(() => []);
  return {
    frames: Array.from(document.querySelectorAll('iframe'), ({ src }) => URL.parse(src)?.hostname ?? ''),
    stored: attempt(() => Object.keys(localStorage)) ?? [],
    chosen: attempt(() => localStorage.getItem('walletName')) ?? null,
    vendors: devices?.map(({ vendorId }) => vendorId) ?? [],
  };
}
