import type { ReactNode } from 'react';

export function UnseenWallets(): ReactNode {
  return (
    <section className="card stack">
      <h2>Connect with a wallet extension</h2>
      <p>
        Lightkeeper guards the wallets that are installed in this browser. It cannot see a phone connected by
        WalletConnect, a wallet built into the site (such as one that you log in to by email), Solflare’s web
        wallet, or a Ledger that the site opens itself. What you sign there is <strong>not guarded</strong>.
        To guard a Ledger, use it through your wallet extension.
      </p>
      <p>The toolbar popup says whether a request from the site has passed through Lightkeeper.</p>
    </section>
  );
}
