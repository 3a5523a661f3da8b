import type { Decision } from '../../protocol/window-messages.ts';

type WithoutRequest<Each> = Each extends unknown ? Omit<Each, 'request'> : never;

/** Decides on the request that is on screen. */
export type Decide = (decision: WithoutRequest<Decision>) => void;
