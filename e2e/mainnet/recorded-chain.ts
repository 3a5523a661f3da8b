import type { Address } from '@solana/kit';
import type { Chain } from '../../src/chain/chain.ts';
import { assetInfo } from '../../src/chain/names/asset-info.ts';
import { MAINNET_GENESIS } from '../../src/chain/networks.ts';
import { LIGHTHOUSE } from '../../src/lighthouse/program.ts';
import { type Account, type Accounts, emptyAccount } from '../../src/solana/account.ts';
import { CLOCK_SYSVAR, RENT_SYSVAR } from '../../src/solana/well-known.ts';
import { clockOf, simulationOf, todaysRent } from './rebuild.ts';
import { asProgram, type Sampled } from './sample.ts';

const MAINNET = { id: 'mainnet', name: 'Mainnet', genesisHash: MAINNET_GENESIS, endpoints: [] };

function sysvar(address: Address, size: number, write: (view: DataView) => void): Account {
  const data = new Uint8Array(size);
  write(new DataView(data.buffer));
  return { ...emptyAccount(address), lamports: todaysRent(size), data, size };
}

function unrecorded(): never {
  throw new Error('A recorded transaction does not hold the answer to this call.');
}

/** Mainnet as one record saw it. Every simulation, of guarded bytes too, gives the recorded result. */
export function recordedChain(rebuilt: Sampled): Chain {
  const { readOnly } = rebuilt;
  const { slot, epoch, unixTimestamp } = clockOf(rebuilt.record);
  const always = [
    asProgram(emptyAccount(LIGHTHOUSE)),
    sysvar(CLOCK_SYSVAR, 40, (view) => {
      view.setBigUint64(0, slot, true);
      view.setBigUint64(16, epoch, true);
      view.setBigInt64(32, unixTimestamp, true);
    }),
    sysvar(RENT_SYSVAR, 17, (view) => {
      view.setBigUint64(0, todaysRent(1) - todaysRent(0), true);
      view.setFloat64(8, 1, true);
    }),
  ];
  const accounts = new Map([
    ...rebuilt.before,
    ...readOnly,
    ...always.map((it) => [it.address, it] as const),
  ]);
  const among = (addresses: readonly Address[]): Accounts =>
    new Map([...accounts].filter(([address]) => addresses.includes(address)));
  const simulation = simulationOf(rebuilt);
  const after = new Map([...simulation.after].map(([address, it]) => [address, readOnly.get(address) ?? it]));
  const describe = (address: Address) => {
    const account = readOnly.get(address);
    return [address, assetInfo(MAINNET, address, account && { account, unixTime: unixTimestamp })] as const;
  };
  return {
    network: MAINNET,
    readAccounts: async (addresses) => ({ accounts: among(addresses), slots: [slot, slot] }),
    simulate: async () => ({ ...simulation, after }),
    simulateBundle: async () => null,
    lookupTables: async () => new Map(Object.entries(rebuilt.tables) as [Address, Address[]][]),
    describeAssets: async (assets) => ({
      info: Object.fromEntries(assets.map(describe)),
      mints: among(assets),
    }),
    predatesLanding: () => false,
    pacedMs: () => 0,
    isBlockhashValid: async () => true,
    latestBlockhash: unrecorded,
    statuses: unrecorded,
    landedTransaction: unrecorded,
  };
}
