import type { Address } from '@solana/kit';
import type { Clause } from './clauses.ts';
import type { Carrier, Slack } from './costs.ts';

export type GuardOptions = Readonly<{
  /** Other approved transactions may land first, so even stated amounts are held as changes. */
  amongOthers: boolean;
  slack: Slack;
  nonceSeconds: number | null;
  mayUseV1: boolean;
  rules: readonly Clause[];
  /** What simulating an earlier attempt showed to be impossible. */
  avoid?: Readonly<{
    extraFee?: boolean;
    memory?: boolean;
    emptyData?: readonly Address[];
    clauses?: readonly string[];
  }>;
  carrier?: Carrier;
}>;
