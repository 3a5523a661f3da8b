import { getterOf } from './built-ins.ts';
import { openChannel } from './channel.ts';
import { soon } from './dom.ts';
import { discoverProviders, scanGlobals } from './providers/discover.ts';
import { providerGuard } from './providers/guard-provider.ts';
import { createRoster, type Roster } from './signer.ts';
import { discoverWallets } from './standard/discover.ts';
import { walletGuard } from './standard/guard-wallet.ts';

const headOf = getterOf<Element | null>(Document.prototype, 'head');

/** Starts the page script. It must run at `document_start`, before any script of the page's. */
export function guardPage(): void {
  let pageStarted = headOf(document) !== null;
  const channel = openChannel(() => {
    scanProviders();
    return roster.list();
  });
  const roster: Roster = createRoster(channel, () => !pageStarted);
  const guardProvider = providerGuard(roster);
  const scanProviders = (): void => scanGlobals(guardProvider);

  discoverWallets(walletGuard(roster, guardProvider), () => {
    // A wallet defines its global just before it registers, or just after.
    scanProviders();
    soon(scanProviders);
  });
  discoverProviders(scanProviders);

  // The parser makes a head before any script, and lets observers run before it runs one. By then every other
  // extension's `document_start` script has run.
  if (pageStarted) return;
  const observer = new MutationObserver(() => {
    scanProviders();
    pageStarted = headOf(document) !== null || document.contentType !== 'text/html';
    if (pageStarted) observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}
