import { fromBase64, toBase64 } from '../chain/rpc/base64.ts';

/** A storage area holds 10 MB in all, and one large batch can be more. Most of it is repetition. */
const PACK_ABOVE = 100_000;
/** No JSON starts with this. */
const MARK = 'gzip:';

export async function packed(text: string): Promise<string> {
  if (text.length <= PACK_ABOVE) return text;
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return MARK + toBase64(new Uint8Array(await new Response(stream).arrayBuffer()));
}

export async function unpacked(text: string): Promise<string> {
  if (!text.startsWith(MARK)) return text;
  const bytes = fromBase64(text.slice(MARK.length)) as Uint8Array<ArrayBuffer>;
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text();
}
