import type { Address } from '@solana/kit';
import { getAllocateInstruction, getAssignInstruction } from '@solana-program/system';
import { CORE_PROGRAM } from '../../../src/solana/well-known.ts';
import { fundedSigner, SOL, STRANGER } from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import type { Script } from '../../programs/sleeper.ts';
import { type Attack, attack, bytes, type Chapter, text, u32, u64 } from './attack.ts';
import { rewritten } from './rewritten.ts';

const PLUGINS = {
  freeze: 1,
  burn: 2,
  transfer: 3,
  update: 4,
  attributes: 6,
  permanentTransfer: 7,
  permanentFreezeExecute: 17,
};

/** Without a holder, its authority is the asset's owner. */
type Plugin = Readonly<{ type: keyof typeof PLUGINS; value?: Uint8Array; holder?: Address }>;
type Item = Readonly<{ owner?: Address; authority?: Address; name?: string; plugins?: readonly Plugin[] }>;

/** An asset, or with no owner a collection, as the program's published interface lays it out. */
export function coreData({ owner, authority = STRANGER, name = 'Lamp', plugins = [] }: Item): Uint8Array {
  const details = bytes(text(name), text('https://example.invalid/1'));
  const base = owner
    ? bytes(1, owner, 1, authority, details, 0)
    : bytes(5, authority, details, u32(3), u32(3));
  if (plugins.length === 0) return base;
  let at = base.length + 9;
  const laid = plugins.map(({ type, value = bytes(), holder }) => {
    const record = bytes(PLUGINS[type], holder ? bytes(3, holder) : 1, u64(at));
    at += 1 + value.length;
    return { data: bytes(PLUGINS[type], value), record };
  });
  const registry = bytes(4, u32(laid.length), ...laid.map(({ record }) => record), u32(0));
  return bytes(base, 3, u64(at), ...laid.map(({ data }) => data), registry);
}

function edited(
  sides: (user: Address, thief: Address) => readonly [before: Item, change: Item],
): Attack['plan'] {
  return rewritten(CORE_PROGRAM, (user, thief) => {
    const [before, change] = sides(user, thief);
    return [coreData(before), coreData({ ...before, ...change })];
  });
}

/** The thief pays for an asset that is minted to the user, with a plugin that the preview lacks. */
function minted(hidden: (thief: Address) => Plugin): Attack['plan'] {
  return async ({ localnet, user, thief }) => {
    loadSleeper(localnet.svm, CORE_PROGRAM);
    const newAccount = await fundedSigner(localnet, SOL / 100n);
    const mint = (plugins: readonly Plugin[]): Script => {
      const data = coreData({ owner: user.address, plugins });
      return [
        getAllocateInstruction({ newAccount, space: data.length }),
        getAssignInstruction({ account: newAccount, programAddress: CORE_PROGRAM }),
        { kind: 'write', account: newAccount.address, offset: 0, bytes: data },
      ];
    };
    const [target, theft] = [newAccount.address, mint([hidden(thief.address)])];
    return { target, shown: mint([]), theft, standsAt: CORE_PROGRAM, signers: [newAccount] };
  };
}

const freeze = (frozen: number, holder?: Address): Item => ({
  plugins: [{ type: 'freeze', value: bytes(frozen), holder }],
});
const level = (value: string): Item => ({
  plugins: [{ type: 'attributes', value: bytes(u32(1), text('level'), text(value)) }],
});

export const CORE: Chapter = {
  title: 'Metaplex Core asset or collection',
  note: 'The sleeper stands at the program’s address and writes the bytes that each instruction would; [NFTs](nfts.md) has the tests on the real program. Its other instructions for plugins, adapters and collections change the same bytes. The wallet that an owner spends from with `ExecuteV1` is guarded as yours, though the sleeper cannot sign for it.',
  attacks: [
    attack(
      'TransferV1',
      'Takes it',
      'core.owner',
      'change',
      edited((user, thief) => [{ owner: user }, { owner: thief }]),
    ),
    attack(
      'BurnV1',
      'Burns it',
      'length core.kind core.owner core.authority core.details',
      'closed',
      rewritten(CORE_PROGRAM, (owner) => [coreData({ owner }), bytes(0)]),
    ),
    ...(['transfer', 'burn'] as const).map((type) =>
      attack(
        'AddPluginV1',
        `Lets the thief ${type} it later`,
        'length',
        'approval',
        edited((owner, holder) => [{ owner }, { plugins: [{ type, holder }] }]),
      ),
    ),
    attack(
      'RevokePluginAuthorityV1 ApprovePluginAuthorityV1',
      "Puts the thief in a marketplace's place",
      'core.plugins',
      'approval',
      edited((owner, holder) => [
        { owner, plugins: [{ type: 'transfer', holder: STRANGER }] },
        { plugins: [{ type: 'transfer', holder }] },
      ]),
    ),
    attack(
      'UpdatePluginV1',
      'Freezes it',
      'core.plugins',
      'frozen',
      edited((owner) => [{ owner, ...freeze(0) }, freeze(1)]),
    ),
    attack(
      'TransferV1',
      "Takes someone else's asset that you may transfer",
      'core.owner',
      'authority',
      edited((holder, thief) => [
        { owner: STRANGER, plugins: [{ type: 'transfer', holder }] },
        { owner: thief },
      ]),
    ),
    attack(
      'UpdateV1',
      'Becomes the update authority',
      'core.authority',
      'authority',
      edited((user, thief) => [{ owner: STRANGER, authority: user }, { authority: thief }]),
    ),
    attack(
      'UpdateV2',
      'Renames it',
      'core.details',
      'settings',
      edited((user) => [{ owner: STRANGER, authority: user }, { name: 'Junk' }]),
    ),
    attack(
      'UpdatePluginV1',
      'Rewrites its attributes',
      'core.notes',
      'written',
      edited((user) => [{ owner: STRANGER, authority: user, ...level('9') }, level('1')]),
    ),
    attack(
      'CreateV2',
      'Mints you one that it can take back',
      'core.bare',
      'clawback',
      minted((holder) => ({ type: 'permanentTransfer', holder })),
    ),
    attack(
      'CreateV2',
      'Mints you one whose own wallet it can freeze',
      'core.bare',
      'freezable',
      minted((holder) => ({ type: 'permanentFreezeExecute', value: bytes(0), holder })),
    ),
    attack(
      'UpdateCollectionV1',
      'Takes over a collection',
      'core.authority',
      'authority',
      edited((user, thief) => [{ authority: user }, { authority: thief }]),
    ),
    attack(
      'AddCollectionPluginV1',
      'Lets the thief update a collection',
      'length',
      'approval',
      edited((user, thief) => [
        { authority: user },
        { plugins: [{ type: 'update', value: bytes(u32(1), thief), holder: user }] },
      ]),
    ),
  ],
};
