import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { type Address, address } from '@solana/kit';
import type { LiteSVM } from 'litesvm';
import { BANK_ADDRESS } from './bank.ts';
import { SLEEPER_ADDRESS } from './sleeper.ts';

export const LIGHTHOUSE_ADDRESS = address('L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95');

/** The program on mainnet and devnet. */
export const DEPLOYED_LIGHTHOUSE = {
  bytes: 424_248,
  sha256: 'a89179ae024ac36aa5fc308251caa84cd0a3390ae66d8523514004a86d5148bb',
};

export function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function readBuilt(name: string): Buffer {
  return readFileSync(new URL(`./built/${name}.so`, import.meta.url));
}

/** Padded to the deployed size, because the program counts against a transaction's loaded-data limit. */
export function standInLighthouse(): Uint8Array {
  const padded = new Uint8Array(DEPLOYED_LIGHTHOUSE.bytes);
  padded.set(readBuilt('lighthouse'));
  return padded;
}

/** The program that `LIGHTHOUSE_SO` names, if it is set. */
export function deployedLighthouse(): Uint8Array | null {
  const path = process.env.LIGHTHOUSE_SO;
  return path ? readFileSync(path) : null;
}

export function lighthouseInUse(): string {
  const program = deployedLighthouse();
  if (!program) return 'the stand-in (set LIGHTHOUSE_SO to use the deployed program)';
  return sha256(program) === DEPLOYED_LIGHTHOUSE.sha256
    ? 'the deployed program'
    : 'the file in LIGHTHOUSE_SO, whose hash is not that of the deployed program';
}

/** `addProgram` uses the upgradeable loader, which owns Lighthouse on mainnet too. */
export function loadLighthouse(
  svm: LiteSVM,
  program: Uint8Array = deployedLighthouse() ?? standInLighthouse(),
): void {
  svm.addProgram(LIGHTHOUSE_ADDRESS, program);
}

export function loadSleeper(svm: LiteSVM, at: Address = SLEEPER_ADDRESS): void {
  svm.addProgram(at, readBuilt('sleeper'));
}

/** A stand-in for the known program at that address. */
export function loadTrader(svm: LiteSVM, at: Address): void {
  svm.addProgram(at, readBuilt('trader'));
}

export function loadBank(svm: LiteSVM): void {
  svm.addProgram(BANK_ADDRESS, readBuilt('bank'));
}
