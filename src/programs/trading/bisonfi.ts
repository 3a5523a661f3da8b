import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const bisonfi: Program = {
  name: 'BisonFi',
  addresses: ['BiSoNHVpsVZW2F7rx2eQ59yQwKxzU5NvBcmKshCSUypi' as Address],
  known: {
    on: ['mainnet'],
    source:
      'duneanalytics/spellbook:dbt_subprojects/solana/models/_sector/dex/bisonfi/bisonfi_solana_stg_raw_swaps.sql',
  },
};
