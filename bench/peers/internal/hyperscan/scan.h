#include <hs/hs.h>
#include <stddef.h>
#include <stdint.h>

// scan_ends counts the matches in text and stores the first capacity of their ends.
hs_error_t scan_ends(const hs_database_t *database, hs_scratch_t *scratch, const char *text,
                     unsigned length, int64_t *ends, size_t capacity, size_t *count);
