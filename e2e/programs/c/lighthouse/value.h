// The values that assertions compare, and how they are compared.
#pragma once
#include "../reader.h"

enum {
  BAD_INSTRUCTION = 6000,
  ASSERTION_FAILED = 6001,
  OUT_OF_RANGE = 6005,
  BAD_OPTION_TAG = 6007,
  WRONG_OWNER = 6009,
  EMPTY_ACCOUNT = 6011,
  WRONG_ACCOUNT = 6015,
  WRITE_THROUGH_CALL = 6016,
  FIRST_OF_MANY_FAILED = 6400,
};

// How many more units the deployed program was measured to use. The stand-in burns them, or it would
// pass under compute limits that fail on a cluster.
enum { EXTRA_PER_INSTRUCTION = 180, EXTRA_PER_WRITE = 2150, EXTRA_PER_CREATION = 1950, EXTRA_PER_CLOSE = 1650 };

// Both in wire order.
enum { BOOL, U8, I8, U16, I16, U32, I32, U64, I64, U128, I128, BYTES, PUBKEY, TYPE_COUNT };
enum { EQUAL, NOT_EQUAL, GREATER, LESS, AT_LEAST, AT_MOST, CONTAINS, LACKS, OPERATOR_COUNT };

typedef struct { u64 type; const u8 *bytes; u64 length; bool is_none; } Value;
// Any integer, in 128 bits. The compiler's own would need a runtime library.
typedef struct { u64 low, high; } Wide;

static bool is_integer(u64 type) { return type >= U8 && type <= I128; }
static bool is_signed(u64 type) { return is_integer(type) && type % 2 == 0; }

static u64 size_of(u64 type) {
  if (type == PUBKEY) return KEY_BYTES;
  return is_integer(type) ? 1ull << (type - 1) / 2 : 1;
}

static void point_at(Value *value, u64 type, const void *bytes) {
  *value = (Value){type, bytes, size_of(type), false};
}

static void read_value(Reader *reader, u64 type, Value *value) {
  u64 length = type == BYTES ? read_leb128(reader) : size_of(type);
  *value = (Value){type, read_bytes(reader, length), length, false};
  if (type == BOOL && *value->bytes > 1) reader->failed = true;
}

static void widen(const Value *value, Wide *wide) {
  u64 fill = is_signed(value->type) && value->bytes[value->length - 1] >= 0x80 ? ~0ull : 0;
  *wide = (Wide){fill, fill};
  sol_memmove(wide, value->bytes, value->length);
}

static void subtract(Wide *from, const Wide *amount) {
  from->high -= amount->high + (from->low < amount->low);
  from->low -= amount->low;
}

static bool holds(const Value *actual, u64 operator, const Value *expected) {
  if (actual->is_none || expected->is_none) return (actual->is_none == expected->is_none) == (operator == EQUAL);
  if (!is_integer(actual->type)) {
    return same_bytes(actual->bytes, expected->bytes, expected->length) == (operator == EQUAL);
  }
  Wide a, b;
  widen(actual, &a);
  widen(expected, &b);
  // Flipping the sign bit makes signed order the same as unsigned order.
  u64 flip = (u64)is_signed(actual->type) << 63;
  bool equal = a.low == b.low && a.high == b.high;
  bool less = a.high == b.high ? a.low < b.low : (a.high ^ flip) < (b.high ^ flip);
  switch (operator) {
    case EQUAL: return equal;
    case NOT_EQUAL: return !equal;
    case GREATER: return !less && !equal;
    case LESS: return less;
    case AT_LEAST: return !less;
    case AT_MOST: return less || equal;
    case CONTAINS: return (a.low & b.low) == b.low && (a.high & b.high) == b.high;
    default: return !(a.low & b.low) && !(a.high & b.high);
  }
}
