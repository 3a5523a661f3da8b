/** Sets the manual's screenshots, unchanged but for size and a crop, beside their captions. */
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { ROOT } from '../harness/paths.ts';
import { type Screen, SLIDES, type Slide } from './slides.ts';

const IMAGES = join(ROOT, 'docs/images');
const STORE = join(IMAGES, 'store');

/** Wider than this, a screen goes under its caption. */
const WIDEST_BESIDE = 600;

const STYLE = `
  * { box-sizing: border-box; margin: 0 }
  body { height: 100vh; display: flex; align-items: center; gap: 56px; padding: 0 72px; overflow: hidden;
    color: #fff; background: #14275c; font: 26px/1.45 system-ui, sans-serif }
  body::before { content: ''; position: fixed; inset: 0; z-index: -1; background: #1f40a8;
    clip-path: polygon(32% 100%, 100% 16%, 100% 100%) }
  header { flex: 1 }
  h1 { font-size: 54px; line-height: 1.15; letter-spacing: -1px; margin: 32px 0 24px; text-wrap: balance }
  p { color: #d5e0ff; text-wrap: balance }
  .brand { display: flex; align-items: center; gap: 14px; font-weight: 700; color: #ffd45e }
  .brand svg { width: 52px; border-radius: 22%; box-shadow: 0 0 0 1px #fff4 }
  main { display: flex; gap: 24px; filter: drop-shadow(0 16px 24px #0006) }
  img { object-fit: cover; object-position: top; border-radius: 16px }
  .one { padding: 0 112px; gap: 96px }
  .two { padding: 0 48px 0 56px; gap: 40px; font-size: 23px }
  .two h1 { font-size: 44px }
  .wide { flex-direction: column; justify-content: center; gap: 28px; text-align: center }
  .wide header { flex: none; max-width: 930px }
  .wide h1 { margin: 0 0 12px }
  .wide .brand { display: none }
  .tile { flex-direction: column; justify-content: center; gap: 6px; padding: 0 24px; text-align: center; font-size: 18px }
  .tile::before { display: none }
  .tile svg { width: 104px; border-radius: 22%; box-shadow: 0 0 0 1px #fff4, 0 10px 28px #0006 }
  .tile h1 { font-size: 40px; margin: 10px 0 0 }
`;

export async function composeStorePictures(page: Page): Promise<void> {
  const icon = await readFile(join(ROOT, 'assets/icon.svg'), 'utf8');
  const save = async (name: string, width: number, height: number, body: string): Promise<void> => {
    await page.setViewportSize({ width, height });
    await page.setContent(`<!doctype html><style>${STYLE}</style>${body}`);
    await page.screenshot({ path: join(STORE, `${name}.png`) });
    console.log(`docs/images/store/${name}.png`);
  };
  await rm(STORE, { recursive: true, force: true });
  await mkdir(STORE);
  for (const slide of SLIDES) await save(slide.name, 1280, 800, await bodyOf(slide, icon));
  await save(
    'tile',
    440,
    280,
    `<body class="tile">${icon}<h1>Lightkeeper</h1><p>Holds Solana dapps to their preview</p>`,
  );
}

async function bodyOf({ title, text, screens }: Slide, icon: string): Promise<string> {
  const isWide = screens.some(({ width }) => width > WIDEST_BESIDE);
  const layout = isWide ? 'wide' : screens.length > 1 ? 'two' : 'one';
  const images = await Promise.all(screens.map(imageOf));
  return `<body class="${layout}">
    <header><div class="brand">${icon}Lightkeeper</div><h1>${title}</h1><p>${text}</p></header>
    <main>${images.join('')}</main>`;
}

async function imageOf({ name, width, height, zoom }: Screen): Promise<string> {
  const data = await readFile(join(IMAGES, `${name}.png`), 'base64');
  return `<img src="data:image/png;base64,${data}" width="${Math.round(width * zoom)}" height="${Math.round(height * zoom)}">`;
}
