#include <stddef.h>
#include <stdint.h>

void plain_distances(uint32_t *dst, size_t shifts, const uint8_t *text, const uint8_t *pattern,
                     size_t m);
