// The sleeper behind the data of a trade: an Anchor tag and two amounts, which it skips. Loaded at a known
// program's address, it stands in for that program.
#define HEADER_BYTES 24
#include "sleeper.c"
