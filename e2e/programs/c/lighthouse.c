// A stand-in for Lighthouse, so that tests need no copy of the deployed program. It has the instructions
// that Lightkeeper emits, and the recorded vectors hold it to the deployed program's answers.
#include "lighthouse/memory.h"

#define INSTRUCTION_COUNT 18

static u64 assert_all(Reader *reader, u64 family, bool is_many) {
  u64 log_level = read_choice(reader, LOG_LEVEL_COUNT);
  u64 count = is_many ? read_leb128(reader) : 1;
  Assertion assertion;
  // Malformed data anywhere is reported before any account is looked at.
  Reader trial = *reader;
  for (u64 i = 0; i < count && !trial.failed; i++) read_assertion(&trial, family, &assertion);
  if (trial.failed) return BAD_INSTRUCTION;

  if (family != CLOCK) NEED_ACCOUNT(family == DELTA);
  if (family == TOKEN_ACCOUNT) {
    const u8 *owner = heap->accounts[0]->owner;
    if (!same_key(owner, known_program(TOKEN)) && !same_key(owner, known_program(TOKEN_2022))) return WRONG_OWNER;
  }
  burn_units(EXTRA_PER_INSTRUCTION);
  for (u64 i = 0; i < count; i++) {
    read_assertion(reader, family, &assertion);
    u64 error = evaluate(family, &assertion, log_level);
    if (error) return is_many && error == ASSERTION_FAILED ? FIRST_OF_MANY_FAILED + i : error;
  }
  return 0;
}

u64 entrypoint(u8 *input) {
  read_input(input);
  Reader reader = {heap->data.start, heap->data.length, false};
  u64 kind = read_choice(&reader, INSTRUCTION_COUNT);
  if (reader.failed) return BAD_INSTRUCTION;
  switch (kind) {
    case 0: return write_memory(&reader);
    case 1: return close_memory(&reader);
    case 2: case 3: return assert_all(&reader, DATA, kind == 3);
    case 4: return assert_all(&reader, DELTA, false);
    case 5: case 6: return assert_all(&reader, INFO, kind == 6);
    case 9: case 10: return assert_all(&reader, TOKEN_ACCOUNT, kind == 10);
    case 15: return assert_all(&reader, CLOCK, false);
    default:
      log_text(TEXT("The Lighthouse stand-in lacks this instruction. Add it, or set LIGHTHOUSE_SO."));
      return INVALID_INSTRUCTION_DATA;
  }
}
