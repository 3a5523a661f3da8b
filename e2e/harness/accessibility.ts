import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';

/** Runs axe in both themes, with every fold open unless a dialog covers them. */
export async function expectAccessible(page: Page): Promise<void> {
  // A fold renders its content when opened, and that may hold more folds.
  const closed = page.locator('body:not(:has(dialog[open])) details:not([open]) > summary');
  while ((await closed.count()) > 0) {
    await closed.first().click();
    await expect(page.locator('details[open]:not(:has(> div))')).toHaveCount(0);
  }
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.map(({ id, nodes }) => [colorScheme, id, nodes.map(({ html }) => html)])).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
  }
}

/** Fails if Tab never gets there. */
export async function tabTo(target: Locator): Promise<void> {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await target.page().keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
}
