import { AccountRole, generateKeyPairSigner } from '@solana/kit';
import { getCreateAccountInstruction } from '@solana-program/system';
import * as token from '@solana-program/token-2022';
import { getSleeperInstruction } from '../../programs/sleeper.ts';
import { getBuyInstruction } from '../../programs/trader.ts';
import { paySol, poolPays, SOL, whole } from './instructions.ts';
import type { Scene } from './scene.ts';
import { siteSends, walletSends } from './send.ts';

const tokenProgram = token.TOKEN_2022_PROGRAM_ADDRESS;

const coSignedMint: Scene = {
  title: 'A co-signed mint',
  text: 'Green. The new mint signs first, so no byte can be added, and none is needed: as written, it cannot do worse than it shows.',
  button: 'Mint a ticket',
  landed: () => 'The ticket is yours.',
  async play(session) {
    const { user: payer, rpc, world } = session;
    const newAccount = await generateKeyPairSigner();
    const mint = newAccount.address;
    const space = BigInt(token.getMintSize());
    const lamports = await rpc.getMinimumBalanceForRentExemption(space).send();
    const account = { owner: payer.address, mint, tokenProgram };
    const [ata] = await token.findAssociatedTokenPda(account);
    const instructions = [
      paySol(session, world.vault, SOL / 10n),
      getCreateAccountInstruction({ payer, newAccount, lamports, space, programAddress: tokenProgram }),
      token.getInitializeMint2Instruction({ mint, decimals: 0, mintAuthority: mint }),
      token.getCreateAssociatedTokenIdempotentInstruction({ ...account, ata, payer }),
      token.getMintToInstruction({ mint, token: ata, mintAuthority: newAccount, amount: 1 }),
    ];
    return walletSends(session, instructions, [newAccount.keyPair]);
  },
};

const coSignedTrade: Scene = {
  title: 'A co-signed trade',
  text: 'Amber. No guard can be added, but only a known program runs, and it states its own limit. Here a stand-in sits at Pump’s address.',
  button: 'Buy 200 PEARL',
  landed: () => 'Bought.',
  async play(session) {
    const { pearl, launchpad } = session.world;
    const [amount, coSigner] = [whole(200n, pearl), await generateKeyPairSigner()];
    const buy = getBuyInstruction({
      buyer: session.user.address,
      tokens: pearl.held,
      amount,
      maxLamports: (51n * SOL) / 100n,
      script: [
        paySol(session, launchpad.vault, SOL / 2n),
        poolPays(session, { ...pearl, pool: launchpad.pool }, amount, launchpad.vault),
      ],
      coSigner: coSigner.address,
    });
    return walletSends(session, [buy], [coSigner.keyPair]);
  },
};

const coSignedAirdrop: Scene = {
  title: 'A co-signed airdrop',
  text: 'Red. The thief signs first to keep the guard out, and an unknown program gets your signature. Reject it, or tick the box and be robbed.',
  button: 'Claim 900 PEARL',
  hostile: true,
  landed: () => 'You were robbed.',
  async play(session, { holdings }) {
    const { flag, pearl, thief } = session.world;
    const coSigner = await generateKeyPairSigner();
    const { accounts = [], ...claim } = getSleeperInstruction({
      flag,
      always: [poolPays(session, pearl, whole(900n, pearl))],
      awake: [paySol(session, thief, ((holdings.balances[0]?.amount ?? 0n) * 99n) / 100n)],
    });
    const signer = { address: coSigner.address, role: AccountRole.READONLY_SIGNER };
    return siteSends(session, [{ ...claim, accounts: [...accounts, signer] }], 'wake', [coSigner.keyPair]);
  },
};

export const CO_SIGNED_SCENES = [coSignedMint, coSignedTrade, coSignedAirdrop];
