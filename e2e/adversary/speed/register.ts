import { registerHooks } from 'node:module';

// Loaded before anything else in a worker, so that all of kit gets the base 58 codec that remembers.

const REPLACEMENT = import.meta.resolve('./remembered-base58.ts');

registerHooks({
  resolve(specifier, context, next) {
    const isReplaced = specifier === '@solana/codecs-strings' && context.parentURL?.endsWith('.mjs');
    return next(isReplaced ? REPLACEMENT : specifier, context);
  },
});
