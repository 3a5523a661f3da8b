import type { PreviewRequest } from '../../preview/types.ts';
import { encode } from '../../settings/codec.ts';
import { networksOf } from '../../settings/networks.ts';
import type { Settings } from '../../settings/settings.ts';
import { flights } from '../flights/flights.ts';
import { policyFor } from '../policy.ts';
import type { SigningCall } from './call.ts';

/** A preview is made again behind the user's back after this long, and shown only if it differs. */
export const REFRESH_MS = 30_000;

/** Past this, about a blockhash's life, it cannot be approved: the computer slept, or the refresh is slow. */
export const STALE_MS = 60_000;

export type Terms = Pick<
  PreviewRequest,
  'edit' | 'toleranceBps' | 'toleranceCapBps' | 'nonceSeconds' | 'rules'
>;

export function termsOf({ caller, controls }: SigningCall, settings: Settings): Terms {
  const { mode, toleranceBps, toleranceCapBps, nonceSeconds, rules } = policyFor(settings, caller);
  return {
    edit: mode !== 'preview-only',
    toleranceBps,
    // A tolerance that the user has just set is meant exactly: no swap widens it.
    toleranceCapBps: controls.toleranceBps ?? toleranceCapBps,
    nonceSeconds,
    rules,
    ...controls,
  };
}

export function basisOf(call: SigningCall, settings: Settings): string {
  return encode([termsOf(call, settings), networksOf(settings), settings.bundleGuard]);
}

/** False once anything that the preview rested on has changed, another approval included. */
export function isCurrent(call: SigningCall, settings: Settings): boolean {
  const { previewed } = call;
  if (previewed?.basis !== basisOf(call, settings)) return false;
  if (previewed.preview.state === 'problem') return true;
  const age = Date.now() - previewed.at;
  return age >= 0 && age < STALE_MS && flights.all().every(({ id }) => previewed.flights.includes(id));
}
