import { defineConfig } from 'wxt';

/** Only the package's own code runs. Any host may be connected to, as the user chooses their RPC endpoints. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  'connect-src http: https:',
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The first version that verifies Ed25519 signatures in WebCrypto. */
const CHROME = { minimum_chrome_version: '137' };

const FIREFOX = {
  browser_specific_settings: {
    gecko: {
      id: '{7d1c5f0e-3b8a-4c62-9e47-5a0b6d2f81c3}',
      // The first version with `storage.getKeys`.
      strict_min_version: '143.0',
      // Nothing reaches us, but a transaction goes to the RPC endpoint to be simulated, and Mozilla counts that.
      data_collection_permissions: { required: ['financialAndPaymentInfo'] },
    },
  },
};

/** Codama imports this for a function that we never call, and it would bring a mention of `eval` with it. */
const UNUSED_BY_US = { test: /json-stable-stringify/, sideEffects: false };

export default defineConfig({
  modules: ['@wxt-dev/module-react', '@wxt-dev/webextension-polyfill'],
  manifestVersion: 3,
  imports: false,
  vite: () => ({ build: { rolldownOptions: { treeshake: { moduleSideEffects: [UNUSED_BY_US] } } } }),
  manifest: ({ browser }) => ({
    name: 'Lightkeeper',
    permissions: ['storage', 'alarms'],
    host_permissions: ['http://*/*', 'https://*/*'],
    content_security_policy: { extension_pages: CONTENT_SECURITY_POLICY },
    ...(browser === 'firefox' ? FIREFOX : CHROME),
  }),
});
