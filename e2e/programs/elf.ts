const ELF_HEADER_BYTES = 64;
const SEGMENT_HEADER_BYTES = 56;
const SECTION_HEADER_BYTES = 64;
const BPF_MACHINE = 247;
const SBPF_VERSION = 3;
const CODE_ADDRESS = 1n << 32n;
const EXECUTABLE = 1;
const READABLE = 4;

/**
 * An SBPF v3 program: constants at address 0, then code. The compiler's offsets into its one section of
 * constants are therefore already addresses, and nothing needs linking.
 */
export function packProgram(parts: { code: Buffer; constants: Buffer; entryOffset: bigint }): Buffer {
  const constants = Buffer.concat([parts.constants], Math.ceil(parts.constants.length / 8) * 8);
  const segments = [
    { bytes: constants, flags: READABLE, address: 0n },
    { bytes: parts.code, flags: EXECUTABLE, address: CODE_ADDRESS },
  ];
  const header = Buffer.alloc(ELF_HEADER_BYTES + segments.length * SEGMENT_HEADER_BYTES);
  // 64-bit, little-endian, version 1; then a shared object.
  header.write('\x7fELF\x02\x01\x01', 'latin1');
  header.writeUInt16LE(3, 16);
  header.writeUInt16LE(BPF_MACHINE, 18);
  header.writeUInt32LE(1, 20);
  header.writeBigUInt64LE(CODE_ADDRESS + parts.entryOffset, 24);
  header.writeBigUInt64LE(BigInt(ELF_HEADER_BYTES), 32);
  header.writeUInt32LE(SBPF_VERSION, 48);
  header.writeUInt16LE(ELF_HEADER_BYTES, 52);
  header.writeUInt16LE(SEGMENT_HEADER_BYTES, 54);
  header.writeUInt16LE(segments.length, 56);
  header.writeUInt16LE(SECTION_HEADER_BYTES, 58);
  let fileOffset = header.length;
  for (const [index, { bytes, flags, address }] of segments.entries()) {
    const segment = header.subarray(ELF_HEADER_BYTES + index * SEGMENT_HEADER_BYTES);
    segment.writeUInt32LE(1, 0);
    segment.writeUInt32LE(flags, 4);
    // Offset in the file, the two addresses, and the size in the file and in memory.
    for (const [field, value] of [fileOffset, address, address, bytes.length, bytes.length].entries()) {
      segment.writeBigUInt64LE(BigInt(value), 8 + field * 8);
    }
    fileOffset += bytes.length;
  }
  return Buffer.concat([header, ...segments.map(({ bytes }) => bytes)]);
}
