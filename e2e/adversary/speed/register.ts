import { registerHooks } from 'node:module';

// Loaded before anything else in a worker, so that all of kit gets these quicker parts, which give its own answers.

const REPLACEMENTS = new Map([
  ['@solana/codecs-strings', import.meta.resolve('./remembered-base58.ts')],
  ['@solana/codecs-numbers', import.meta.resolve('./quick-bytes.ts')],
  ['@solana/addresses', import.meta.resolve('./remembered-addresses.ts')],
]);

registerHooks({
  resolve(specifier, context, next) {
    return next((context.parentURL?.endsWith('.mjs') && REPLACEMENTS.get(specifier)) || specifier, context);
  },
});
