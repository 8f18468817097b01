// The callback is in C so that Hyperscan is not charged a call into Go for each match.

#include "scan.h"

struct sink {
    int64_t *ends;
    size_t capacity, count;
};

static int on_match(unsigned id, unsigned long long start, unsigned long long end, unsigned flags,
                    void *context) {
    struct sink *sink = context;
    if (sink->count < sink->capacity) {
        sink->ends[sink->count] = end;
    }
    sink->count++;
    return 0;
}

hs_error_t scan_ends(const hs_database_t *database, hs_scratch_t *scratch, const char *text,
                     unsigned length, int64_t *ends, size_t capacity, size_t *count) {
    struct sink sink = {.ends = ends, .capacity = capacity};
    hs_error_t status = hs_scan(database, text, length, 0, scratch, on_match, &sink);
    *count = sink.count;
    return status;
}
