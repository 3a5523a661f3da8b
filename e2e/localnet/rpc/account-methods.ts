import * as v from 'valibot';
import { readDecimals, readHolding, TOKEN_PROGRAMS, tokenAmount } from '../chain/token-balances.ts';
import { encodeAccount, encodingFields } from './encode-account.ts';
import {
  addressParam,
  contextConfig,
  contextFields,
  invalidParams,
  type Method,
  method,
  u64Param,
  withContext,
} from './method.ts';
import { shownAccount } from './recent-blockhashes.ts';

const accountConfig = v.nullish(v.object({ ...contextFields, ...encodingFields }), {});
const tokenFilter = v.union([v.object({ mint: addressParam }), v.object({ programId: addressParam })]);

export const accountMethods: Record<string, Method> = {
  getAccountInfo: method(v.tuple([addressParam, accountConfig]), (node, [address, config]) =>
    withContext(node, config, () =>
      encodeAccount(node.chain, shownAccount(node.chain, address), {
        ...config,
        encoding: config.encoding ?? 'binary',
      }),
    ),
  ),

  getMultipleAccounts: method(
    v.tuple([v.array(addressParam), accountConfig]),
    (node, [addresses, config]) => {
      const { chain, behaviour } = node;
      if (addresses.length > behaviour.maxMultipleAccounts) {
        throw invalidParams(`Too many inputs provided; max ${behaviour.maxMultipleAccounts}`);
      }
      return withContext(node, config, () =>
        addresses.map((address) => encodeAccount(chain, shownAccount(chain, address), config)),
      );
    },
  ),

  getBalance: method(v.tuple([addressParam, contextConfig]), (node, [address, config]) =>
    withContext(node, config, () => node.chain.svm.getBalance(address) ?? 0n),
  ),

  getMinimumBalanceForRentExemption: method(v.tuple([u64Param, contextConfig]), ({ chain }, [length]) => {
    if (length > 10n * 1024n * 1024n) throw invalidParams('Invalid param: data length is too large');
    return chain.svm.minimumBalanceForRentExemption(length);
  }),

  getTokenAccountBalance: method(v.tuple([addressParam, contextConfig]), (node, [address, config]) =>
    withContext(node, config, () => {
      const account = node.chain.account(address);
      if (!account) throw invalidParams('Invalid param: could not find account');
      const holding = readHolding(account);
      if (!holding) throw invalidParams('Invalid param: not a Token account');
      const decimals = readDecimals(node.chain.account(holding.mint));
      if (decimals === undefined) throw invalidParams('Invalid param: could not find mint');
      return tokenAmount(holding.amount, decimals);
    }),
  ),

  getTokenAccountsByOwner: method(
    v.tuple([addressParam, tokenFilter, accountConfig]),
    (node, [owner, filter, config]) =>
      withContext(node, config, () => {
        const { chain } = node;
        const program = 'mint' in filter ? chain.account(filter.mint)?.programAddress : filter.programId;
        if (!program) throw invalidParams('Invalid param: could not find mint');
        if (!TOKEN_PROGRAMS.includes(program))
          throw invalidParams('Invalid param: unrecognized Token program id');
        return chain.svm
          .getProgramAccounts(program)
          .filter((account) => {
            const holding = readHolding(account);
            return holding?.owner === owner && (!('mint' in filter) || holding.mint === filter.mint);
          })
          .map((account) => ({
            pubkey: account.address,
            account: encodeAccount(chain, account, { ...config, encoding: config.encoding ?? 'binary' }),
          }));
      }),
  ),
};
