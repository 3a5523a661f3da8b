// Reads one assertion of any family into the same shape: where to look, an operator and a value.
#pragma once
#include "known-programs.h"
#include "value.h"

enum { DATA, DELTA, INFO, TOKEN_ACCOUNT, CLOCK };

// Where a value is found. The first nine follow the wire order of account info assertions.
enum {
  LAMPORTS, DATA_LENGTH, OWNER, KNOWN_OWNER, RENT_EPOCH, IS_SIGNER, IS_WRITABLE, EXECUTABLE, DATA_HASH,
  DATA_AT, OPTION_AT, CLOCK_AT, ASSOCIATED_ADDRESS,
};

typedef struct { u64 source, type, offset, length; } Place;

typedef struct {
  Place place;
  u64 operator;
  Value expected;
  // For a delta: where the first account holds the earlier value.
  u64 earlier_offset;
} Assertion;

CONSTANT u8 INFO_TYPES[] = {U64, U64, PUBKEY, PUBKEY, U64, BOOL, BOOL, BOOL, BYTES};
CONSTANT u8 CLOCK_TYPES[] = {U64, I64, U64, U64, I64};
CONSTANT u8 DELTA_INFO_SOURCES[] = {LAMPORTS, DATA_LENGTH, OWNER, RENT_EPOCH};
CONSTANT struct { u8 source, type, offset; } TOKEN_FIELDS[] = {
    {DATA_AT, PUBKEY, 0},     // mint
    {DATA_AT, PUBKEY, 32},    // owner
    {DATA_AT, U64, 64},       // amount
    {OPTION_AT, PUBKEY, 72},  // delegate
    {DATA_AT, U8, 108},       // state
    {OPTION_AT, U64, 109},    // rent reserve of wrapped SOL
    {DATA_AT, U64, 121},      // delegated amount
    {OPTION_AT, PUBKEY, 129}, // close authority
    {ASSOCIATED_ADDRESS, PUBKEY, 0},
};

static void locate(Place *place, u64 source, u64 type, u64 offset) {
  *place = (Place){source, type, offset, size_of(type)};
}

static void read_operator(Reader *reader, Assertion *assertion) {
  bool is_ordered = is_integer(assertion->place.type) && assertion->place.source != OPTION_AT;
  assertion->operator = read_choice(reader, is_ordered ? OPERATOR_COUNT : 2);
}

static void read_comparison(Reader *reader, Assertion *assertion) {
  Place *place = &assertion->place;
  if (place->source == OPTION_AT && read_choice(reader, 2) == 0) {
    assertion->expected = (Value){.type = place->type, .is_none = true};
  } else if (place->source == KNOWN_OWNER) {
    point_at(&assertion->expected, PUBKEY, known_program(read_choice(reader, KNOWN_PROGRAM_COUNT)));
  } else {
    read_value(reader, place->type, &assertion->expected);
    place->length = assertion->expected.length;
  }
  read_operator(reader, assertion);
}

static void read_info(Reader *reader, Assertion *assertion) {
  u64 source = read_choice(reader, sizeof INFO_TYPES);
  locate(&assertion->place, source, INFO_TYPES[source], 0);
  if (source != DATA_HASH) return read_comparison(reader, assertion);
  assertion->expected = (Value){BYTES, read_bytes(reader, 32), 32, false};
  assertion->place.offset = read_leb128(reader);
  assertion->place.length = read_leb128(reader);
}

static void read_delta(Reader *reader, Assertion *assertion) {
  Place *place = &assertion->place;
  bool is_of_data = read_choice(reader, 2);
  assertion->earlier_offset = read_leb128(reader);
  if (is_of_data) {
    u64 offset = read_leb128(reader);
    u64 type = U8 + read_choice(reader, 9);
    locate(place, DATA_AT, type > I64 ? BYTES : type, offset);
    if (type > I64) place->length = read_u16(reader);
  } else {
    u64 source = DELTA_INFO_SOURCES[read_choice(reader, sizeof DELTA_INFO_SOURCES)];
    locate(place, source, INFO_TYPES[source], 0);
  }
  // A difference is given in the signed type of twice the width.
  if (is_integer(place->type)) read_value(reader, place->type + 2 + place->type % 2, &assertion->expected);
  read_operator(reader, assertion);
}

static void read_assertion(Reader *reader, u64 family, Assertion *assertion) {
  Place *place = &assertion->place;
  assertion->operator = EQUAL;
  if (family == INFO) return read_info(reader, assertion);
  if (family == DELTA) return read_delta(reader, assertion);
  if (family == DATA) {
    u64 offset = read_leb128(reader);
    locate(place, DATA_AT, read_choice(reader, TYPE_COUNT), offset);
  } else if (family == CLOCK) {
    u64 field = read_choice(reader, sizeof CLOCK_TYPES);
    locate(place, CLOCK_AT, CLOCK_TYPES[field], field * 8);
  } else {
    u64 field = read_choice(reader, sizeof TOKEN_FIELDS / sizeof *TOKEN_FIELDS);
    locate(place, TOKEN_FIELDS[field].source, TOKEN_FIELDS[field].type, TOKEN_FIELDS[field].offset);
  }
  if (place->source != ASSOCIATED_ADDRESS) read_comparison(reader, assertion);
}
