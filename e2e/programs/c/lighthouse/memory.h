// The memory account, which keeps a value from early in a transaction for a later delta assertion.
#pragma once
#include "evaluate.h"

enum { FROM_DATA, FROM_INFO, FROM_VALUE, FROM_CLOCK };
enum { CREATE_ACCOUNT = 0, ASSIGN = 1, TRANSFER = 2, ALLOCATE = 8 };

#define KEY_FIELD 0
// The other fields that a write can take, after the key.
CONSTANT u8 WRITABLE_FIELDS[] = {LAMPORTS, DATA_LENGTH, OWNER, RENT_EPOCH, EXECUTABLE};

#define SEED_COUNT 4
typedef struct { Account *payer, *account; Slice seeds[SEED_COUNT]; } Memory;

#define NEED_ACCOUNT(index) if (heap->account_count <= (index)) return NOT_ENOUGH_ACCOUNT_KEYS
#define REQUIRE(condition) if (!(condition)) return WRONG_ACCOUNT

// The payer is the account at `index`, and the memory the next one.
static u64 open_memory(u64 index, const u8 *id_and_bump, Memory *memory) {
  NEED_ACCOUNT(index);
  Account *payer = memory->payer = heap->accounts[index];
  REQUIRE(payer->is_writable && payer->is_signer);
  NEED_ACCOUNT(index + 1);
  memory->account = heap->accounts[index + 1];
  memory->seeds[0] = (Slice){TEXT("memory"), 6};
  memory->seeds[1] = (Slice){payer->key, KEY_BYTES};
  memory->seeds[2] = (Slice){id_and_bump, 1};
  memory->seeds[3] = (Slice){id_and_bump + 1, 1};
  u8 derived[KEY_BYTES];
  REQUIRE(memory->account->is_writable);
  REQUIRE(sol_create_program_address(memory->seeds, SEED_COUNT, heap->program, derived) == 0);
  REQUIRE(same_key(derived, memory->account->key));
  return 0;
}

static bool is_ours(const Account *account) {
  return account->lamports > 0 && same_key(account->owner, heap->program);
}

static u64 rent_for(u64 length) {
  struct { u64 per_byte, years, burn_percent; } rent;
  sol_get_rent_sysvar(&rent);
  // The years are a double, and have only ever been 1 or 2. Every account is charged for 128 more bytes.
  return (128 + length) * rent.per_byte * (rent.years == 0x4000000000000000 ? 2 : 1);
}

// Each of the four instructions takes a run of the same three arguments, in this order.
static u64 call_system(const Memory *memory, u64 kind, u64 lamports, u64 length) {
  bool is_paid = kind == CREATE_ACCOUNT || kind == TRANSFER;
  u64 words[7] = {0, lamports, length};
  sol_memmove(words + 3, heap->program, KEY_BYTES);
  u8 *arguments = (u8 *)(words + (is_paid ? 1 : kind == ALLOCATE ? 2 : 3));
  *(u32 *)(arguments - 4) = kind;
  u64 size = kind == CREATE_ACCOUNT ? 48 : kind == ASSIGN ? KEY_BYTES : 8;
  Meta metas[] = {{memory->payer->key, true, true}, {memory->account->key, true, kind != TRANSFER}};
  Instruction instruction = {known_program(SYSTEM), metas + !is_paid, 1 + is_paid, {arguments - 4, 4 + size}};
  return invoke(&instruction, (Slice){memory->seeds, SEED_COUNT});
}

static u64 grow_memory(const Memory *memory, u64 length) {
  Account *account = memory->account;
  bool is_new = same_key(account->owner, known_program(SYSTEM));
  REQUIRE(is_new || same_key(account->owner, heap->program));
  u64 rent = rent_for(length);
  if (is_new) burn_units(EXTRA_PER_CREATION);
  if (is_new && account->lamports == 0) return call_system(memory, CREATE_ACCOUNT, rent, length);
  if (rent > account->lamports) TRY(call_system(memory, TRANSFER, rent - account->lamports, 0));
  if (!is_new) return resize_account(account, length);
  TRY(call_system(memory, ALLOCATE, 0, length));
  return call_system(memory, ASSIGN, 0, 0);
}

static u64 write_memory(Reader *reader) {
  const u8 *id_and_bump = read_bytes(reader, 2);
  u64 offset = read_leb128(reader);
  u64 from = read_choice(reader, 4);
  Place place;
  Found found;
  bool is_key = false;
  if (from == FROM_DATA) {
    locate(&place, DATA_AT, BYTES, read_u16(reader));
    place.length = read_u16(reader);
  } else if (from == FROM_INFO) {
    u64 field = read_choice(reader, 1 + sizeof WRITABLE_FIELDS);
    is_key = field == KEY_FIELD;
    u64 source = is_key ? OWNER : WRITABLE_FIELDS[field - 1];
    locate(&place, source, INFO_TYPES[source], 0);
  } else if (from == FROM_CLOCK) {
    locate(&place, CLOCK_AT, U64, 8 * read_choice(reader, sizeof CLOCK_TYPES));
  } else {
    read_value(reader, read_choice(reader, TYPE_COUNT), &found.value);
    place.length = found.value.length;
  }
  if (reader->failed) return BAD_INSTRUCTION;

  NEED_ACCOUNT(0);
  REQUIRE(same_key(heap->accounts[0]->key, heap->program));
  // The deployed program panics here, where it reports a missing account everywhere else.
  if (heap->account_count < 2) sol_abort();
  REQUIRE(same_key(heap->accounts[1]->key, known_program(SYSTEM)));
  Memory memory;
  TRY(open_memory(2, id_and_bump, &memory));
  if (holds_range(memory.account, offset, place.length)) {
    REQUIRE(is_ours(memory.account));
  } else {
    TRY(grow_memory(&memory, offset + place.length));
  }
  NEED_ACCOUNT(4);
  burn_units(EXTRA_PER_WRITE);
  if (sol_get_stack_height() > 1) return WRITE_THROUGH_CALL;

  Account *source = heap->accounts[4];
  if (is_key) point_at(&found.value, PUBKEY, source->key);
  else if (from != FROM_VALUE) TRY(find(source, &place, &found));
  sol_memmove(memory.account->data + offset, found.value.bytes, place.length);
  return 0;
}

static u64 close_memory(Reader *reader) {
  const u8 *id_and_bump = read_bytes(reader, 2);
  if (reader->failed) return BAD_INSTRUCTION;
  NEED_ACCOUNT(0);
  REQUIRE(same_key(heap->accounts[0]->key, heap->program));
  Memory memory;
  TRY(open_memory(1, id_and_bump, &memory));
  REQUIRE(is_ours(memory.account));
  burn_units(EXTRA_PER_CLOSE);
  close_account(memory.account, memory.payer);
  return 0;
}
