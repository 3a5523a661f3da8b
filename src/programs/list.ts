import type { Address } from '@solana/kit';
import type { Instruction, Message } from '../transaction/message.ts';
import { allbridge } from './bridge/allbridge.ts';
import { circleMessenger } from './bridge/circle-messenger.ts';
import { circleMessengerV1 } from './bridge/circle-messenger-v1.ts';
import { circleTransmitter } from './bridge/circle-transmitter.ts';
import { circleTransmitterV1 } from './bridge/circle-transmitter-v1.ts';
import { debridgeOrders } from './bridge/debridge-orders.ts';
import { mayanSwift } from './bridge/mayan-swift.ts';
import { relay } from './bridge/relay.ts';
import { wormhole, wormholeOnDevnet } from './bridge/wormhole.ts';
import { wormholeTokenBridge, wormholeTokenBridgeOnDevnet } from './bridge/wormhole-token-bridge.ts';
import { associatedToken } from './built-in/associated-token.ts';
import { bpfLoader } from './built-in/bpf-loader.ts';
import { computeBudget } from './built-in/compute-budget.ts';
import { ed25519 } from './built-in/ed25519.ts';
import { lighthouse } from './built-in/lighthouse.ts';
import { lookupTable } from './built-in/lookup-table.ts';
import { memo } from './built-in/memo.ts';
import { nativeLoader } from './built-in/native-loader.ts';
import { secp256k1 } from './built-in/secp256k1.ts';
import { secp256r1 } from './built-in/secp256r1.ts';
import { stake } from './built-in/stake.ts';
import { system } from './built-in/system.ts';
import { token } from './built-in/token.ts';
import { token2022 } from './built-in/token-2022.ts';
import { upgradeableLoader } from './built-in/upgradeable-loader.ts';
import { vote } from './built-in/vote.ts';
import { jupiterLendBorrow } from './lending/jupiter-lend-borrow.ts';
import { jupiterLendEarn } from './lending/jupiter-lend-earn.ts';
import { jupiterLendFlashLoan } from './lending/jupiter-lend-flash-loan.ts';
import { jupiterLendLiquidity } from './lending/jupiter-lend-liquidity.ts';
import { jupiterLendOracle } from './lending/jupiter-lend-oracle.ts';
import { jupiterLendRewards } from './lending/jupiter-lend-rewards.ts';
import { kaminoLend } from './lending/kamino-lend.ts';
import { kaminoVault } from './lending/kamino-vault.ts';
import { loopscale } from './lending/loopscale.ts';
import { marginfi } from './lending/marginfi.ts';
import { solend, solendOnDevnet } from './lending/solend.ts';
import { auctionHouse } from './nft/auction-house.ts';
import { authRules } from './nft/auth-rules.ts';
import { bubblegum } from './nft/bubblegum.ts';
import { candyGuard } from './nft/candy-guard.ts';
import { candyMachine } from './nft/candy-machine.ts';
import { candyMachineV2 } from './nft/candy-machine-v2.ts';
import { core } from './nft/core.ts';
import { coreCandyGuard } from './nft/core-candy-guard.ts';
import { coreCandyMachine } from './nft/core-candy-machine.ts';
import { magicEden } from './nft/magic-eden.ts';
import { magicEdenAmm } from './nft/magic-eden-amm.ts';
import { magicEdenCompressed } from './nft/magic-eden-compressed.ts';
import { mplCompression } from './nft/mpl-compression.ts';
import { mplNoop } from './nft/mpl-noop.ts';
import { splCompression } from './nft/spl-compression.ts';
import { splNoop } from './nft/spl-noop.ts';
import { systemExtras } from './nft/system-extras.ts';
import { tensor } from './nft/tensor.ts';
import { tensorAmm } from './nft/tensor-amm.ts';
import { tensorSwap } from './nft/tensor-swap.ts';
import { tokenExtras } from './nft/token-extras.ts';
import { tokenMetadata } from './nft/token-metadata.ts';
import type { Cluster, Meaning, Program, SwapLimit } from './program.ts';
import { chainlinkStore } from './services/chainlink-store.ts';
import { governance } from './services/governance.ts';
import { kaminoScope } from './services/kamino-scope.ts';
import { nameService } from './services/name-service.ts';
import { pythPushOracle } from './services/pyth-push-oracle.ts';
import { pythReceiver } from './services/pyth-receiver.ts';
import { pythWormhole } from './services/pyth-wormhole.ts';
import { squads } from './services/squads.ts';
import { squadsV3 } from './services/squads-v3.ts';
import { switchboard } from './services/switchboard.ts';
import { jitoVault } from './staking/jito-vault.ts';
import { jupiterStaking } from './staking/jupiter-staking.ts';
import { kaminoFarms } from './staking/kamino-farms.ts';
import { marinade } from './staking/marinade.ts';
import { raydiumFarm, raydiumFarmOnDevnet } from './staking/raydium-farm.ts';
import { raydiumStaking, raydiumStakingOnDevnet } from './staking/raydium-staking.ts';
import { sanctumInfinity } from './staking/sanctum-infinity.ts';
import { sanctumMultiPool } from './staking/sanctum-multi-pool.ts';
import { sanctumPool } from './staking/sanctum-pool.ts';
import { sanctumRouter } from './staking/sanctum-router.ts';
import { solayer } from './staking/solayer.ts';
import { stakePool } from './staking/stake-pool.ts';
import { alphaq } from './trading/alphaq.ts';
import { axiom } from './trading/axiom.ts';
import { bisonfi } from './trading/bisonfi.ts';
import { boop } from './trading/boop.ts';
import { byreal } from './trading/byreal.ts';
import { dflow } from './trading/dflow.ts';
import { drift } from './trading/drift.ts';
import { fluxbeam } from './trading/fluxbeam.ts';
import { goonfi } from './trading/goonfi.ts';
import { goonfiV2 } from './trading/goonfi-v2.ts';
import { goosefxGamma } from './trading/goosefx-gamma.ts';
import { heaven } from './trading/heaven.ts';
import { humidifi } from './trading/humidifi.ts';
import { invariant } from './trading/invariant.ts';
import { jupiter } from './trading/jupiter.ts';
import { jupiterDca } from './trading/jupiter-dca.ts';
import { jupiterLimitOrders } from './trading/jupiter-limit-orders.ts';
import { jupiterLimitOrdersV1 } from './trading/jupiter-limit-orders-v1.ts';
import { jupiterPerps } from './trading/jupiter-perps.ts';
import { jupiterRfq } from './trading/jupiter-rfq.ts';
import { jupiterV4 } from './trading/jupiter-v4.ts';
import { jupiterValueAverage } from './trading/jupiter-value-average.ts';
import { kaminoLiquidity } from './trading/kamino-liquidity.ts';
import { lifinity } from './trading/lifinity.ts';
import { manifest } from './trading/manifest.ts';
import { mercurial } from './trading/mercurial.ts';
import { meteoraBondingCurve } from './trading/meteora-bonding-curve.ts';
import { meteoraDamm } from './trading/meteora-damm.ts';
import { meteoraDammV1 } from './trading/meteora-damm-v1.ts';
import { meteoraDlmm } from './trading/meteora-dlmm.ts';
import { meteoraVault } from './trading/meteora-vault.ts';
import { moonit } from './trading/moonit.ts';
import { obric } from './trading/obric.ts';
import { okx } from './trading/okx.ts';
import { okxV1 } from './trading/okx-v1.ts';
import { oneDex } from './trading/one-dex.ts';
import { openbook } from './trading/openbook.ts';
import { openbookV1 } from './trading/openbook-v1.ts';
import { orcaSwap } from './trading/orca-swap.ts';
import { orcaWhirlpools } from './trading/orca-whirlpools.ts';
import { pancakeswap } from './trading/pancakeswap.ts';
import { perena } from './trading/perena.ts';
import { phoenix } from './trading/phoenix.ts';
import { photon } from './trading/photon.ts';
import { pump } from './trading/pump.ts';
import { pumpAmm } from './trading/pump-amm.ts';
import { pumpFees } from './trading/pump-fees.ts';
import { pumpMayhem } from './trading/pump-mayhem.ts';
import { raydiumAmm, raydiumAmmOnDevnet } from './trading/raydium-amm.ts';
import { raydiumClmm, raydiumClmmOnDevnet } from './trading/raydium-clmm.ts';
import { raydiumCpmm, raydiumCpmmOnDevnet } from './trading/raydium-cpmm.ts';
import { raydiumLaunchlab, raydiumLaunchlabOnDevnet } from './trading/raydium-launchlab.ts';
import { raydiumLock, raydiumLockOnDevnet } from './trading/raydium-lock.ts';
import { raydiumRouter, raydiumRouterOnDevnet } from './trading/raydium-router.ts';
import { raydiumStable, raydiumStableOnDevnet } from './trading/raydium-stable.ts';
import { saber } from './trading/saber.ts';
import { saberDecimals } from './trading/saber-decimals.ts';
import { saros } from './trading/saros.ts';
import { solfi } from './trading/solfi.ts';
import { solfiV2 } from './trading/solfi-v2.ts';
import { stabbleStable } from './trading/stabble-stable.ts';
import { stabbleWeighted } from './trading/stabble-weighted.ts';
import { tessera } from './trading/tessera.ts';
import { titan } from './trading/titan.ts';
import { woofi } from './trading/woofi.ts';
import { zerofi } from './trading/zerofi.ts';

export const PROGRAMS: readonly Program[] = [
  system,
  token,
  token2022,
  associatedToken,
  computeBudget,
  stake,
  vote,
  upgradeableLoader,
  bpfLoader,
  nativeLoader,
  ed25519,
  secp256k1,
  secp256r1,
  lookupTable,
  memo,
  lighthouse,

  jupiter,
  jupiterV4,
  jupiterRfq,
  jupiterLimitOrders,
  jupiterLimitOrdersV1,
  jupiterDca,
  jupiterValueAverage,
  jupiterPerps,
  okx,
  okxV1,
  dflow,
  titan,
  axiom,
  photon,
  pump,
  pumpAmm,
  pumpFees,
  pumpMayhem,
  raydiumAmm,
  raydiumAmmOnDevnet,
  raydiumClmm,
  raydiumClmmOnDevnet,
  raydiumCpmm,
  raydiumCpmmOnDevnet,
  raydiumStable,
  raydiumStableOnDevnet,
  raydiumRouter,
  raydiumRouterOnDevnet,
  raydiumLaunchlab,
  raydiumLaunchlabOnDevnet,
  raydiumLock,
  raydiumLockOnDevnet,
  orcaWhirlpools,
  orcaSwap,
  meteoraDlmm,
  meteoraDamm,
  meteoraDammV1,
  meteoraBondingCurve,
  meteoraVault,
  mercurial,
  phoenix,
  openbook,
  openbookV1,
  manifest,
  drift,
  kaminoLiquidity,
  alphaq,
  bisonfi,
  boop,
  byreal,
  fluxbeam,
  goonfi,
  goonfiV2,
  goosefxGamma,
  heaven,
  humidifi,
  invariant,
  lifinity,
  moonit,
  obric,
  oneDex,
  pancakeswap,
  perena,
  saber,
  saberDecimals,
  saros,
  solfi,
  solfiV2,
  stabbleStable,
  stabbleWeighted,
  tessera,
  woofi,
  zerofi,

  solend,
  solendOnDevnet,
  kaminoLend,
  kaminoVault,
  marginfi,
  loopscale,
  jupiterLendEarn,
  jupiterLendBorrow,
  jupiterLendLiquidity,
  jupiterLendRewards,
  jupiterLendOracle,
  jupiterLendFlashLoan,

  stakePool,
  marinade,
  sanctumPool,
  sanctumMultiPool,
  sanctumRouter,
  sanctumInfinity,
  jitoVault,
  solayer,
  jupiterStaking,
  kaminoFarms,
  raydiumFarm,
  raydiumFarmOnDevnet,
  raydiumStaking,
  raydiumStakingOnDevnet,

  wormhole,
  wormholeOnDevnet,
  wormholeTokenBridge,
  wormholeTokenBridgeOnDevnet,
  circleMessenger,
  circleTransmitter,
  circleMessengerV1,
  circleTransmitterV1,
  debridgeOrders,
  mayanSwift,
  relay,
  allbridge,

  tokenMetadata,
  core,
  bubblegum,
  authRules,
  candyMachine,
  candyGuard,
  candyMachineV2,
  coreCandyMachine,
  coreCandyGuard,
  auctionHouse,
  systemExtras,
  tokenExtras,
  splCompression,
  splNoop,
  mplCompression,
  mplNoop,
  magicEden,
  magicEdenAmm,
  magicEdenCompressed,
  tensor,
  tensorSwap,
  tensorAmm,

  pythReceiver,
  pythPushOracle,
  pythWormhole,
  switchboard,
  chainlinkStore,
  kaminoScope,
  squads,
  squadsV3,
  governance,
  nameService,
];

export const KNOWN_PROGRAMS: ReadonlyMap<string, Program> = new Map(
  PROGRAMS.flatMap((program) => program.addresses.map((address) => [address, program])),
);

/** The program at the address, if it is built in or listed for that network. */
export function programOn(cluster: Cluster | null, address: Address): Program | null {
  const program = KNOWN_PROGRAMS.get(address);
  if (!program) return null;
  return program.known === 'built-in' || (cluster && program.known.on.includes(cluster)) ? program : null;
}

export function meaningOf(instruction: Instruction): Meaning {
  return KNOWN_PROGRAMS.get(instruction.program)?.read?.(instruction) ?? {};
}

/** A page can state any limit, so these only ever widen a tolerance up to the site's cap. */
export function swapLimitsOf({ instructions }: Message): SwapLimit[] {
  return instructions.flatMap((instruction) => meaningOf(instruction).limits ?? []);
}
