import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Address, address } from '@solana/kit';
import type { Localnet } from '../localnet/index.ts';

// Other people's programs. Their binaries are not ours to commit, so they come from a folder outside the repository.

export const REAL = {
  token_metadata: address('metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s'),
  auth_rules: address('auth9SigNpDKz4sJJ1DfCTuZrZNSAgh9sFD3rboVmgg'),
  core: address('CoREENxT6tW1HoK8ypY1SxRMZTcVPm7R94rH4PZNhX7d'),
  core_candy_machine: address('CMACYFENjoBMHzapRXyo1JZkVS6EtaDDzkjMrmQLvr4J'),
  core_candy_guard: address('CMAGAKJ67e9hRZgfC5SFTbZH8MgEmtqazKXjmkaJjWTJ'),
  bubblegum: address('BGUMAp9Gq7iTEuizy4pqaxsTyUCBK68MDfK752saRPUY'),
  spl_compression: address('cmtDvXumGCrqC1Age74AVPhSRVXJMd8PJS91L8KbNCK'),
  spl_noop: address('noopb9bkMVfRPU8AsbpTUg8AQkHtKwMYZiFUjNRtMmV'),
  mpl_compression: address('mcmt6YrQEMKw8Mw43FmpRLmf7BqRnFMKmAcbxE3xkAW'),
  mpl_noop: address('mnoopTCrg4p8ry25e4bcWA9XZjbNjMTfgYVGGEdRsf3'),
  whirlpool: address('whirLbMiicVdio4qvUfM5KAg6Ct8VwpYzGff3uctyCc'),
  solend: address('So1endDq2YkqhipRh3WViPa8hdiSpxWy6z3Z6tMCpAo'),
  squads: address('SQDS4ep65T869zMMBKyuUq6aD6EgTu8psMjkvj52pCf'),
  jupiter: address('JUP6LkbZbjS1jKKwapdHNy74zcZ3tLUZoi5QNyVTaV4'),
  raydium_cpmm: address('CPMMoo8L3F4NbTegBCKVNunggL7H1ZpdTHKxQB5qKP1C'),
  raydium_clmm: address('CAMMCzo5YL8w4VFF8KVHrK22GGUsp5VTaW7grrKgrWqK'),
  kamino_lend: address('KLend2g3cP87fffoy8q1mQqGKjrxjC8boSyAYavgmjD'),
  meteora_dlmm: address('LBUZKhRxPF3XUpBCjp4YzTKgLccjZhTSDM9YuVaPwxo'),
  drift: address('dRiftyHA39MWEi3m9aunc5MzRF1JYuBsbn6VPcn33UH'),
  stake_pool: address('SPoo1Ku8WFXoNDMHPsrGSTSG1Y47rzgn41SLUNakuHy'),
};

export type RealName = keyof typeof REAL;

function pathOf(name: RealName): string | null {
  const folder = process.env.REAL_PROGRAMS;
  if (!folder) return null;
  // A mistyped folder would otherwise skip every test and look like a pass.
  if (!existsSync(folder)) throw new Error(`REAL_PROGRAMS names ${folder}, which does not exist.`);
  const path = join(folder, `${name}.so`);
  return existsSync(path) ? path : null;
}

/** For `describe.skipIf(!hasReal(…))`, which counts the tests inside as skipped. */
export function hasReal(...names: RealName[]): boolean {
  return names.every((name) => pathOf(name) !== null);
}

/** Deploys `<name>.so` from the folder in `REAL_PROGRAMS`. Only a program that does not check its address runs at another. */
export function loadRealAt(localnet: Localnet, name: RealName, at: Address): void {
  const path = pathOf(name);
  if (!path) throw new Error(`There is no ${name}.so in the folder that REAL_PROGRAMS names.`);
  localnet.svm.addProgram(at, readFileSync(path));
  // A program cannot be called in the slot that deployed it.
  localnet.advance({ slots: 1 });
}

/** Each at its mainnet address. */
export function loadReal(localnet: Localnet, ...names: RealName[]): void {
  for (const name of names) loadRealAt(localnet, name, REAL[name]);
}
