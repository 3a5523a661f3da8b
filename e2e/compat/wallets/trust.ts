import { PublicKey } from '@solana/web3.js';
import { messageOf, toBase58, type Web3Transaction, wire } from '../pages/provider.ts';
import {
  connection,
  decode,
  encode,
  firstAddress,
  fromBase58,
  signatureFor,
  signText,
} from './background.ts';
import { registerFront, web3Calls } from './front.ts';

type Request = { method: string; params?: unknown };
type Raw = { data: string; raw: string; rawMessage: string };

/** Another chain's request comes back as it arrived. */
async function background(network: string, request: Request): Promise<unknown> {
  if (network !== 'solana') return request;
  const { method, params } = request;
  const address = await firstAddress();
  const sign = async ({ data, raw, rawMessage }: Raw): Promise<string> => {
    if (!JSON.parse(data) || !rawMessage) throw new Error('The params did not arrive whole.');
    return toBase58(await signatureFor(address, decode(raw, 'base64')));
  };
  if (method === 'signRawTransaction') return sign(params as Raw);
  if (method === 'signRawTransactionMulti')
    return Promise.all((params as { transactions: Raw[] }).transactions.map(sign));
  if (method !== 'signMessage') return address;
  return encode(await signText(address, decode((params as Raw).data, 'hex')), 'hex');
}

/** Every chain's provider extends this. */
class Base {
  readonly network: string;

  constructor(network: string) {
    this.network = network;
  }

  request(request: Request): Promise<unknown> {
    return background(this.network, request);
  }
}

class OtherChain extends Base {}

function rawOf(transaction: Web3Transaction): Raw {
  const [raw, rawMessage] = [wire(transaction), messageOf(transaction)].map((bytes) =>
    encode(bytes, 'base64'),
  );
  return { data: JSON.stringify(transaction), raw, rawMessage } as Raw;
}

class Solana extends Base {
  readonly isTrust = true;
  readonly connection = connection();
  publicKey: PublicKey | null = null;

  override request(): never {
    throw new Error('Not implemented');
  }

  internalRequest(request: Request): Promise<unknown> {
    return super.request(request);
  }

  async connect(): Promise<{ publicKey: PublicKey }> {
    this.publicKey = new PublicKey(String(await this.internalRequest({ method: 'requestAccounts' })));
    return { publicKey: this.publicKey };
  }

  mapSignedTransaction(transaction: Web3Transaction, signature: unknown): Web3Transaction {
    transaction.addSignature(this.publicKey as PublicKey, fromBase58(String(signature)) as Buffer);
    return transaction;
  }

  async signTransaction(transaction: Web3Transaction): Promise<Web3Transaction> {
    const signature = await this.internalRequest({
      method: 'signRawTransaction',
      params: rawOf(transaction),
    });
    return this.mapSignedTransaction(transaction, signature);
  }

  signAllTransactions(transactions: Web3Transaction[]): Promise<Web3Transaction[]> {
    return Promise.all(transactions.map((transaction) => this.signTransaction(transaction)));
  }

  async signRawTransactionMulti(transactions: Web3Transaction[]): Promise<Web3Transaction[]> {
    const params = { transactions: transactions.map(rawOf) };
    const signatures = (await this.internalRequest({
      method: 'signRawTransactionMulti',
      params,
    })) as string[];
    return transactions.map((transaction, index) =>
      this.mapSignedTransaction(transaction, signatures[index]),
    );
  }

  async signAndSendTransaction(
    transaction: Web3Transaction,
    options?: object,
  ): Promise<{ signature: string }> {
    const signed = await this.signTransaction(transaction);
    return { signature: await this.connection.sendRawTransaction(signed.serialize(), options) };
  }

  async signMessage(message: Uint8Array): Promise<{ signature: Uint8Array }> {
    const params = { data: `0x${encode(message, 'hex')}` };
    return {
      signature: decode(String(await this.internalRequest({ method: 'signMessage', params })), 'hex'),
    };
  }
}

/** A stand-in for Trust. */
export function installTrust(): void {
  const solana = new Solana('solana');
  const trustwallet = { solana, ethereum: new OtherChain('ethereum'), cosmos: new OtherChain('cosmos') };
  Object.assign(window, { trustwallet });
  registerFront('Trust', web3Calls(solana), { 'trust:': { trust: solana } });
}
