import {
  TRANSACTION_CONFIG_COMPUTE_UNIT_LIMIT_BIT_MASK,
  TRANSACTION_CONFIG_HEAP_SIZE_BIT_MASK,
  TRANSACTION_CONFIG_LOADED_ACCOUNTS_DATA_SIZE_LIMIT_BIT_MASK,
  TRANSACTION_CONFIG_PRIORITY_FEE_LAMPORTS_BIT_MASK,
  type V1CompiledTransactionMessage,
  type V1TransactionConfig,
} from '@solana/kit';

type CompiledConfig = Pick<V1CompiledTransactionMessage, 'configMask' | 'configValues'>;

/** A version 1 message's settings, in the order of their values on the wire. */
const FIELDS = [
  ['priorityFeeLamports', TRANSACTION_CONFIG_PRIORITY_FEE_LAMPORTS_BIT_MASK],
  ['computeUnitLimit', TRANSACTION_CONFIG_COMPUTE_UNIT_LIMIT_BIT_MASK],
  ['loadedAccountsDataSizeLimit', TRANSACTION_CONFIG_LOADED_ACCOUNTS_DATA_SIZE_LIMIT_BIT_MASK],
  ['heapSize', TRANSACTION_CONFIG_HEAP_SIZE_BIT_MASK],
] as const;

/** Null when the mask has a bit that is not known. */
export function readConfig({ configMask, configValues }: CompiledConfig): V1TransactionConfig | null {
  const present = FIELDS.filter(([, bits]) => (configMask & bits) === bits);
  const config = Object.fromEntries(present.map(([name], index) => [name, configValues[index]?.value]));
  return writeConfig(config).configMask === configMask ? config : null;
}

export function writeConfig(config: V1TransactionConfig): CompiledConfig {
  let configMask = 0;
  const configValues: CompiledConfig['configValues'] = [];
  for (const [name, bits] of FIELDS) {
    const value = config[name];
    if (value === undefined) continue;
    configMask |= bits;
    configValues.push(typeof value === 'bigint' ? { kind: 'u64', value } : { kind: 'u32', value });
  }
  return { configMask, configValues };
}
