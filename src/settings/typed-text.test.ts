import { expect, test } from 'vitest';
import { parseEndpoint, parseOrigin } from './typed-text.ts';

test.each([
  [' App.Example ', 'https://app.example'],
  ['https://app.example:443/swap?x=1', 'https://app.example'],
  ['http://app.example:8080', 'http://app.example:8080'],
  ['localhost:5173', 'http://localhost:5173'],
  ['bücher.example', 'https://xn--bcher-kva.example'],
])('the site %j is the origin %s', (text, value) => expect(parseOrigin(text)).toEqual({ ok: true, value }));

test.each([
  '',
  'swap',
  'my site.example',
  '*.example.org',
  'ftp://app.example',
  'https://good.example@bad.example',
])('%j is no site', (text) => expect(parseOrigin(text).ok).toBe(false));

test('an endpoint keeps its key, and a refusal does not repeat it', () => {
  expect(parseEndpoint(' rpc.example/?api-key=K3y ').value).toBe('https://rpc.example/?api-key=K3y');
  expect(parseEndpoint('http://127.0.0.1:8899/').value).toBe('http://127.0.0.1:8899');
  expect(parseEndpoint('wss://rpc.example/K3y').reason).toBe(
    'This is a WebSocket URL. Enter the https one instead.',
  );
});
