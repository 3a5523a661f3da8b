import type { Plugin } from 'vite';
import { defineWxtModule } from 'wxt/modules';

const contentScript: Plugin = {
  name: 'bare-content-script',
  // wxt starts a content script with a context that ours do not use. With the polyfill it weighs 14 kB, and it
  // announces itself to the page.
  transform(code, id) {
    if (!id.includes('virtual:wxt-content-script-')) return null;
    const importDefinition = /^import definition from .+$/m.exec(code)?.[0];
    if (!importDefinition) this.error("wxt's content script wrapper has changed; update this plugin.");
    return { code: `${importDefinition}\ndefinition.main();`, map: null };
  },
  // Outside strict mode, `caller` and V8's stack traces hand the page our functions and their arguments.
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk') file.code = `'use strict';${file.code}`;
      }
    },
  },
};

/** How the content scripts are built. wxt loads every file in this folder. */
export default defineWxtModule((wxt) => {
  wxt.hook('vite:build:extendConfig', (entrypoints, config) => {
    if (entrypoints.some(({ type }) => type === 'content-script')) config.plugins?.push(contentScript);
  });
});
