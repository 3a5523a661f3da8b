import type { Address } from '@solana/kit';
import type { Clause } from './clauses.ts';
import type { Carrier, Slack } from './costs.ts';

export type GuardOptions = Readonly<{
  slack: Slack;
  nonceSeconds: number | null;
  mayUseV1: boolean;
  rules: readonly Clause[];
  /** What simulating an earlier attempt showed to be impossible. */
  avoid?: Readonly<{
    extraFee?: boolean;
    /** Why there can be no memory. */
    memory?: 'rent' | 'refused';
    goingFirst?: boolean;
    emptyData?: readonly Address[];
    clauses?: readonly string[];
  }>;
  carrier?: Carrier;
}>;
