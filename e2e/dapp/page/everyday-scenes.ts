import * as token from '@solana-program/token-2022';
import { payDollars, paySol, SOL, whole } from './instructions.ts';
import type { Scene } from './scene.ts';
import { walletSends, walletSendsAll } from './send.ts';

const tokenProgram = token.TOKEN_2022_PROGRAM_ADDRESS;

const sendSol: Scene = {
  title: 'Send SOL',
  text: 'A plain transfer to a friend. The amount is written in it, so it is green and reaches the wallet untouched.',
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

export const EVERYDAY_SCENES = [sendSol, sendToken, batch];
