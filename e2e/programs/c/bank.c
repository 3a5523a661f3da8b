// An honest deposit program that Lightkeeper has no reader for. One vault holds everyone's tokens, and a
// position records one depositor's share. bank.ts writes these formats.
//
// The data is a kind and an amount. The accounts are the position, its owner, a token account, the vault, the
// vault's authority and the token program; then, for a position that is held by an NFT, the account of that NFT.
#include "runtime.h"

enum { DEPOSIT, WITHDRAW, BORROW, REFRESH, HAND_OVER };
enum { POSITION, OWNER, TOKENS, VAULT, AUTHORITY, TOKEN_PROGRAM, NFT_ACCOUNT };
enum { NOT_THE_OWNER = 7100, NOT_ENOUGH_DEPOSITED, WRONG_VAULT };
enum { TOKEN_TRANSFER = 3, TOKEN_OWNER_AT = 32, TOKEN_AMOUNT_AT = 64, TOKEN_BYTES = 165 };

// At `holder_at` lies the owner's address, or the mint of the NFT.
typedef struct { u32 holder_at, is_by_nft; u64 deposited, owed, refreshes; } Position;

static bool is_owner(const Position *position) {
  const Account *owner = heap->accounts[OWNER];
  const u8 *holder = (const u8 *)position + position->holder_at;
  if (!owner->is_signer) return false;
  if (!position->is_by_nft) return same_key(holder, owner->key);
  if (heap->account_count <= NFT_ACCOUNT) return false;
  const Account *nft = heap->accounts[NFT_ACCOUNT];
  return nft->length == TOKEN_BYTES && same_key(nft->owner, heap->accounts[VAULT]->owner) && same_key(nft->data, holder) &&
         same_key(nft->data + TOKEN_OWNER_AT, owner->key) && *(const u64 *)(nft->data + TOKEN_AMOUNT_AT) == 1;
}

// Into the vault on the signer's authority, or out of it on the program's.
static u64 transfer(bool is_deposit, u64 amount) {
  Account **accounts = heap->accounts;
  u8 authority[KEY_BYTES], bump;
  Slice seeds[] = {{TEXT("vault"), 5}, {&bump, 1}};
  TRY(sol_try_find_program_address(seeds, 1, heap->program, authority, &bump));
  const Account *vault = accounts[VAULT];
  if (vault->length != TOKEN_BYTES || !same_key(vault->data + TOKEN_OWNER_AT, authority)) return WRONG_VAULT;
  if (!same_key(vault->owner, accounts[TOKEN_PROGRAM]->key)) return WRONG_VAULT;
  Meta metas[] = {
      {accounts[is_deposit ? TOKENS : VAULT]->key, true, false},
      {accounts[is_deposit ? VAULT : TOKENS]->key, true, false},
      {accounts[is_deposit ? OWNER : AUTHORITY]->key, false, true},
  };
  u8 data[9] = {TOKEN_TRANSFER};
  sol_memmove(data + 1, &amount, 8);
  Instruction instruction = {accounts[TOKEN_PROGRAM]->key, metas, 3, {data, sizeof data}};
  return invoke(&instruction, (Slice){seeds, is_deposit ? 0 : 2});
}

u64 entrypoint(u8 *input) {
  read_input(input);
  if (heap->data.length != 9) return INVALID_INSTRUCTION_DATA;
  const u8 *data = heap->data.start;
  u64 kind = data[0], amount = *(const u64 *)(data + 1);
  if (heap->account_count <= (kind == REFRESH ? POSITION : TOKEN_PROGRAM)) return NOT_ENOUGH_ACCOUNT_KEYS;
  // The runtime refuses the change below unless this program owns the account.
  Position *position = (Position *)heap->accounts[POSITION]->data;
  position->refreshes++;
  if (kind == REFRESH) return 0;
  if (kind == DEPOSIT) {
    position->deposited += amount;
    return transfer(true, amount);
  }
  if (!is_owner(position)) return NOT_THE_OWNER;
  if (kind == HAND_OVER) {
    // To whoever owns the token account.
    sol_memmove((u8 *)position + position->holder_at, heap->accounts[TOKENS]->data + TOKEN_OWNER_AT, KEY_BYTES);
    position->is_by_nft = false;
    return 0;
  }
  if (kind != WITHDRAW && kind != BORROW) return INVALID_INSTRUCTION_DATA;
  if (amount > position->deposited - position->owed) return NOT_ENOUGH_DEPOSITED;
  if (kind == WITHDRAW) position->deposited -= amount;
  else position->owed += amount;
  return transfer(false, amount);
}
