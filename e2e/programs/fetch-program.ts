import { type Address, createSolanaRpc, fetchEncodedAccount, getAddressDecoder } from '@solana/kit';

const UPGRADEABLE_LOADER = 'BPFLoaderUpgradeab1e11111111111111111111111';
/** A tag, the slot of deployment and an optional authority. */
const PROGRAM_DATA_HEADER_BYTES = 45;

/** The bytes of an upgradeable program, with any spare room that its account has after them. */
export async function fetchProgram(url: string, address: Address): Promise<Uint8Array> {
  const rpc = createSolanaRpc(url);
  const read = async (account: Address): Promise<Uint8Array> => {
    const found = await fetchEncodedAccount(rpc, account, { abortSignal: AbortSignal.timeout(30_000) });
    if (!found.exists || found.programAddress !== UPGRADEABLE_LOADER) {
      throw new Error(`${address} is not deployed on this network.`);
    }
    return Uint8Array.from(found.data);
  };
  const programData = getAddressDecoder().decode((await read(address)).subarray(4));
  return (await read(programData)).subarray(PROGRAM_DATA_HEADER_BYTES);
}
