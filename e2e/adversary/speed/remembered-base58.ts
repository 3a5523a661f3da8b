import { createDecoder, createEncoder, type ReadonlyUint8Array } from '@solana/codecs-core';
import * as plain from '@solana/codecs-strings';
import { remembered } from './remembered.ts';

export * from '@solana/codecs-strings';

// A third of a site's time went to converting the same few addresses again and again. These give kit's own answers.

const [plainEncoder, plainDecoder] = [plain.getBase58Encoder(), plain.getBase58Decoder()];
const [encoded, decoded] = [new Map<string, ReadonlyUint8Array>(), new Map<string, string>()];
const encode = (text: string) => remembered(encoded, text, () => plainEncoder.encode(text));
const encoder = createEncoder<string>({
  getSizeFromValue: (text) => encode(text).length,
  write(text, bytes, offset) {
    const known = encode(text);
    bytes.set(known, offset);
    return offset + known.length;
  },
});
const decoder = createDecoder<string>({
  read(bytes, offset) {
    const rest = bytes.subarray(offset);
    return [
      remembered(decoded, Buffer.from(rest.buffer, rest.byteOffset, rest.length).toString('latin1'), () =>
        plainDecoder.decode(rest),
      ),
      bytes.length,
    ];
  },
});

export const getBase58Encoder = () => encoder;
export const getBase58Decoder = () => decoder;
