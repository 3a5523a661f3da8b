import { createDecoder, createEncoder } from '@solana/codecs-core';
import * as plain from '@solana/codecs-numbers';

export * from '@solana/codecs-numbers';

// Kit makes a buffer and a view for each single byte of a message. Whatever is not a valid byte still goes to kit.

const [plainEncoder, plainDecoder] = [plain.getU8Encoder(), plain.getU8Decoder()];
const encoder = createEncoder<number | bigint>({
  fixedSize: 1,
  write(value, bytes, offset) {
    if (typeof value !== 'number' || value !== (value & 0xff) || offset >= bytes.length)
      return plainEncoder.write(value, bytes, offset);
    bytes[offset] = value;
    return offset + 1;
  },
});
const decoder = createDecoder<number>({
  fixedSize: 1,
  read(bytes, offset) {
    const value = bytes[offset];
    return value === undefined ? plainDecoder.read(bytes, offset) : [value, offset + 1];
  },
});

export const getU8Encoder = () => encoder;
export const getU8Decoder = () => decoder;
