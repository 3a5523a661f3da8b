import type { Browser, Page } from 'puppeteer-core';
import { until } from '../harness/until.ts';

/** Puppeteer lists an extension's window as `about:blank`, so each page is asked where it is. */
async function findReviews(browser: Browser): Promise<Page[]> {
  const pages = await browser.pages();
  const paths = await Promise.all(pages.map((page) => page.evaluate('location.href').catch(() => '')));
  return pages.filter((_, index) => /^moz-extension:.*\/review\.html/.test(String(paths[index])));
}

export async function inReview(browser: Browser, expression: string): Promise<unknown> {
  const [page] = await findReviews(browser);
  return page?.evaluate(expression).catch(() => undefined);
}

export async function reviewPicture(browser: Browser): Promise<Uint8Array | undefined> {
  const [page] = await findReviews(browser);
  return page?.screenshot();
}

export async function reviewText(browser: Browser): Promise<string> {
  return String((await inReview(browser, 'document.body.innerText')) ?? '');
}

/** Clicks the review's button as soon as it is enabled, and waits until the window has moved on or closed. */
export async function press(browser: Browser, name: string): Promise<void> {
  const button = await until(`an enabled ${name} button`, async () => {
    const [page] = await findReviews(browser);
    return page?.$(`xpath///button[normalize-space()="${name}" and not(@disabled)]`).catch(() => null);
  });
  const isGone = (): Promise<boolean> => button.evaluate((element) => !element.isConnected).catch(() => true);
  // The window may close under the click. It also disables Approve again if it has only just got the focus.
  await until(`${name} to take effect`, async () => {
    await button.click().catch(() => {});
    return isGone();
  });
}
