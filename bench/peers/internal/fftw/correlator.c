// The matches at a shift are the sum, over the pattern's symbols, of the
// correlation of two indicator vectors. For each block of text the products of
// the spectra are summed, so one inverse transform serves all the symbols.

#include "correlator.h"

#include <fftw3.h>
#include <stdlib.h>
#include <string.h>

struct correlator {
    size_t m, block, bins;
    size_t symbol_count;
    uint8_t symbols[256];
    fftwf_complex *pattern_spectra[256]; // one for each of symbols, divided by block

    float *signal;
    fftwf_complex *spectrum, *sum;
    fftwf_plan forward; // signal to spectrum
    fftwf_plan inverse; // sum to signal
};

// transform_indicator leaves in c->spectrum the transform of a block that holds
// weight wherever bytes holds symbol, and 0 elsewhere.
static void transform_indicator(correlator *c, const uint8_t *restrict bytes, size_t length,
                                uint8_t symbol, float weight) {
    float *restrict signal = c->signal;
    for (size_t i = 0; i < length; i++) {
        signal[i] = bytes[i] == symbol ? weight : 0;
    }
    memset(signal + length, 0, (c->block - length) * sizeof *signal);
    fftwf_execute(c->forward);
}

// accumulate adds text times the conjugate of pattern to sum.
static void accumulate(fftwf_complex *restrict sum, const fftwf_complex *restrict text,
                       const fftwf_complex *restrict pattern, size_t bins) {
    for (size_t i = 0; i < bins; i++) {
        sum[i][0] += text[i][0] * pattern[i][0] + text[i][1] * pattern[i][1];
        sum[i][1] += text[i][1] * pattern[i][0] - text[i][0] * pattern[i][1];
    }
}

correlator *correlator_new(const uint8_t *pattern, size_t m, size_t block) {
    correlator *c = calloc(1, sizeof *c);
    c->m = m;
    c->block = block;
    c->bins = block / 2 + 1;
    c->signal = fftwf_alloc_real(block);
    c->spectrum = fftwf_alloc_complex(c->bins);
    c->sum = fftwf_alloc_complex(c->bins);
    c->forward = fftwf_plan_dft_r2c_1d(block, c->signal, c->spectrum, FFTW_MEASURE | FFTW_DESTROY_INPUT);
    c->inverse = fftwf_plan_dft_c2r_1d(block, c->sum, c->signal, FFTW_MEASURE | FFTW_DESTROY_INPUT);

    for (int symbol = 0; symbol < 256; symbol++) {
        if (!memchr(pattern, symbol, m)) {
            continue;
        }
        transform_indicator(c, pattern, m, symbol, 1.0f / block);
        fftwf_complex *kept = fftwf_alloc_complex(c->bins);
        memcpy(kept, c->spectrum, c->bins * sizeof *kept);
        c->symbols[c->symbol_count] = symbol;
        c->pattern_spectra[c->symbol_count++] = kept;
    }
    return c;
}

void correlator_distances(correlator *c, uint32_t *restrict dst, const uint8_t *text, size_t n) {
    const size_t m = c->m, block = c->block;
    // Overlap-save: the last m-1 shifts of a block wrap around, so the next block redoes them.
    for (size_t start = 0; start + m <= n; start += block - m + 1) {
        size_t length = n - start < block ? n - start : block;
        memset(c->sum, 0, c->bins * sizeof *c->sum);
        for (size_t s = 0; s < c->symbol_count; s++) {
            transform_indicator(c, text + start, length, c->symbols[s], 1);
            accumulate(c->sum, c->spectrum, c->pattern_spectra[s], c->bins);
        }
        fftwf_execute(c->inverse);

        const float *matches = c->signal;
        for (size_t i = 0; i < length - m + 1; i++) {
            dst[start + i] = m - (int32_t)(matches[i] + 0.5f);
        }
    }
}

void correlator_free(correlator *c) {
    fftwf_destroy_plan(c->forward);
    fftwf_destroy_plan(c->inverse);
    for (size_t s = 0; s < c->symbol_count; s++) {
        fftwf_free(c->pattern_spectra[s]);
    }
    fftwf_free(c->signal);
    fftwf_free(c->spectrum);
    fftwf_free(c->sum);
    free(c);
}
