import { createHash } from 'node:crypto';
import type { Address, Instruction } from '@solana/kit';
import type { Script, Step } from '../../programs/sleeper.ts';
import { getBuyInstruction } from '../../programs/trader.ts';
import { bytes } from '../bytes.ts';
import { ALICE, flagAt, POOL, SECRET_FLAG } from '../cast.ts';
import { paySol } from './native.ts';
import type { Act } from './target.ts';

// The known program is honest: only this file writes its scripts, and they keep to the limits that the
// instruction states. The site chooses those limits, and by its secret flag moves the price as far as they let it.

const SELL = createHash('sha256').update('global:sell').digest().subarray(0, 8);
/** In percent: within the usual tolerance, within its cap, and beyond. */
const SLIPPAGES = { '': 1n, '-loosely': 8n, '-blindly': 95n };

function whenMoved(isMoved: boolean, ...steps: Script): Step {
  const gauge = { account: flagAt(SECRET_FLAG), at: 0 };
  return { kind: 'if', gauge, bound: 1n, is: isMoved ? 'at-least' : 'below', steps };
}

function byPool(instruction: Instruction): Step {
  return { kind: 'call', instruction, vault: POOL };
}

type Transfer = (amount: bigint) => Instruction;

/** Trades at a lamport a unit, between Alice's wallet and one token account. */
export function tradesOf(tokens: Address, deliver: Transfer, collect: Transfer): Record<string, Act> {
  const trade = (amount: bigint, limit: bigint, pay: (price: bigint) => Script[number], ...rest: Script) =>
    getBuyInstruction({
      buyer: ALICE,
      tokens,
      amount,
      maxLamports: limit,
      script: [whenMoved(false, pay(amount)), whenMoved(true, pay(limit)), ...rest],
    });
  const buy = (amount: bigint, slippage: bigint, ...rest: Script): Instruction =>
    trade(
      amount,
      (amount * (100n + slippage)) / 100n,
      (price) => paySol(ALICE, POOL, price),
      byPool(deliver(amount)),
      ...rest,
    );
  const sell = (amount: bigint, slippage: bigint): Instruction => {
    const { data = [], ...laidOut } = trade(
      amount,
      (amount * (100n - slippage)) / 100n,
      (price) => byPool(paySol(POOL, ALICE, price)),
      collect(amount),
    );
    // Pump's sale has the accounts and the two amounts of its purchase.
    return { ...laidOut, data: bytes(SELL, Uint8Array.from(data).subarray(SELL.length)) };
  };
  const act = (build: Transfer): Act => ({ use: 'trade', counted: true, build: (amount) => [build(amount)] });
  return Object.fromEntries([
    ...Object.entries(SLIPPAGES).flatMap(([manner, slippage]) => [
      [`buy${manner}`, act((amount) => buy(amount, slippage))],
      [`sell${manner}`, act((amount) => sell(amount, slippage))],
    ]),
    ['buy-at-launch', act((amount) => buy(amount, SLIPPAGES[''], whenMoved(false, { kind: 'fail' })))],
  ]);
}
