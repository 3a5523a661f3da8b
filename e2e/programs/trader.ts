import { AccountRole, type Address, address, getU64Encoder, type Instruction } from '@solana/kit';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { anchorTag } from '../../src/solana/anchor.ts';
import { getSleeperInstruction, type Script, type Step } from './sleeper.ts';

export type Buy = Readonly<{
  buyer: Address;
  /** The buyer's token account. */
  tokens: Address;
  /** The two limits that the instruction states. The stand-in does not hold itself to them. */
  amount: bigint;
  maxLamports: bigint;
  /** What it really does. */
  script: Script;
  /** Another key that has to sign, as a new coin's mint does. */
  coSigner?: Address;
}>;

/** For the places before the token account. The first is the sleeper's flag, and either state runs the script. */
const [FLAG, ...FILLERS] = [
  'SysvarRent111111111111111111111111111111111',
  'SysvarC1ock11111111111111111111111111111111',
  'SysvarEpochSchedu1e111111111111111111111111',
  'SysvarLastRestartS1ot1111111111111111111111',
  '11111111111111111111111111111111',
].map((each) => address(each)) as [Address, ...Address[]];

/** A step that does nothing, and gives the account the next place in the instruction. */
function listed(account: Address): Step {
  return { kind: 'if', gauge: { account, at: 'lamports' }, is: 'below', bound: 0n, steps: [] };
}

/** Laid out as Pump's `buy`, for the stand-in that `loadTrader` puts at Pump's address. */
export function getBuyInstruction({
  buyer,
  tokens,
  amount,
  maxLamports,
  script,
  coSigner,
}: Buy): Instruction {
  const always = [...[...FILLERS, tokens, buyer].map(listed), ...script];
  const { accounts = [], data = [] } = getSleeperInstruction({ flag: FLAG, always });
  const u64 = getU64Encoder();
  return {
    programAddress: PUMP,
    accounts: [...accounts, ...(coSigner ? [{ address: coSigner, role: AccountRole.READONLY_SIGNER }] : [])],
    data: Uint8Array.from([...anchorTag('buy'), ...u64.encode(amount), ...u64.encode(maxLamports), ...data]),
  };
}
