import {
  compileTransaction,
  createTransactionMessage,
  getBase58Decoder,
  getTransactionEncoder,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_NETWORKS } from '../../chain/networks.ts';
import { parseQuery } from './parse-query.ts';

const ADDRESS = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const base58 = (bytes) => getBase58Decoder().decode(bytes);
const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const SIGNATURE = base58(new Uint8Array(64).fill(200));
const parse = (text) => parseQuery(text, BUILT_IN_NETWORKS);

test.each([
  [` "${ADDRESS}"\n`, null],
  [`https://explorer.solana.com/address/${ADDRESS}`, 'mainnet'],
  [`https://explorer.solana.com/address/${ADDRESS}/tokens?cluster=devnet`, 'devnet'],
  [
    `https://explorer.solana.com/address/${ADDRESS}?cluster=custom&customUrl=http%3A%2F%2Flocalhost%3A8899`,
    'localnet',
  ],
  [`solscan.io/token/${ADDRESS}?cluster=testnet#holders`, 'testnet'],
  [`<https://solana.fm/address/${ADDRESS}?cluster=devnet-solana>.`, 'devnet'],
  [`https://solana.fm/address/${ADDRESS}?cluster=mainnet-alpha`, 'mainnet'],
])('%j is the address, on %s', (text, network) => {
  expect(parse(text).value).toEqual({ subject: { kind: 'account', address: ADDRESS }, network });
});

test.each([SIGNATURE, `https://solscan.io/tx/${SIGNATURE}`])('%s is a signature', (text) => {
  expect(parse(text).value.subject).toEqual({ kind: 'signature', signature: SIGNATURE });
});

describe.each(['legacy', 0, 1])('a transaction of version %s', (version) => {
  const transaction = compileTransaction(
    setTransactionMessageLifetimeUsingBlockhash(
      { blockhash: base58(new Uint8Array(32).fill(0xfb)), lastValidBlockHeight: 0n },
      setTransactionMessageFeePayer(ADDRESS, createTransactionMessage({ version })),
    ),
  );
  const bytes = Uint8Array.from(getTransactionEncoder().encode(transaction));
  const message = encodeURIComponent(base64(transaction.messageBytes));

  test.each([
    ['base64', base64(bytes)],
    ['base64 in lines', `\ufeff ${base64(bytes).replace(/.{64}/g, '$&\r\n')}\t`],
    ['URL-safe base64', Buffer.from(bytes).toString('base64url')],
    ['quoted base58 with spaces', `'${base58(bytes).replace(/.{30}/g, '$& ')}',`],
    ['its message alone', base64(transaction.messageBytes)],
    ['a link to its message', `https://explorer.solana.com/tx/inspector?message=${message}`],
  ])('is read from %s', (_, text) => {
    expect(parse(text).value.subject).toEqual({ kind: 'transaction', bytes });
  });

  test('is refused when it is cut short', () => {
    expect(parse(base64(bytes.subarray(0, 110))).reason).toMatch(/not a (Solana|valid) transaction/);
  });
});

test.each(
  [
    [' ', 'Enter an address'],
    [ADDRESS.slice(0, 20), 'too short'],
    ['someone.sol', 'Names are not looked up'],
    ['https://solscan.io/leaderboard', 'no whole address'],
    [
      `https://solscan.io/account/${ADDRESS}?cluster=custom&customUrl=https://rpc.example`,
      'not in your settings',
    ],
    ['word '.repeat(24), 'recovery phrase'],
    [`${'A'.repeat(100)}!A`, '“!” belongs to neither'],
    ['A'.repeat(1_000_000), 'too long'],
  ].map(([text, reason]) => [reason, text]),
)('a refusal says "%s"', (reason, text) => {
  expect(parse(text).reason).toContain(reason);
});

test('no text crashes it', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.base64String({ maxLength: 400, size: 'max' }),
    fc.webUrl({ withQueryParameters: true, withFragments: true }),
  );
  await fc.assert(
    fc.property(text, (each) => {
      const query = parse(each);
      expect(query.ok ? query.value.subject.kind : query.reason).toMatch(/\w/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
