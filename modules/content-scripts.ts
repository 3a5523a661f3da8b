import type { Plugin } from 'vite';
import { defineWxtModule } from 'wxt/modules';

/**
 * Members of the scripts' own objects, which the minifier may rename. None is read from a wallet, a page or the
 * browser, or sent in a message. The last line is for the manifest, which wxt has made by now.
 */
const PRIVATE_NAMES = `addresses around askWorker broadcasts bundle bytes carrier channel copy count decode deliver depth
  domains doors early faults finish grant hasLists inJson input isAlive isEmpty isText landed letThrough many mayBeListed
  mayBundle messages methods needsTransactions offset originals outer owner pack patch places provider refusal result returned
  sent settled siblings signed signer signs slots subject texts twins values wrappers
  allFrames matchAboutBlank matches matchOriginAsFallback runAt`;

const contentScript: Plugin = {
  name: 'bare-content-script',
  // They run in every frame, so they are kept small. The relay has no use for most built-ins that it imports.
  config: () => ({
    build: {
      rolldownOptions: {
        treeshake: { propertyReadSideEffects: false, manualPureFunctions: ['getterOf', 'unbind'] },
        output: {
          minify: { mangleProps: { include: new RegExp(`^(?:${PRIVATE_NAMES.replace(/\s+/g, '|')})$`) } },
        },
      },
    },
  }),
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
