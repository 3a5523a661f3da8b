// Addresses, as four little-endian words each.
#pragma once
#include "../runtime.h"

enum { SYSTEM, TOKEN, TOKEN_2022, KNOWN_PROGRAM_COUNT = 9 };

// In the order of the KnownOwner assertion.
CONSTANT u64 KNOWN_PROGRAMS[KNOWN_PROGRAM_COUNT][4] = {
    {0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000}, // System
    {0x93a165d7e1f6dd06, 0xac79ebce46e1cbd9, 0x91375b5fed85b41c, 0xa900ff7e85f58c3a}, // Token
    {0xde8f75eee1f6dd06, 0xdacd6ce4bc5d4218, 0x270db9834dfc1ab6, 0xfc8ba1d828f9bdfe}, // Token-2022
    {0x515c2c1917d5a706, 0x7ff14a3d4cc98c21, 0x44fda19b08eeda58, 0x000000008ad9dbe3}, // the Rent sysvar
    {0x2a54379117d8a106, 0xb27a2afebd373498, 0x2b72788a5c537f55, 0x00000000c09da468}, // Stake
    {0xbb7474351d486107, 0xb3bdd3eb24764d7c, 0xfc4310d1735e35d8, 0x000000008053a30d}, // Vote
    {0x6ea1884e91f6a802, 0x69fa8f9428e15a39, 0x4347dd1868379356, 0x00000000c6f32152}, // the old loader
    {0xb0a1884e91f6a802, 0x2bae63f73e1510e2, 0xd224c1163db9c200, 0x00008004107a53c0}, // the upgradeable loader
    {0xdc742f00a34a0603, 0x2a050c0f31436ec8, 0x194010f627dac5f8, 0x00000000a0ef23a3}, // Config
};

CONSTANT u64 ASSOCIATED_TOKEN_PROGRAM[4] =
    {0xf189244e8f25978c, 0x830d8e1429103dbb, 0x8410ffda99135a0b, 0x59f8e9dbd87b8e04};

static const u8 *known_program(u64 index) { return (const u8 *)KNOWN_PROGRAMS[index]; }
