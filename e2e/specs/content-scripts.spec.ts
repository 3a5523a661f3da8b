import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness/fixtures.ts';
import { extensionDir } from '../harness/paths.ts';

test('all content scripts together stay within 36 kB', () => {
  const manifest = JSON.parse(readFileSync(join(extensionDir(), 'manifest.json'), 'utf8'));
  const files = manifest.content_scripts.flatMap(({ js = [], css = [] }) => [...js, ...css]);
  expect(files).toHaveLength(2);
  const bytes = files.reduce((sum, file) => sum + statSync(join(extensionDir(), file)).size, 0);
  expect(bytes).toBeLessThanOrEqual(36_000);
});

test('a page gets no new global, no changed built-in and no message', async ({ page, serve }) => {
  const { origin } = await serve({
    '/': '<script>window.heard = []; addEventListener("message", ({ data }) => heard.push(data))</script>',
  });
  await page.goto(origin);
  // The browser's own globals are accessors, native functions or capitalised.
  const added = await page.evaluate(() =>
    Object.entries(Object.getOwnPropertyDescriptors(window))
      .filter(
        ([name, { get, value }]) => !/^[A-Z]/.test(name) && !/\[native code]/.test(String(get ?? value)),
      )
      .map(([name]) => name),
  );
  const standard = ['undefined', 'globalThis', 'console', 'chrome'];
  expect(added.filter((name) => !standard.includes(name)).toSorted()).toEqual([
    'heard',
    'testWalletLoadedFirst',
  ]);

  const natives = await page.evaluate(() => {
    dispatchEvent(new CustomEvent('wallet-standard:app-ready', { detail: { register() {} } }));
    return [dispatchEvent, addEventListener, postMessage, Set.prototype.has, document.open].map(String);
  });
  for (const source of natives) expect(source).toContain('[native code]');
  await page.evaluate('postMessage("last", "*")');
  await expect.poll(() => page.evaluate('heard')).toEqual(['last']);
});
