import type { Address } from '@solana/kit';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import type { Asset } from '../accounts/phrase.ts';
import type { Network } from '../chain/chain.ts';
import { assetInfo } from '../chain/names/asset-info.ts';
import { listedMintsOn } from '../chain/names/listed-mints.ts';
import { meaningOf } from '../programs/list.ts';
import { addressBytes, bumpFinder } from '../solana/addresses.ts';
import { TOKEN_PROGRAMS } from '../solana/well-known.ts';
import type { Instruction } from '../transaction/message.ts';
import { readMessage, tablesNeeded } from '../transaction/read-message.ts';
import { type Draft, draftsOf } from './drafts.ts';
import { mintNamedFor } from './stated-mints.ts';
import type { PreviewRequest, StatedAmount, Unpreviewed } from './types.ts';

/** Stands for an entry of a lookup table, which only the chain could resolve. No address has a space in it. */
const UNRESOLVED = 'table entry';

type MintFinder = (account: Address) => Address | null;

function instructionsOf({ wire }: Draft): readonly Instruction[] {
  const tables = tablesNeeded(wire).map(({ address }) => {
    const entries = Array.from({ length: 256 }, (_, index) => `${UNRESOLVED} ${address} ${index}` as Address);
    return [address, entries] as const;
  });
  return readMessage(wire, new Map(tables)).instructions;
}

function resolved(address: Address | undefined): Address | null {
  return address && !address.startsWith(UNRESOLVED) ? address : null;
}

/** Tells the listed token that an account holds, where it is a signer's associated one. That follows from its address. */
function mintFinder(network: Network, signers: readonly Address[]): MintFinder {
  const finders = listedMintsOn(network).flatMap((mint) =>
    signers.flatMap((signer) =>
      TOKEN_PROGRAMS.map((program) => {
        const seeds = [signer, program, mint].map(addressBytes);
        return { mint, find: bumpFinder(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, seeds) };
      }),
    ),
  );
  const found = new Map<Address, Address | null>();
  return (account) => {
    if (!resolved(account)) return null;
    if (!found.has(account))
      found.set(account, finders.find(({ find }) => find(account) !== null)?.mint ?? null);
    return found.get(account) ?? null;
  };
}

function amountsIn(
  instruction: Instruction,
  signers: readonly Address[],
  mintOf: MintFinder,
): StatedAmount[] {
  const { moves = [], limits = [], approves } = meaningOf(instruction);
  const isOwn = (address: Address): boolean => signers.includes(address) || mintOf(address) !== null;
  const sent = (approves ? [approves] : moves).flatMap((move): StatedAmount[] => {
    const { of, from, to, amount } = move;
    if (!from) return [];
    const named = resolved(mintNamedFor(move, instruction));
    const asset: Asset | null = of === 'lamports' ? 'SOL' : (named ?? mintOf(from));
    const kind = approves ? 'approves' : !to ? 'burns' : isOwn(to) ? 'keeps' : 'sends';
    return [{ kind, amount, asset, to: resolved(to) }];
  });
  const limited = limits.map(({ account, change }): StatedAmount => {
    const asset = signers.includes(account) ? 'SOL' : mintOf(account);
    return { kind: change < 0n ? 'pays' : 'gets', amount: change < 0n ? -change : change, asset, to: null };
  });
  return [...sent, ...limited];
}

function statedBy(request: PreviewRequest, network: Network): Unpreviewed {
  const { drafts } = draftsOf(request);
  const signers = [...new Set(drafts.flatMap((draft) => draft.signers))];
  const signed = drafts
    .flatMap(instructionsOf)
    .filter(({ accounts }) => signers.some((it) => accounts.includes(it)));
  const mintOf = mintFinder(network, signers);
  const amounts = signed.flatMap((instruction) => amountsIn(instruction, signers, mintOf));
  const mints = amounts.flatMap(({ asset }) => (asset && asset !== 'SOL' ? asset : []));
  return {
    amounts,
    assets: Object.fromEntries(mints.map((mint) => [mint, assetInfo(network, mint)])),
    unread: signed.filter((instruction) => !meaningOf(instruction).fixed).length,
  };
}

/** What the instructions that hold the user's signature state, for when the chain cannot be asked. */
export function unpreviewed(request: PreviewRequest): Unpreviewed | undefined {
  const chain =
    request.chains.find(({ network }) => network.id === request.namedNetwork) ?? request.chains[0];
  try {
    return chain && statedBy(request, chain.network);
  } catch {
    // Bytes that are no transaction state nothing, and the problem says why.
    return undefined;
  }
}
