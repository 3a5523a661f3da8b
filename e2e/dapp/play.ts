import type { Page } from '@playwright/test';

/** Presses a scene's button, lets `decide` deal with the review, and gives the outcome that the page shows. */
export async function play(page: Page, title: string, decide?: () => Promise<unknown>): Promise<string> {
  const scene = page.getByRole('region', { name: title, exact: true });
  await scene.getByRole('button').click();
  await decide?.();
  return scene.locator('output[data-tone][aria-busy="false"]').innerText();
}
