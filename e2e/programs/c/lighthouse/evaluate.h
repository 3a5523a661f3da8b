// Finds the value that an assertion is about, and judges it.
#pragma once
#include "assertion.h"
#include "report.h"

// A value, with room for one that has to be computed. The clock is the largest.
typedef struct { Value value; u64 room[5]; } Found;

static u64 find_in_data(Account *account, const Place *place, Value *value) {
  if (!holds_range(account, place->offset, place->length)) return OUT_OF_RANGE;
  *value = (Value){place->type, account->data + place->offset, place->length, false};
  return place->type == BOOL && *value->bytes > 1 ? BORSH_IO_ERROR : 0;
}

static u64 find_option(Account *account, const Place *place, Value *value) {
  if (!holds_range(account, place->offset, 4 + place->length)) return BAD_OPTION_TAG;
  u64 tag = *(u32 *)(account->data + place->offset);
  *value = (Value){place->type, account->data + place->offset + 4, place->length, tag == 0};
  return tag > 1 ? BAD_OPTION_TAG : 0;
}

static u64 find_hash(Account *account, const Place *place, Found *found) {
  TRY(find_in_data(account, place, &found->value));
  Slice hashed = {found->value.bytes, found->value.length};
  found->value = (Value){BYTES, (u8 *)found->room, 32, false};
  return sol_keccak256(&hashed, 1, (u8 *)found->room);
}

static u64 find_associated_address(Account *account, Found *found) {
  if (!holds_range(account, 0, 2 * KEY_BYTES)) return OUT_OF_RANGE;
  Slice seeds[] = {{account->data + KEY_BYTES, KEY_BYTES}, {account->owner, KEY_BYTES}, {account->data, KEY_BYTES}};
  u8 bump;
  point_at(&found->value, PUBKEY, found->room);
  return sol_try_find_program_address(seeds, 3, (const u8 *)ASSOCIATED_TOKEN_PROGRAM, (u8 *)found->room, &bump);
}

static const void *info_field(Account *account, u64 source) {
  switch (source) {
    case LAMPORTS: return &account->lamports;
    case DATA_LENGTH: return &account->length;
    case RENT_EPOCH: return rent_epoch_of(account);
    case IS_SIGNER: return &account->is_signer;
    case IS_WRITABLE: return &account->is_writable;
    case EXECUTABLE: return &account->executable;
    default: return account->owner;
  }
}

static u64 find(Account *account, const Place *place, Found *found) {
  switch (place->source) {
    case DATA_AT: return find_in_data(account, place, &found->value);
    case OPTION_AT: return find_option(account, place, &found->value);
    case DATA_HASH: return find_hash(account, place, found);
    case ASSOCIATED_ADDRESS: return find_associated_address(account, found);
    case CLOCK_AT:
      point_at(&found->value, place->type, (u8 *)found->room + place->offset);
      return sol_get_clock_sysvar(found->room);
    default:
      point_at(&found->value, place->type, info_field(account, place->source));
      return 0;
  }
}

static u64 judge(const Value *actual, u64 operator, const Value *expected, u64 log_level) {
  bool passed = holds(actual, operator, expected);
  if (log_level == LOG_ALL || (log_level == LOG_FAILURES && !passed)) report(actual, operator, expected, passed);
  return passed ? 0 : ASSERTION_FAILED;
}

static u64 evaluate_delta(const Assertion *assertion, u64 log_level) {
  Account *first = heap->accounts[0], *second = heap->accounts[1];
  const Place *place = &assertion->place;
  if (first->length == 0 || (place->source == DATA_AT && second->length == 0)) return EMPTY_ACCOUNT;
  Place earlier_place = {DATA_AT, place->type, assertion->earlier_offset, place->length};
  Found earlier, later;
  TRY(find(first, &earlier_place, &earlier));
  TRY(find(second, place, &later));
  if (!is_integer(place->type)) return judge(&earlier.value, assertion->operator, &later.value, log_level);
  Wide start, change;
  widen(&earlier.value, &start);
  widen(&later.value, &change);
  subtract(&change, &start);
  Value actual;
  point_at(&actual, I128, &change);
  return judge(&actual, assertion->operator, &assertion->expected, log_level);
}

static u64 evaluate(u64 family, const Assertion *assertion, u64 log_level) {
  if (family == DELTA) return evaluate_delta(assertion, log_level);
  Account *account = heap->accounts[0];
  if (family == DATA && account->length == 0) return EMPTY_ACCOUNT;
  Found found;
  TRY(find(account, &assertion->place, &found));
  if (assertion->place.source != ASSOCIATED_ADDRESS) {
    return judge(&found.value, assertion->operator, &assertion->expected, log_level);
  }
  Value key;
  point_at(&key, PUBKEY, account->key);
  return judge(&key, EQUAL, &found.value, log_level);
}
