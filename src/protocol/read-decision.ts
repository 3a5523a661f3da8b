import * as v from 'valibot';
import { decode } from '../settings/codec.ts';
import { MAX_TOLERANCE_BPS, NONCE_SECONDS } from '../settings/settings.ts';
import type { Decision } from './window-messages.ts';

function between(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

const request = v.string();

const decision = v.variant('type', [
  v.object({
    type: v.picklist(['approve', 'sign-unguarded']),
    request,
    revision: v.number(),
    acknowledged: v.boolean(),
  }),
  v.object({
    type: v.picklist(['reject', 'retry', 'continue', 'block-site', 'use-preview-only', 'overrule-listing']),
    request,
  }),
  v.object({ type: v.literal('set-tolerance'), request, toleranceBps: between(0, MAX_TOLERANCE_BPS) }),
  v.object({
    type: v.literal('set-expiry'),
    request,
    nonceSeconds: v.nullable(between(NONCE_SECONDS.min, NONCE_SECONDS.max)),
  }),
  v.object({ type: v.literal('accept-deploy'), request, rule: v.string() }),
]);

export function readDecision(text: unknown): Decision | null {
  try {
    return v.parse(decision, decode(String(text)));
  } catch {
    return null;
  }
}
