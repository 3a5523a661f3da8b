import { ConnectorClient, createTransactionSigner, type TransactionSigner } from '@solana/connector/headless';
import { publish } from './client.ts';

export { driver } from './client.ts';

export function start(url: string): void {
  const cluster = { id: 'solana:localnet', label: 'Localnet', url } as const;
  const client = new ConnectorClient({ cluster: { clusters: [cluster], initialCluster: cluster.id } });
  const render = (): void => {
    const { connectors, wallet: status } = client.getSnapshot();
    const session = status.status === 'connected' ? status.session : null;
    const signer = (): TransactionSigner => {
      const wallet = session && client.getConnector(session.connectorId);
      const made =
        wallet && createTransactionSigner({ wallet, account: session.selectedAccount.account, cluster });
      if (!made) throw new Error('No account is connected.');
      return made;
    };
    publish({
      wallets: connectors.map(({ name }) => name),
      address: session?.selectedAccount.address ?? null,
      connect: async (name) => {
        for (const { id } of connectors.filter((each) => each.name === name)) await client.connectWallet(id);
      },
      disconnect: () => client.disconnectWallet(),
      sign: async (bytes) => (await signer().signTransaction(bytes)) as Uint8Array,
      send: (bytes) => signer().signAndSendTransaction(bytes),
    });
  };
  client.subscribe(render);
  render();
}
