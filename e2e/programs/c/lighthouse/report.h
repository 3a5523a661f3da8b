// Logs a comparison in the deployed program's words, since the product reads actual values from them.
#pragma once
#include "value.h"

// The other levels encode the result in binary. The stand-in accepts them and logs nothing.
enum { LOG_ALL = 1, LOG_FAILURES = 4, LOG_LEVEL_COUNT = 7 };

CONSTANT char OPERATOR_SIGNS[OPERATOR_COUNT][3] = {"==", "!=", ">", "<", ">=", "<=", "&", "|"};

// These append to the heap's text at `end` and return the new end.
static u64 put(u64 end, const char *text) {
  while (*text && end < sizeof heap->text) heap->text[end++] = *text++;
  return end;
}

static u64 put_integer(u64 end, const Value *value) {
  Wide number;
  widen(value, &number);
  if (is_signed(value->type) && (i64)number.high < 0) {
    Wide negated = {0, 0};
    subtract(&negated, &number);
    number = negated;
    end = put(end, TEXT("-"));
  }
  char digits[40];
  char *first = digits + sizeof digits - 1;
  *first = 0;
  do {
    // Long division by ten, 32 bits at a time below the high word.
    u64 middle = (number.high % 10) << 32 | number.low >> 32;
    u64 bottom = (middle % 10) << 32 | (u32)number.low;
    number = (Wide){(middle / 10) << 32 | bottom / 10, number.high / 10};
    *--first = '0' + bottom % 10;
  } while (number.low || number.high);
  return put(end, first);
}

static u64 put_value(u64 end, const Value *value) {
  if (value->is_none) return put(end, TEXT("None"));
  if (value->type == BOOL) return put(end, *value->bytes ? TEXT("Some(true)") : TEXT("Some(false)"));
  if (value->type != BYTES) return put(put_integer(put(end, TEXT("Some(")), value), TEXT(")"));
  end = put(end, TEXT("["));
  for (u64 i = 0; i < value->length; i++) {
    Value byte = {U8, value->bytes + i, 1, false};
    end = put_integer(i > 0 ? put(end, TEXT(", ")) : end, &byte);
  }
  return put(end, TEXT("]"));
}

static void log_text(const char *text) { sol_log(heap->text, put(0, text)); }

static void log_key(const Value *key) {
  if (key->is_none) log_text(TEXT("None"));
  else sol_log_pubkey(key->bytes);
}

static void report(const Value *actual, u64 operator, const Value *expected, bool passed) {
  bool is_key = actual->type == PUBKEY;
  // For keys the deployed program gives its verdict in one case only.
  bool has_verdict = !is_key || (!actual->is_none && expected->is_none);
  const char *verdict = passed ? TEXT("Result (Passed): ") : TEXT("Result (Failed): ");
  u64 end = put(0, has_verdict ? verdict : TEXT("Result: "));
  if (is_key && !(actual->is_none && expected->is_none)) {
    sol_log(heap->text, end);
    log_key(actual);
    log_text(OPERATOR_SIGNS[operator]);
    log_key(expected);
    return;
  }
  end = put(put_value(end, actual), TEXT(" "));
  end = put(put(end, OPERATOR_SIGNS[operator]), TEXT(" "));
  sol_log(heap->text, put_value(end, expected));
}
