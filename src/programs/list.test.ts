import { address, isAddress } from '@solana/kit';
import { describe, expect, it } from 'vitest';
import { anchorTag } from '../solana/anchor.ts';
import { circleMessenger } from './bridge/circle-messenger.ts';
import { circleMessengerV1 } from './bridge/circle-messenger-v1.ts';
import { circleTransmitter } from './bridge/circle-transmitter.ts';
import { circleTransmitterV1 } from './bridge/circle-transmitter-v1.ts';
import { KNOWN_PROGRAMS, meaningOf, PROGRAMS, programOn } from './list.ts';
import { core } from './nft/core.ts';
import { governance } from './services/governance.ts';
import { squads } from './services/squads.ts';
import { squadsV3 } from './services/squads-v3.ts';
import { jupiterRfq } from './trading/jupiter-rfq.ts';
import { raydiumCpmm, raydiumCpmmOnDevnet } from './trading/raydium-cpmm.ts';

describe('the list of programs', () => {
  it('has valid addresses, each once', () => {
    const addresses = PROGRAMS.flatMap((program) => program.addresses);
    expect(addresses.filter((each) => !isAddress(each))).toEqual([]);
    expect(KNOWN_PROGRAMS.size).toBe(addresses.length);
  });

  it('has names by which a rule can find each program', () => {
    const names = PROGRAMS.map(({ name }) => name.toLowerCase());
    expect(new Set(names).size).toBe(names.length);
    expect(names.filter((name) => name.endsWith(' program'))).toEqual([]);
  });

  it('gives a network, and a repository and file, for every program that is not built in', () => {
    for (const { name, known } of PROGRAMS) {
      if (known === 'built-in') continue;
      expect(known.on, name).not.toEqual([]);
      expect(known.source, name).toMatch(/^[\w.-]+\/[\w.-]+:[\w./-]+\.\w+$/);
    }
  });

  it('knows an address only on the network where its makers deployed it', () => {
    const found = ({ addresses }: typeof raydiumCpmm) =>
      (['mainnet', 'devnet', null] as const).map((cluster) => programOn(cluster, addresses[0]));
    expect(found(raydiumCpmm)).toEqual([raydiumCpmm, null, null]);
    expect(found(raydiumCpmmOnDevnet)).toEqual([null, raydiumCpmmOnDevnet, null]);
  });
});

describe("a program that can run its caller's instructions", () => {
  it.each([
    ['a Squads approval', false, squads, anchorTag('proposal_approve')],
    ['a Squads execution', true, squads, anchorTag('vault_transaction_execute')],
    ['a Squads batch', true, squads, anchorTag('batch_execute_transaction')],
    ['a new Squads instruction', true, squads, anchorTag('execute_at_once')],
    ['a Squads V3 approval', false, squadsV3, anchorTag('approve_transaction')],
    ['a Squads V3 execution', true, squadsV3, anchorTag('execute_instruction')],
    ['a vote', false, governance, [13, 0]],
    ["a proposal's execution", true, governance, [16]],
    ['a new governance instruction', true, governance, [34]],
    ['a Core transfer', false, core, [14, 0]],
    ["Core's Execute", true, core, [31]],
    ['a new Core instruction', true, core, [42]],
    ['an empty Core instruction', true, core, []],
  ])('says of %s: %s', (_, runs, { addresses, runsCallersCode }, data) => {
    expect(runsCallersCode?.({ program: addresses[0], accounts: [], data: Uint8Array.from(data) })).toBe(
      runs,
    );
  });
});

describe.each([
  [circleTransmitter.name, circleTransmitter, circleMessenger.addresses[0]],
  [circleTransmitterV1.name, circleTransmitterV1, circleMessengerV1.addresses[0]],
])('%s', (_, { addresses: [program], runsCallersCode }, messenger) => {
  const other = address(`${'1'.repeat(31)}2`);

  it.each([
    ["a delivery to Circle's own messenger", false, 'receive_message', [messenger]],
    ['a delivery to another program', true, 'receive_message', [other, messenger]],
    ['a delivery that names no program', true, 'receive_message', []],
    ['a message that is sent', false, 'send_message', [other]],
    ['a new instruction', true, 'receive_many', [messenger]],
  ])("says whether %s runs its caller's code: %s", (_, runs, name, last) => {
    const accounts = [other, other, other, other, other, ...last];
    expect(runsCallersCode?.({ program, accounts, data: anchorTag(name) })).toBe(runs);
  });
});

describe("a fill of Jupiter's RFQ", () => {
  const [program] = jupiterRfq.addresses;
  const key = (last: number) => address(`${'1'.repeat(31)}${last}`);
  const [taker, maker, makerIn, takerOut, makerOut] = [key(2), key(3), key(4), key(5), key(6)];
  const fill = {
    program,
    accounts: [taker, maker, program, makerIn, takerOut, makerOut],
    data: Uint8Array.of(...anchorTag('fill'), ...new Uint8Array(BigUint64Array.of(700n, 30n, 1n).buffer)),
  };

  it("states both sides' amounts, with the wallet for a token account that is left out", () => {
    expect(meaningOf(fill)).toEqual({
      acceptsOnly: [5, 6, 9, 10],
      limits: [
        { account: taker, change: -700n },
        { account: takerOut, change: 30n },
        { account: makerIn, change: 700n },
        { account: makerOut, change: -30n },
      ],
    });
  });

  it('states nothing when its data or its accounts are cut short', () => {
    expect(meaningOf({ ...fill, data: fill.data.subarray(0, 31) })).toEqual({});
    expect(meaningOf({ ...fill, accounts: fill.accounts.slice(0, 5) })).toEqual({});
  });
});
