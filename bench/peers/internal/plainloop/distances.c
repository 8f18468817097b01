#include "distances.h"

void plain_distances(uint32_t *restrict dst, size_t shifts, const uint8_t *restrict text,
                     const uint8_t *restrict pattern, size_t m) {
    for (size_t i = 0; i < shifts; i++) {
        uint32_t distance = 0;
        for (size_t j = 0; j < m; j++) {
            distance += text[i + j] != pattern[j];
        }
        dst[i] = distance;
    }
}
