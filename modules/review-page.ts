import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';
import type { Entrypoint } from 'wxt';
import { defineWxtModule } from 'wxt/modules';
import { PROGRAM_NAMES } from '../src/programs/names.ts';

const STYLE_LINK = /<link rel="stylesheet"[^>]* href="\/([^"]+)">/;
const STYLE_SOURCES = "style-src 'self'";

const programNames: Plugin = {
  name: 'program-names',
  load(id) {
    if (!id.endsWith('/src/programs/names.ts')) return null;
    return `export const PROGRAM_NAMES = new Map(${JSON.stringify([...PROGRAM_NAMES])});`;
  },
};

function styleInPage(onStyle: (css: string) => void): Plugin {
  return {
    name: 'style-in-page',
    transformIndexHtml: {
      order: 'post',
      handler(html, { bundle = {} }) {
        const [link = '', name = ''] = STYLE_LINK.exec(html) ?? [];
        const sheet = bundle[name];
        if (sheet?.type !== 'asset') throw new Error('The review page links to no style sheet of the build.');
        const css = String(sheet.source);
        delete bundle[name];
        onStyle(css);
        return html.replace(link, () => `<style>${css}</style>`);
      },
    },
  };
}

function isReview({ name }: Entrypoint): boolean {
  return name === 'review';
}

/**
 * The user waits for the review window, and each file that it asks for costs the browser some milliseconds.
 * So it is built apart from the other pages, whose chunks it would share, as one page and one script.
 */
export default defineWxtModule((wxt) => {
  let styleHash: string | undefined;
  const allowStyle = (css: string): void => {
    styleHash = createHash('sha256').update(css).digest('base64');
  };

  wxt.hook('entrypoints:grouped', (_, groups) => {
    const pages = groups.filter((group) => Array.isArray(group)).find((group) => group.some(isReview));
    if (pages) groups.push(pages.splice(pages.findIndex(isReview), 1));
  });
  wxt.hook('vite:build:extendConfig', (entrypoints, config) => {
    if (!entrypoints.some(isReview)) return;
    config.build = { ...config.build, modulePreload: false };
    config.plugins?.push(programNames, styleInPage(allowStyle));
  });
  wxt.hook('build:manifestGenerated', (_, { content_security_policy: policy }) => {
    if (!styleHash || typeof policy !== 'object') return;
    const allowed = `${STYLE_SOURCES} 'sha256-${styleHash}'`;
    policy.extension_pages = policy.extension_pages?.replace(STYLE_SOURCES, allowed);
  });
});
