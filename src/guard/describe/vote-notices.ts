import type { Address } from '@solana/kit';
import { type Asset, type Phrase, say } from '../../accounts/phrase.ts';
import { danger, info, type Notice, present, warning } from '../../accounts/reading.ts';
import { proposedBy } from '../../accounts/squads/proposed.ts';
import { spentAsset } from '../../accounts/squads/squads-accounts.ts';
import { type ConfigAction, PROPOSAL } from '../../accounts/squads/squads-state.ts';
import { isMostOf } from '../../accounts/squads/squads-vault.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { meaningOf, programOn } from '../../programs/list.ts';
import type { Move } from '../../programs/program.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { u64At } from '../../solana/layout.ts';
import { sum } from '../../solana/numbers.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import type { Scene } from '../assess/scene.ts';

/** One thing that a proposal would do, in words that follow its number. */
type Effect = Readonly<{ notice: typeof danger; words: Phrase }>;

function effectOfAction(action: ConfigAction): Effect {
  switch (action.__kind) {
    case 'AddMember':
      return { notice: danger, words: say`makes ${{ address: action.key }} a member` };
    case 'RemoveMember':
      return { notice: danger, words: say`removes the member ${{ address: action.key }}` };
    case 'ChangeThreshold':
      return { notice: danger, words: say`sets the approvals needed to ${String(action.threshold)}` };
    case 'SetTimeLock':
      return { notice: danger, words: say`sets the time lock to ${String(action.seconds)} seconds` };
    case 'AddSpendingLimit': {
      const limit = { amount: action.amount, asset: spentAsset(action.mint) };
      const who = action.members.flatMap((address, at) => say`${at ? ' and ' : ''}${{ address }}`);
      return { notice: danger, words: say`lets ${who} take ${limit} at a time without a vote` };
    }
    case 'RemoveSpendingLimit':
      return { notice: info, words: say`removes the spending limit ${{ address: action.limit }}` };
    case 'SetRentCollector':
      return { notice: info, words: say`changes who gets back the rent of old proposals` };
  }
}

function tokenAt(address: Address | undefined, accounts: Accounts): Account | undefined {
  const account = address && accounts.get(address);
  return account && isTokenAccount(account) ? account : undefined;
}

/** `all` are the proposal's moves, which count together against the balance that they draw on. */
function effectOfMove({ of, from, to, amount }: Move, all: readonly Move[], accounts: Accounts): Effect {
  const [source, destination] = of === 'tokens' ? [tokenAt(from, accounts), tokenAt(to, accounts)] : [];
  if (!from) return { notice: danger, words: say`mints ${String(amount)} raw units of a token` };
  if (of === 'tokens' && !source)
    return { notice: danger, words: say`takes tokens from ${{ address: from }}, which holds none today` };
  const asset: Asset = source ? addressAt(source.data, 0) : 'SOL';
  const balance = source ? u64At(source, AMOUNT_OFFSET) : (accounts.get(from)?.lamports ?? 0n);
  const drawn = sum(all.filter((it) => it.of === of && it.from === from).map((it) => it.amount));
  const recipient = destination ? addressAt(destination.data, 32) : to;
  const words = recipient
    ? say`sends ${{ amount, asset }} to ${{ address: recipient }}`
    : say`burns ${{ amount, asset }}`;
  return isMostOf(drawn, balance)
    ? { notice: danger, words: say`${words}, and takes more than half of the vault’s ${{ nameOf: asset }}` }
    : { notice: info, words };
}

function effectsOfCalls(
  instructions: readonly Instruction[],
  accounts: Accounts,
  { cluster }: Scene,
): Effect[] {
  const moves = instructions.flatMap((it) => meaningOf(it).moves ?? []);
  const calls = instructions
    .filter((it) => !meaningOf(it).fixed)
    .map((it): Effect => {
      const program = programOn(cluster, it.program);
      // What a built-in program does without stating an amount is to approve, to close or to hand over.
      const isOrdinary = program && program.known !== 'built-in' && !program.runsCallersCode?.(it);
      return {
        notice: isOrdinary ? warning : danger,
        words: say`gives the vault’s signature to program ${{ address: it.program }}. Lightkeeper cannot tell what that could cost`,
      };
    });
  return [...moves.map((move) => effectOfMove(move, moves, accounts)), ...calls];
}

function approvalNotices(multisig: Address, index: bigint, { scene, after }: Assessment): Notice[] {
  const accounts = new Map([...scene.before, ...after]);
  const proposed = proposedBy(multisig, index, accounts);
  const vote = say`You approve Squads proposal ${String(index)}`;
  if (!proposed) return [danger('vote', say`${vote}, and Lightkeeper cannot read what it would do.`)];
  // Where the same transaction also runs it, the balances that count are those from before.
  const balances = new Map([...after, ...scene.before]);
  const effects =
    'actions' in proposed
      ? proposed.actions.map(effectOfAction)
      : effectsOfCalls(proposed.instructions, balances, scene);
  return [
    warning(
      'vote',
      say`${vote} of multisig ${{ address: multisig }}. With enough votes it can then run without you.`,
    ),
    ...effects.map(({ notice, words }) => notice('vote', say`Proposal ${String(index)} ${words}.`)),
  ];
}

/** What the user votes for in the preview. A vote moves nothing by itself, so no balance shows it. */
export function voteNotices(assessment: Assessment): Notice[] {
  const { scene, after } = assessment;
  return [...after.values()].flatMap((account) => {
    const [was, is] = [PROPOSAL.in(scene.before.get(account.address)), PROPOSAL.in(account)];
    if (!is) return [];
    const joins = (list: 'approved' | 'rejected' | 'cancelled'): boolean =>
      is[list].some((voter) => scene.signers.includes(voter) && !was?.[list].includes(voter));
    return present([
      ...(joins('approved') ? approvalNotices(is.multisig, is.index, assessment) : []),
      (joins('rejected') || joins('cancelled')) &&
        warning('vote', say`You vote against Squads proposal ${String(is.index)}.`),
    ]);
  });
}
