import type { Plugin } from 'vite';
import type { Entrypoint } from 'wxt';
import { defineWxtModule } from 'wxt/modules';
import { PROGRAM_NAMES } from '../src/programs/names.ts';

const reviewPage: Plugin = {
  name: 'review-page',
  config: () => ({ build: { modulePreload: false } }),
  load(id) {
    if (!id.endsWith('/src/programs/names.ts')) return null;
    return `export const PROGRAM_NAMES = new Map(${JSON.stringify([...PROGRAM_NAMES])});`;
  },
};

function isReview({ name }: Entrypoint): boolean {
  return name === 'review';
}

/** The review is built by itself. Chunks shared with other pages hold code that it does not need, and each costs a request. */
export default defineWxtModule((wxt) => {
  wxt.hook('entrypoints:grouped', (_, groups) => {
    const pages = groups.filter((group) => Array.isArray(group)).find((group) => group.some(isReview));
    if (pages && pages.length > 1) groups.push(pages.splice(pages.findIndex(isReview), 1));
  });
  wxt.hook('vite:build:extendConfig', (entrypoints, config) => {
    if (entrypoints.some(isReview)) config.plugins?.push(reviewPage);
  });
});
