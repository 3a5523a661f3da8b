import { defineContentScript } from 'wxt/utils/define-content-script';
import { guardPage } from '../src/wallets/guard-page.ts';

export default defineContentScript({
  matches: ['<all_urls>'],
  world: 'MAIN',
  runAt: 'document_start',
  allFrames: true,
  matchAboutBlank: true,
  matchOriginAsFallback: true,
  main: guardPage,
});
