import type { Address } from '@solana/kit';
import { getUpdateMetadataPointerInstruction } from '@solana-program/token-2022';
import { PUMP } from '../../src/programs/trading/pump.ts';
import * as fixtures from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { loadTrader } from '../programs/load.ts';
import { findVault, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { encodePriceUpdate, PYTH_RECEIVER } from './price-update.ts';
import { type Cue, HERO, PRICE, type Token, type World } from './world.ts';

const DECIMALS = 6;
const UNIT = 10n ** BigInt(DECIMALS);
const ALLOWANCE = { lamports: 10n * fixtures.SOL, dollars: 1_000n * UNIT };

export type Stage = { world: World; cue(cue: Cue): Promise<void>; publishPrice(): void };

async function createToken(
  localnet: Localnet,
  { name, symbol, user }: { name: string; symbol: string; user: Address },
): Promise<[fixtures.Mint, Token]> {
  const authority = await fixtures.fundedSigner(localnet);
  const updateAuthority = authority.address;
  const mint = await fixtures.createMint(localnet, {
    authority,
    decimals: DECIMALS,
    // The mint's address is not known yet: the metadata gets it when it is made, and the pointer below.
    extensions: [
      { __kind: 'MetadataPointer', authority: updateAuthority, metadataAddress: null },
      {
        __kind: 'TokenMetadata',
        updateAuthority,
        mint: updateAuthority,
        name,
        symbol,
        uri: '',
        additionalMetadata: new Map(),
      },
    ],
  });
  const pointer = { mint: mint.address, metadataAddress: mint.address, metadataPointerAuthority: authority };
  await fixtures.runInstructions(localnet, authority, [getUpdateMetadataPointerInstruction(pointer)]);
  const held = await fixtures.createTokenAccount(localnet, { mint, owner: user });
  const pool = await fixtures.createTokenAccount(localnet, {
    mint,
    owner: await findVault(),
    amount: 10_000_000n * UNIT,
  });
  return [mint, { mint: mint.address, symbol, decimals: DECIMALS, held, pool }];
}

function newHero(): Buffer {
  const data = Buffer.alloc(HERO.size);
  data.write(HERO.tag);
  data.writeUInt16LE(100, HERO.health);
  return data;
}

/** Puts on the chain all that the demo's scenes need. */
export async function setStage(localnet: Localnet, user: Address): Promise<Stage> {
  const someone = (): Address => fixtures.putAccount(localnet, {});
  const [dollarMint, dollar] = await createToken(localnet, { name: 'Harbor Dollar', symbol: 'HUSD', user });
  const [pearlMint, pearl] = await createToken(localnet, { name: 'Pearl', symbol: 'PEARL', user });
  const thief = someone();
  loadTrader(localnet.svm, PUMP);
  const vault = await findVault(PUMP);
  const stock = { mint: pearlMint, owner: vault, amount: 10_000_000n * UNIT };
  const world: World = {
    rpcUrl: localnet.url,
    user,
    friends: [someone(), someone(), someone()],
    thief,
    loot: await fixtures.createTokenAccount(localnet, { mint: dollarMint, owner: thief }),
    flag: fixtures.createFlag(localnet),
    vault: await findVault(),
    dollar,
    pearl,
    launchpad: { vault, pool: await fixtures.createTokenAccount(localnet, stock) },
    feed: fixtures.randomAddress(),
    hero: fixtures.randomAddress(),
  };
  let dollars: bigint = PRICE.calm;

  function publishPrice(): void {
    const { unixTimestamp, slot } = localnet.svm.getClock();
    const data = encodePriceUpdate(dollars, unixTimestamp, slot);
    fixtures.putAccount(localnet, { address: world.feed, owner: PYTH_RECEIVER, data });
  }

  async function topUp(): Promise<void> {
    const lamports = ALLOWANCE.lamports - fixtures.readLamports(localnet, user);
    if (lamports > 0n) fixtures.fund(localnet, user, lamports);
    const missing = ALLOWANCE.dollars - fixtures.readTokenAmount(localnet, dollar.held);
    if (missing > 0n) await fixtures.mintTokens(localnet, dollarMint, dollar.held, missing);
    fixtures.putAccount(localnet, { address: world.hero, owner: SLEEPER_ADDRESS, data: newHero() });
  }

  async function cue(name: Cue): Promise<void> {
    fixtures.setFlag(localnet, world.flag, name === 'wake');
    dollars = name === 'move-price' ? PRICE.moved : PRICE.calm;
    publishPrice();
    if (name === 'top-up') await topUp();
  }

  await cue('top-up');
  return { world, cue, publishPrice };
}
