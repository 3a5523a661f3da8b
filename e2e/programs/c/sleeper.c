// Runs a script whose steps depend on a flag account, so a simulation and the real run can differ.
//
// Account 0 is the flag: awake when its first byte is not zero. The data is a list of steps, each
// starting with a byte that holds its kind and, in the top two bits, the states in which it runs.
// Accounts are one-byte indexes and numbers are LEB128. sleeper.ts writes this format.
#include "reader.h"

enum { CALL, CALL_AS_VAULT, WRITE, MOVE_LAMPORTS, RESIZE, CLOSE, BURN, REQUIRE_FIRST, FAIL, IF, SWEEP };
enum { WHEN_ASLEEP = 0x40, WHEN_AWAKE = 0x80, KIND_MASK = 0x3f };
// In a call, each account's index shares its byte with its role.
enum { WRITABLE = 0x40, SIGNER = 0x80, INDEX_MASK = 0x3f };
enum { OUT_OF_RANGE = 7000, NOT_ENOUGH_LAMPORTS, WRONG_FIRST_PROGRAM, TOLD_TO_FAIL };

static Account *account_at(Reader *script, u64 index) {
  if (index >= heap->account_count) script->failed = true;
  return heap->accounts[script->failed ? 0 : index];
}

static Account *read_account(Reader *script) { return account_at(script, read_u8(script)); }

// Every step is read, to find where the next one starts, but only some are run.
#define STOP_UNLESS_DUE if (!is_due || script->failed) return 0

// A number on the chain: 0 for an account's lamports, or one more than the offset of a u64 in its data.
// Data that is not there reads as zero.
static u64 read_gauge(Reader *script) {
  const Account *account = read_account(script);
  u64 place = read_leb128(script);
  if (place == 0) return account->lamports;
  return holds_range(account, place - 1, 8) ? *(const u64 *)(account->data + place - 1) : 0;
}

// `amount`, if given, replaces the u64 at `amount_at` in the call's data.
static u64 call(Reader *script, bool is_due, bool as_vault, const u64 *amount, u64 amount_at) {
  Instruction instruction = {.program = read_account(script)->key, .metas = heap->metas};
  instruction.meta_count = read_u8(script);
  for (u64 i = 0; i < instruction.meta_count; i++) {
    u64 byte = read_u8(script);
    heap->metas[i] = (Meta){account_at(script, byte & INDEX_MASK)->key, byte & WRITABLE, byte & SIGNER};
  }
  instruction.data.length = read_leb128(script);
  instruction.data.start = read_bytes(script, instruction.data.length);
  STOP_UNLESS_DUE;
  if (amount) {
    u64 length = instruction.data.length;
    if (length > sizeof heap->text || length < 8 || amount_at > length - 8) return OUT_OF_RANGE;
    sol_memmove(heap->text, instruction.data.start, length);
    sol_memmove(heap->text + amount_at, amount, 8);
    instruction.data.start = heap->text;
  }
  u8 vault[KEY_BYTES], bump;
  Slice seeds[] = {{TEXT("vault"), 5}, {&bump, 1}};
  if (as_vault) TRY(sol_try_find_program_address(seeds, 1, heap->program, vault, &bump));
  return invoke(&instruction, (Slice){seeds, as_vault ? 2 : 0});
}

static u64 sweep(Reader *script, bool is_due) {
  u64 held = read_gauge(script);
  u64 kept = read_leb128(script);
  u64 amount = held > kept ? held - kept : 0;
  u64 amount_at = read_leb128(script);
  bool as_vault = read_u8(script) == CALL_AS_VAULT;
  return call(script, is_due, as_vault, &amount, amount_at);
}

// The steps that it governs follow it, and are jumped over unless they are to run.
static u64 branch(Reader *script, bool is_due) {
  u64 value = read_gauge(script);
  bool is_reached = value >= read_leb128(script);
  bool wanted = read_u8(script);
  u64 length = read_leb128(script);
  if (!is_due || is_reached != wanted) read_bytes(script, length);
  return 0;
}

static u64 write(Reader *script, bool is_due) {
  Account *account = read_account(script);
  u64 offset = read_leb128(script);
  u64 length = read_leb128(script);
  const u8 *bytes = read_bytes(script, length);
  STOP_UNLESS_DUE;
  if (!holds_range(account, offset, length)) return OUT_OF_RANGE;
  sol_memmove(account->data + offset, bytes, length);
  return 0;
}

static u64 move_lamports(Reader *script, bool is_due) {
  Account *from = read_account(script);
  Account *to = read_account(script);
  u64 amount = read_leb128(script);
  STOP_UNLESS_DUE;
  if (amount > from->lamports) return NOT_ENOUGH_LAMPORTS;
  from->lamports -= amount;
  to->lamports += amount;
  return 0;
}

static u64 resize(Reader *script, bool is_due) {
  Account *account = read_account(script);
  u64 length = read_leb128(script);
  STOP_UNLESS_DUE;
  return resize_account(account, length);
}

static u64 close(Reader *script, bool is_due) {
  Account *account = read_account(script);
  Account *heir = read_account(script);
  STOP_UNLESS_DUE;
  close_account(account, heir);
  return 0;
}

static u64 burn(Reader *script, bool is_due) {
  u64 units = read_leb128(script);
  STOP_UNLESS_DUE;
  burn_units(units);
  return 0;
}

// The sysvar starts with a count and each instruction's offset. An instruction starts with a count of
// accounts, 33 bytes for each, and then its program.
static u64 require_first(Reader *script, bool is_due) {
  const u8 *sysvar = read_account(script)->data;
  const u8 *program = read_account(script)->key;
  STOP_UNLESS_DUE;
  const u8 *first = sysvar + *(const u16 *)(sysvar + 2);
  return same_key(first + 2 + 33 * (u64)*(const u16 *)first, program) ? 0 : WRONG_FIRST_PROGRAM;
}

static u64 run_step(Reader *script, u64 kind, bool is_due) {
  switch (kind) {
    case CALL: return call(script, is_due, false, 0, 0);
    case CALL_AS_VAULT: return call(script, is_due, true, 0, 0);
    case WRITE: return write(script, is_due);
    case MOVE_LAMPORTS: return move_lamports(script, is_due);
    case RESIZE: return resize(script, is_due);
    case CLOSE: return close(script, is_due);
    case BURN: return burn(script, is_due);
    case REQUIRE_FIRST: return require_first(script, is_due);
    case FAIL: return is_due ? TOLD_TO_FAIL : 0;
    case IF: return branch(script, is_due);
    case SWEEP: return sweep(script, is_due);
    default: return INVALID_INSTRUCTION_DATA;
  }
}

u64 entrypoint(u8 *input) {
  read_input(input);
  if (heap->account_count == 0) return NOT_ENOUGH_ACCOUNT_KEYS;
  const Account *flag = heap->accounts[0];
  u64 state = flag->length > 0 && flag->data[0] ? WHEN_AWAKE : WHEN_ASLEEP;
  Reader script = {heap->data.start, heap->data.length, false};
#ifdef HEADER_BYTES
  read_bytes(&script, HEADER_BYTES);
#endif
  while (script.left > 0) {
    u64 head = read_u8(&script);
    TRY(run_step(&script, head & KIND_MASK, head & state));
    if (script.failed) return INVALID_INSTRUCTION_DATA;
  }
  return 0;
}
