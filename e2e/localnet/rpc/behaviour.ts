export type RateLimit = { requests: number; perMethod: number; windowMs: number };

/** What the foundation's public endpoints allow. */
export const PUBLIC_RATE_LIMIT: RateLimit = { requests: 100, perMethod: 40, windowMs: 10_000 };

export type RpcCall = {
  method: string;
  params: unknown[];
  /** Calls of one JSON-RPC batch share this number. */
  request: number;
  /** `performance.now()` times. A call still unanswered has no end. */
  startedAt: number;
  endedAt: number | null;
  status: number | null;
  responseBytes: number;
};

/** How one endpoint answers. Several can differ over the same chain. */
export type Behaviour = {
  /** An old node's simulations have no fee, balances, loaded addresses or loaded size. */
  node: 'new' | 'old';
  /** Added once to every HTTP request. */
  latencyMs: number;
  /** Whether the bundle methods exist. */
  jito: boolean;
  maxMultipleAccounts: number;
  /** Reads, simulations and preflights see the chain as it stood this many slots ago. */
  lagSlots: number;
  /** How far `finalized`, a node's default commitment, trails. It is 32 on a real cluster. */
  finalizedLagSlots: number;
  /** This many simulations fail with `ProgramCacheHitMaxLimit`, as on a node whose cache of programs is full. */
  fullCacheFor: number;
  rateLimit: RateLimit | 'public' | null;
  /** Some providers refuse JSON-RPC batches. */
  batches: boolean;
  /** Runs before each call is answered, also between the calls of a batch. */
  beforeCall: ((call: RpcCall) => unknown) | null;
};

export const DEFAULT_BEHAVIOUR: Behaviour = {
  node: 'new',
  latencyMs: 0,
  jito: false,
  maxMultipleAccounts: 100,
  lagSlots: 0,
  finalizedLagSlots: 0,
  fullCacheFor: 0,
  rateLimit: null,
  batches: true,
  beforeCall: null,
};

export const NODE_VERSIONS: Record<Behaviour['node'], string> = { new: '4.0.0', old: '2.0.15' };
