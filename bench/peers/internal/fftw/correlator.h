#include <stddef.h>
#include <stdint.h>

typedef struct correlator correlator;

correlator *correlator_new(const uint8_t *pattern, size_t m, size_t block);
void correlator_distances(correlator *c, uint32_t *dst, const uint8_t *text, size_t n);
void correlator_free(correlator *c);
