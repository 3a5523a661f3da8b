import { expect, test } from 'vitest';
import { domainOf, suspectsFor } from './domains.ts';

function match(entry, site) {
  const suspect = suspectsFor(new URL(`https://${site}`).hostname).find(
    (it) => it.domain === domainOf(entry),
  );
  if (!suspect) return 'clear';
  return suspect.lookAlike ? 'a look-alike' : 'listed';
}

test.each([
  ['drainer.example', 'drainer.example', 'listed'],
  ['drainer.example', 'a.b.drainer.example:8443', 'listed'],
  ['drainer.example', `${'a.'.repeat(100)}drainer.example`, 'listed'],
  ['drainer.example', 'drainer.example.', 'listed'],
  ['drainer.example.', 'drainer.example', 'listed'],
  [' Drainer.Example ', 'drainer.example', 'listed'],
  ['www.drainer.example', 'drainer.example', 'listed'],
  ['*.drainer.example', 'app.drainer.example', 'listed'],
  ['https://drainer.example/?ref=7', 'drainer.example', 'listed'],
  ['bücher.example', 'xn--bcher-kva.example', 'listed'],
  ['xn--bcher-kva.example', 'bücher.example', 'listed'],
  ['drainer.pages.dev', 'drainer.pages.dev', 'listed'],
  ['drainer.example', 'dr\u0430iner.example', 'a look-alike'],
  ['drainer.example', 'app.dráınér.example', 'a look-alike'],
  ['claim.example', 'c1a1m.example', 'a look-alike'],
  ['airdrop.example', 'airdr0p.example', 'a look-alike'],
  ['drainer.example', 'nodrainer.example', 'clear'],
  ['drainer.example', 'drainer.example.org', 'clear'],
  ['app.honest.example', 'honest.example', 'clear'],
  ['drainer.pages.dev', 'honest.pages.dev', 'clear'],
  ['pages.dev', 'honest.pages.dev', 'clear'],
  ['co.uk', 'honest.co.uk', 'clear'],
  ['example', 'honest.example', 'clear'],
  ['www.example', 'honest.example', 'clear'],
  ['honest.example/forms/drainer', 'honest.example', 'clear'],
  ['thief@honest.example', 'honest.example', 'clear'],
  ['raydlum.io', 'raydium.io', 'clear'],
  ['r\u0430ydium.io', 'raydium.io', 'clear'],
  ['s0lana.com', 'solana.com', 'clear'],
  ['linch.io', '1inch.io', 'clear'],
  ['yeam.fi', 'yearn.fi', 'clear'],
])('with %j on a list, %s is %s', (entry, site, verdict) => expect(match(entry, site)).toBe(verdict));

test('no name causes more than 100 look-ups', () => {
  expect(suspectsFor(`${'a1b1c1d1e1f.'.repeat(20)}example`).length).toBeLessThanOrEqual(100);
});
