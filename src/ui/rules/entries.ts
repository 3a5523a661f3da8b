import type { Chain } from '../../chain/chain.ts';
import { parseAddress } from '../../settings/typed-address.ts';
import { parseNumber, type Typed, tidy } from '../../settings/typed-number.ts';
import type { Account } from '../../solana/account.ts';
import { demand, InputFault } from '../forms/fault.ts';
import type { Option } from '../forms/fields.tsx';
import { chosen, type Draft } from './rule-kind.ts';
import { parseOffset } from './typed-bytes.ts';

/** Reads a filled-in form. Whatever is wrong is thrown as a fault of the input that it came from. */
export class Entries {
  readonly draft: Draft;
  readonly chain: Chain;

  constructor(draft: Draft, chain: Chain) {
    this.draft = draft;
    this.chain = chain;
  }

  read<T>(name: string, parse: (text: string) => Typed<T>): T {
    return demand(name, parse(this.draft[name] ?? ''));
  }

  optional<T>(name: string, parse: (text: string) => Typed<T>): T | null {
    return tidy(this.draft[name] ?? '') === '' ? null : this.read(name, parse);
  }

  choice<Value extends string>(name: string, options: readonly Option<Value>[]): Value {
    return chosen(this.draft, name, options);
  }

  count(name: string, max: number): number {
    return Number(this.read(name, (text) => parseNumber(text, { range: { min: 1n, max: BigInt(max) } })));
  }

  async account(maxDataBytes = 0): Promise<Account> {
    const address = this.read('account', parseAddress);
    const account = (await this.chain.readAccounts([address], { maxDataBytes })).accounts.get(address);
    if (account) return account;
    throw new InputFault('account', `There is no account at this address on ${this.chain.network.name}.`);
  }

  /** The offset of `length` bytes that must lie inside the account. */
  offsetIn({ size }: Account, length: number): number {
    const offset = this.read('offset', parseOffset);
    if (offset + length <= size) return offset;
    throw new InputFault(
      'offset',
      `The account has ${size} bytes of data, and this needs ${offset + length}.`,
    );
  }
}
