import { build } from 'vite';
import { ROOT } from './paths.ts';

/** One classic script, for a page or a content script, from a TypeScript entry and all that it imports. */
export async function bundle(entry: string): Promise<string> {
  const result = await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      write: false,
      minify: false,
      lib: { entry, formats: ['iife'], name: 'bundle' },
      // Core's package imports from dependencies that its provider never calls, and that are not installed.
      rolldownOptions: { shimMissingExports: true },
    },
  });
  const [first] = [result].flat();
  if (!first || !('output' in first)) throw new Error(`Bundling ${entry} gave no script.`);
  return first.output[0].code;
}
