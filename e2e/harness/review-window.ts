import type { Locator, Page } from '@playwright/test';

export class ReviewWindow {
  readonly page: Page;
  readonly body: Locator;
  readonly acknowledgement: Locator;

  constructor(page: Page) {
    this.page = page;
    this.body = page.locator('body');
    this.acknowledgement = page.getByRole('checkbox', { name: /^I understand/ });
  }

  /** False for a window that is still blank, or on its way out. */
  static async showsRequest(page: Page): Promise<boolean> {
    const ways = page.getByRole('button', { name: /^(Reject|Close)$/, disabled: false });
    return (await ways.count().catch(() => 0)) > 0;
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The banner's title, such as Guarded. */
  verdict(name: string): Locator {
    return this.page.getByRole('heading', { name, exact: true });
  }

  /** Never acknowledges a danger by itself: an unexpected one must fail the test. */
  approve(): Promise<void> {
    return this.decide('Approve');
  }

  reject(): Promise<void> {
    return this.decide('Reject');
  }

  acknowledge(): Promise<void> {
    return this.acknowledgement.check();
  }

  async signWithoutGuard(): Promise<void> {
    await this.acknowledge();
    await this.decide('Sign without guard');
  }

  /** Presses a button that ends the request, and waits until the window has moved on or closed. */
  async decide(name: string): Promise<void> {
    const button = await this.button(name).elementHandle({ timeout: 30_000 });
    try {
      // A click waits for frames, and a window that another has covered gets none.
      await button?.click({ timeout: 10_000 }).catch(async (error: unknown) => {
        if (!/Timeout/.test(String(error))) throw error;
        await this.page.bringToFront();
        await button.click({ timeout: 30_000 });
      });
      await this.page.waitForFunction((pressed) => !pressed?.isConnected, button, {
        polling: 20,
        timeout: 30_000,
      });
    } catch (error) {
      if (!this.page.isClosed() && !/closed/.test(String(error))) throw error;
    }
  }
}
