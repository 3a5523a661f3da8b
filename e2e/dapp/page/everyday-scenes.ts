import { generateKeyPairSigner } from '@solana/kit';
import { getCreateAccountInstruction } from '@solana-program/system';
import * as token from '@solana-program/token-2022';
import { payDollars, paySol, SOL, whole } from './instructions.ts';
import type { Scene } from './scene.ts';
import { walletSends, walletSendsAll } from './send.ts';

const tokenProgram = token.TOKEN_2022_PROGRAM_ADDRESS;

const sendSol: Scene = {
  title: 'Send SOL',
  text: 'A plain transfer to a friend. The guard pins the amount exactly.',
  button: 'Send 0.5 SOL',
  landed: () => 'Sent.',
  play: (session) => walletSends(session, [paySol(session, session.world.friends[0], SOL / 2n)]),
};

const sendToken: Scene = {
  title: 'Send a token',
  text: 'The first time, you also pay the rent of your friend’s token account.',
  button: 'Send 25 HUSD',
  landed: () => 'Sent.',
  async play(session) {
    const { dollar, friends } = session.world;
    const account = { owner: friends[0], mint: dollar.mint, tokenProgram };
    const [ata] = await token.findAssociatedTokenPda(account);
    return walletSends(session, [
      token.getCreateAssociatedTokenIdempotentInstruction({ ...account, ata, payer: session.user }),
      payDollars(session, ata, whole(25n, dollar)),
    ]);
  },
};

const batch: Scene = {
  title: 'A batch',
  text: 'Three transactions in one call get one review, and may land in any order.',
  button: 'Tip three friends',
  landed: () => 'All three landed.',
  play: (session) =>
    walletSendsAll(
      session,
      session.world.friends.map((friend) => [paySol(session, friend, SOL / 10n)]),
    ),
};

const coSignedMint: Scene = {
  title: 'A co-signed mint',
  text: 'The new mint signs first, so no byte can be added. The review shows what is at stake instead.',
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

export const EVERYDAY_SCENES = [sendSol, sendToken, batch, coSignedMint];
