// What a program needs from the Solana runtime, with no SDK and no libc.
#pragma once

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;
typedef long long i64;
typedef _Bool bool;
#define true 1
#define false 0

#define KEY_BYTES 32
// How far one instruction may grow an account. The input leaves this much room after its data.
#define MAX_GROWTH 10240

// A program returns 0, its own code in the low word, or one of the runtime's in the high word.
#define INVALID_INSTRUCTION_DATA (3ull << 32)
#define NOT_ENOUGH_ACCOUNT_KEYS (11ull << 32)
#define BORSH_IO_ERROR (15ull << 32)
#define INVALID_REALLOC (20ull << 32)
#define TRY(call) do { u64 error_ = (call); if (error_) return error_; } while (0)

// There is no linker, so every constant must sit in the one section that the build maps at address 0.
// `used` stops the compiler from sorting them into several sections by size.
#define CONSTANT static const __attribute__((used, section(".rodata")))
#define TEXT(literal) ({ CONSTANT char text_[] = literal; text_; })

typedef struct { const void *start; u64 length; } Slice;

// An account as the runtime lays it out in the input.
typedef struct {
  u8 duplicate_of;
  bool is_signer, is_writable, executable;
  u32 padding;
  u8 key[KEY_BYTES], owner[KEY_BYTES];
  u64 lamports, length;
  u8 data[];
} Account;

typedef struct { const u8 *key; bool is_writable, is_signer; } Meta;
typedef struct { const u8 *program; const Meta *metas; u64 meta_count; Slice data; } Instruction;
typedef struct {
  u8 *key;
  u64 *lamports;
  u64 length;
  u8 *data, *owner;
  u64 rent_epoch;
  bool is_signer, is_writable, executable;
} AccountInfo;

// A system call's address is the Murmur3 hash of its name.
#define sol_abort ((void (*)(void))0xb6fc1a11)
#define sol_log ((void (*)(const char *, u64))0x207559bd)
#define sol_log_pubkey ((void (*)(const u8 *))0x7ef088ca)
#define sol_memmove ((void (*)(void *, const void *, u64))0x434371f8)
#define sol_memset ((void (*)(void *, u64, u64))0x3770fb22)
#define sol_memcmp ((void (*)(const void *, const void *, u64, int *))0x5fdcde31)
#define sol_keccak256 ((u64 (*)(const Slice *, u64, u8 *))0xd7793abb)
#define sol_create_program_address ((u64 (*)(const Slice *, u64, const u8 *, u8 *))0x9377323c)
#define sol_try_find_program_address ((u64 (*)(const Slice *, u64, const u8 *, u8 *, u8 *))0x48504a38)
#define sol_get_clock_sysvar ((u64 (*)(void *))0xd56b5fe9)
#define sol_get_rent_sysvar ((u64 (*)(void *))0xbf7188f6)
#define sol_get_stack_height ((u64 (*)(void))0x85532d94)
#define sol_invoke_signed_c \
  ((u64 (*)(const Instruction *, const AccountInfo *, u64, const Slice *, u64))0xa22b9c85)

// A stack frame is 4 kB, so the large arrays live in the 32 kB heap.
typedef struct {
  u64 account_count;
  Account *accounts[256];
  Slice data;
  const u8 *program;
  Meta metas[256];
  AccountInfo infos[64];
  char text[20000];
} Heap;
#define heap ((Heap *)0x300000000)

static u64 *rent_epoch_of(Account *account) {
  return (u64 *)(account->data + ((account->length + MAX_GROWTH + 7) & ~7ull));
}

static void read_input(u8 *input) {
  heap->account_count = *(u64 *)input;
  input += 8;
  for (u64 i = 0; i < heap->account_count; i++) {
    bool is_duplicate = *input != 0xff;
    Account *account = is_duplicate ? heap->accounts[*input] : (Account *)input;
    heap->accounts[i] = account;
    input = is_duplicate ? input + 8 : (u8 *)(rent_epoch_of(account) + 1);
  }
  heap->data = (Slice){input + 8, *(u64 *)input};
  heap->program = input + 8 + heap->data.length;
}

static void burn_units(u64 units) {
  u64 turns = units / 2 + 1;
  // In assembly so that a turn costs exactly two units.
  __asm__ volatile("%0 += -1\n if %0 != 0 goto -2" : "+r"(turns));
}

static bool same_bytes(const void *a, const void *b, u64 length) {
  int order = 0;
  sol_memcmp(a, b, length, &order);
  return order == 0;
}

static bool same_key(const u8 *a, const u8 *b) { return same_bytes(a, b, KEY_BYTES); }

static bool holds_range(const Account *account, u64 offset, u64 length) {
  return offset <= account->length && length <= account->length - offset;
}

// Calls another program, which may use any of our accounts. `seeds` may be empty.
static u64 invoke(const Instruction *instruction, Slice seeds) {
  u64 count = heap->account_count < 64 ? heap->account_count : 64;
  for (u64 i = 0; i < count; i++) {
    Account *a = heap->accounts[i];
    heap->infos[i] = (AccountInfo){
        a->key, &a->lamports, a->length, a->data, a->owner, 0, a->is_signer, a->is_writable, a->executable};
  }
  return sol_invoke_signed_c(instruction, heap->infos, count, &seeds, seeds.length > 0);
}

static u64 resize_account(Account *account, u64 length) {
  if (length > account->length + MAX_GROWTH) return INVALID_REALLOC;
  if (length > account->length) sol_memset(account->data + account->length, 0, length - account->length);
  account->length = length;
  return 0;
}

static void close_account(Account *account, Account *heir) {
  heir->lamports += account->lamports;
  account->lamports = 0;
  account->length = 0;
  sol_memset(account->owner, 0, KEY_BYTES);
}
