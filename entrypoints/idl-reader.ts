import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { type IdlJob, programWords } from '../src/chain/idl/program-words.ts';

export default defineUnlistedScript(() => {
  self.onmessage = async ({ data }: MessageEvent<IdlJob>) => self.postMessage(await programWords(data));
});
