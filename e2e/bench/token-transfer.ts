import { getTransferInstruction } from '@solana-program/token';
import * as fixtures from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { getSleeperInstruction } from '../programs/sleeper.ts';
import type { Rig } from './rig.ts';

/** Through an unknown program, so it needs a guard. The token is new, so its name has to be read too. */
export async function tokenTransfer(
  localnet: Localnet,
  { user }: Rig,
  withTable = false,
): Promise<Uint8Array> {
  const mint = await fixtures.createMint(localnet);
  const source = await fixtures.createTokenAccount(localnet, { mint, owner: user.address, amount: 100n });
  const destination = await fixtures.createTokenAccount(localnet, { mint, owner: fixtures.randomAddress() });
  const always = [getTransferInstruction({ source, destination, authority: user, amount: 1n })];
  return fixtures.buildTransaction(localnet, {
    payer: user,
    instructions: [getSleeperInstruction({ flag: fixtures.randomAddress(), always })],
    lookupTables: withTable ? [fixtures.createLookupTable(localnet, [destination])] : [],
  });
}
