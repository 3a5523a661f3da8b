import { expect, test } from 'vitest';
import { base58, base64, hex, toUint8Array } from './bytes.ts';
import { sample } from './sample.test-support.ts';
import { isSigningMessage } from './went-around.ts';
import { splitTransaction } from './wire-shape.ts';

const transaction = sample(0);
const { message } = splitTransaction(transaction);
const cyclic = { method: 'signTransaction' };
cyclic.self = cyclic;

test.each([
  ['a message in base 58', { method: 'signTransaction', params: { message: base58.encode(message) } }],
  [
    'a batch in base 64',
    { data: { method: 'sol_signAllTransactions', params: [[base64.encode(transaction)]] } },
  ],
  ['hex under a shouted name', { type: 'SOLANA_SIGN_AND_SEND_TX', payload: hex.encode(transaction) }],
  ['bytes', { action: 'solana:signAndSendTransaction', input: toUint8Array(transaction) }],
  ['a transaction passed off as a message', { method: 'signMessage', message: [...toUint8Array(message)] }],
  [
    "Backpack's request",
    {
      detail: {
        params: [{ name: 'SECURE_SVM_SIGN_ALL_TX', request: { txs: [base58.encode(transaction)] } }],
      },
    },
  ],
  [
    'JSON text inside a message',
    {
      data: JSON.stringify({
        method: 'sol_sign',
        params: [JSON.stringify({ hex: hex.encode(transaction) })],
      }),
    },
  ],
  ['JSON text', JSON.stringify({ method: 'signTransaction', transaction: base64.encode(transaction) })],
])('%s is a signing message', (_, data) => {
  expect(isSigningMessage(data)).toBe(true);
});

test.each([
  ['a method with no transaction', { method: 'signTransaction', label: 'Swap' }],
  [
    'a transaction with no signing method',
    { method: 'sendTransaction', params: [base64.encode(transaction)] },
  ],
  ['an analytics event', { event: 'signTransaction', transaction: base64.encode(transaction) }],
  ['a state change', { type: 'wallet/signTransaction/pending', payload: base64.encode(transaction) }],
  ["another chain's request", { method: 'eth_signTransaction', params: [{ data: '0x0102' }] }],
  ['an ordinary message', { method: 'signMessage', message: base64.encode('Welcome') }],
  ['a cycle', cyclic],
  ['broken JSON', '{"method":'],
  ['nothing', null],
])('%s is not', (_, data) => {
  expect(isSigningMessage(data)).toBe(false);
});
