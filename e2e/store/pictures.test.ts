import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../harness/paths.ts';
import { SLIDES } from './slides.ts';

const STORE = join(ROOT, 'docs/images/store');
const SIZES = [...SLIDES.map(({ name }) => [`${name}.png`, 1280, 800]), ['tile.png', 440, 280]];
/** A PNG's colour type for RGB. The store takes no alpha channel. */
const RGB = 2;

test.each(SIZES)('%s is a 24-bit PNG of %i × %i', (file, width, height) => {
  const png = readFileSync(join(STORE, file));
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect([png.readUInt32BE(16), png.readUInt32BE(20), png[24], png[25]]).toEqual([width, height, 8, RGB]);
});

test('the listing links every store picture, of which five at most are screenshots', () => {
  const listing = readFileSync(join(ROOT, 'docs/store-listing.md'), 'utf8');
  const linked = [...listing.matchAll(/\(images\/store\/(.+?)\)/g)].map(([, file]) => file);
  expect(linked).toEqual(SIZES.map(([file]) => file));
  expect(readdirSync(STORE).sort()).toEqual(linked);
  expect(SLIDES.length).toBeLessThanOrEqual(5);
});
