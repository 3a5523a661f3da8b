import { expect, test } from 'vitest';
import { describeSite } from './site.ts';

const site = (host) => describeSite(new URL(`https://${host}`).origin);

test.each([
  ['rаydium.io', 'raydium.io'],
  ['јuр.ag', 'jup.ag'],
  ['júp.ag', 'jup.ag'],
  ['0rca.so', 'orca.so'],
  ['purnp.fun', 'pump.fun'],
  ['jup.ag.claims.example', 'jup.ag'],
  ['jup-ag.example', 'jup.ag'],
  ['raydium.example', 'raydium.io'],
  ['radyium.io', 'raydium.io'],
  ['magic-eden-drop.example', 'magiceden.io'],
  ['phanton.com', 'phantom.com'],
  ['tensorr.trade', 'tensor.trade'],
])('%s is said to imitate %s', (host, real) => expect(site(host).imitates).toBe(real));

test.each([
  'jup.ag',
  'jup.ag.',
  'station.jup.ag',
  'magiceden.us',
  'explorer.solana.com',
  'cup.ag',
  'jump.fun',
  'orca.example',
  'solana.example',
  'tensorflow.org',
  'münchen.example',
  '127.0.0.1',
])('%s is not said to imitate anything', (host) => expect(site(host).imitates).toBeNull());

test('an internationalised host is named in ASCII, beside how it is drawn', () => {
  expect(site('münchen.example')).toMatchObject({
    name: 'xn--mnchen-3ya.example',
    drawnAs: 'münchen.example',
  });
});

test.each([
  ['https://dapp.example', 'dapp.example', false],
  ['https://dapp.example:8443', 'dapp.example:8443', false],
  ['http://dapp.example', 'http://dapp.example', true],
  ['http://127.0.0.1.example', 'http://127.0.0.1.example', true],
  ['http://127.0.0.1:3000', 'http://127.0.0.1:3000', false],
  ['http://dapp.localhost', 'http://dapp.localhost', false],
  ['null', 'A page with no address', false],
  ['file://', 'file://', false],
])('the origin %s is named %s', (origin, name, unencrypted) => {
  expect(describeSite(origin)).toMatchObject({ name, unencrypted, drawnAs: null });
});
