import { expect, test } from 'vitest';
import { parseAddress, parseMint } from './typed-address.ts';

const ADDRESS = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
/** In lower case it still decodes to 32 bytes. */
const OTHER = 'So11111111111111111111111111111111111111112';

test.each([
  ` ${ADDRESS}\r\n`,
  `"${ADDRESS}",`,
  `\u200b${ADDRESS}.`,
  `${ADDRESS.slice(0, 20)}\n${ADDRESS.slice(20)}`,
  `https://explorer.solana.com/address/${ADDRESS}/tokens?cluster=devnet`,
  `<https://solscan.io/token/${ADDRESS}#holders>`,
  `solana.fm/address/${ADDRESS}/transactions?cluster=mainnet-alpha`,
  `https://explorer.example/#/account/${ADDRESS}`,
  `https://solscan.io/account/${ADDRESS}?token_address=${OTHER}`,
  `solana:${ADDRESS}`,
  `SOLANA:${ADDRESS}?amount=1.5&spl-token=${OTHER}&label=A%20shop`,
  `solana://${ADDRESS}/`,
  `solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp:${ADDRESS}`,
])('the address is found in %j', (text) => expect(parseAddress(text)).toEqual({ ok: true, value: ADDRESS }));

test.each([
  [ADDRESS.slice(0, 30), 'too short'],
  [`${ADDRESS}A`, 'too long'],
  [ADDRESS.replace('1', 'l'), 'never contains “l”'],
  ['EPjFWd…yTDt1v', 'shortened'],
  [`0x${'ab'.repeat(20)}`, 'Ethereum'],
  ['shop.sol', 'it is a .sol name'],
  ['Pay.Shop.SOL', 'it is a .sol name'],
  ['solana:shop.sol?amount=1', 'it is a .sol name'],
  ['https://solscan.io/account/shop.sol', 'it is a .sol name'],
  [ADDRESS.toLowerCase(), 'all in lower case'],
  [OTHER.toLowerCase(), 'all in lower case'],
  [`https://charts.example/solana/${OTHER.toLowerCase()}`, 'all in lower case'],
  [ADDRESS.toUpperCase(), 'all in capitals'],
  [`https://solscan.io/tx/${ADDRESS}${ADDRESS}`, 'a link to a transaction'],
  [`https://swap.example/${ADDRESS}/${OTHER}`, 'more than one address'],
  [`https://solscan.io/?ref=${ADDRESS}`, 'no whole address'],
  [`solana:https%3A%2F%2Fshop.example%2Fpay%2F${ADDRESS}`, 'asks a server'],
])('%s is refused as an address, with the reason', (text, reason) => {
  expect(parseAddress(text).reason).toContain(reason);
});

test.each(['1'.repeat(32), `1nc1nerator${'1'.repeat(32)}`, `jitodontfront${'1'.repeat(30)}`])(
  '%s is an address with no capital',
  (value) => {
    expect(parseAddress(value)).toEqual({ ok: true, value });
  },
);

test.each([
  [`solana:${OTHER}?amount=1&spl-token=${ADDRESS}`, { value: ADDRESS }],
  [`solana:${ADDRESS}`, { value: ADDRESS }],
  [`https://solscan.io/token/${ADDRESS}`, { value: ADDRESS }],
  [`solana:${OTHER}?amount=1`, { reason: 'This payment link names no token.' }],
])('a field for a token reads %s as %j', (text, typed) => expect(parseMint(text)).toMatchObject(typed));
