import {
  type Address,
  type EncodedAccount,
  lamports,
  type MaybeEncodedAccount,
  type Transaction,
} from '@solana/kit';
import { Account, FailedTransactionMetadata, LiteSVM, SimulatedTransactionInfo } from 'litesvm';
import { asBuffer } from '../../localnet/chain/accounts.ts';
import { addressAt, addressBytes, bytes } from '../bytes.ts';

/** The first byte of a version 1 message, whose signatures follow it. */
const VERSION_1 = 0x81;

type Simulated = ConstructorParameters<typeof SimulatedTransactionInfo>[0];

/** The native binding that `LiteSVM` wraps. */
type Binding = {
  getAccount(address: Uint8Array): Account | null;
  setAccount(address: Uint8Array, account: Account): void;
  simulateVersionedTransaction(wire: Uint8Array): Simulated | FailedTransactionMetadata;
};

function encoded(address: Address, account: Account): Extract<MaybeEncodedAccount, { exists: true }> {
  const data = account.data();
  return {
    exists: true,
    address,
    data,
    space: BigInt(data.length),
    executable: account.executable(),
    lamports: lamports(account.lamports()),
    programAddress: addressAt(account.owner()),
  };
}

/**
 * LiteSVM's wrapper spends more on base 58, and on copying programs out, than its runtime does on running them.
 * This one remembers both. Its accounts must change only through `setAccount`, once the programs are loaded.
 */
export class QuickSvm extends LiteSVM {
  readonly #accounts = new Map<Address, MaybeEncodedAccount>();

  get #binding(): Binding {
    return (this as unknown as { inner: Binding }).inner;
  }

  override getAccount(address: Address): MaybeEncodedAccount {
    const known = this.#accounts.get(address);
    if (known) return known;
    const found = this.#binding.getAccount(addressBytes(address));
    const account: MaybeEncodedAccount = found ? encoded(address, found) : { exists: false, address };
    // The runtime writes these itself.
    if (!address.startsWith('Sysvar')) this.#accounts.set(address, account);
    return account;
  }

  override setAccount({ address, lamports, data, programAddress, executable }: EncodedAccount): void {
    this.#accounts.delete(address);
    this.#binding.setAccount(
      addressBytes(address),
      new Account(lamports, data as Uint8Array, addressBytes(programAddress), executable, 0n),
    );
  }

  /** Runs it with empty signatures, which nothing here checks. */
  override simulateTransaction({
    messageBytes,
    signatures,
  }: Transaction): FailedTransactionMetadata | SimulatedTransactionInfo {
    const count = Object.keys(signatures).length;
    const [message, slots] = [asBuffer(messageBytes), new Uint8Array(64 * count)];
    const wire = message[0] === VERSION_1 ? bytes(message, slots) : bytes(count, slots, message);
    const result = this.#binding.simulateVersionedTransaction(wire);
    if (result instanceof FailedTransactionMetadata) return result;
    const postAccounts = () =>
      result.postAccounts().map((it) => encoded(addressAt(it.address), it.account()));
    return Object.assign(new SimulatedTransactionInfo(result), { postAccounts });
  }
}
