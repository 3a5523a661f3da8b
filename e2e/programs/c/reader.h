// Reads instruction data. A bad read sets `failed` and gives a harmless value, so callers check once.
#pragma once
#include "runtime.h"

typedef struct { const u8 *at; u64 left; bool failed; } Reader;

static const u8 *read_bytes(Reader *reader, u64 length) {
  const u8 *start = reader->at;
  if (length > reader->left) {
    reader->failed = true;
  } else {
    reader->at += length;
    reader->left -= length;
  }
  return start;
}

// Reading at the very end is safe: the program's address follows the data.
static u64 read_u8(Reader *reader) { return *read_bytes(reader, 1); }

static u64 read_u16(Reader *reader) { return *(const u16 *)read_bytes(reader, 2); }

// One of `count` variants.
static u64 read_choice(Reader *reader, u64 count) {
  u64 choice = read_u8(reader);
  if (choice >= count) reader->failed = true;
  return reader->failed ? 0 : choice;
}

static u64 read_leb128(Reader *reader) {
  u64 value = 0;
  for (u64 shift = 0;; shift += 7) {
    u64 byte = read_u8(reader);
    if (shift == 63 && byte > 1) reader->failed = true;
    if (reader->failed) return 0;
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
}
