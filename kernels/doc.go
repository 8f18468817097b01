// Package kernels is the low-level API. Use it to build a matcher that the
// packages under algo do not have; to search, use those, which choose among these
// kernels and cut the text into blocks for them.
//
// Each kernel has an AVX2, an AVX-512, a NEON and a pure-Go form, which return
// the same bits. [For] gives the [Set] of one tier.
//
// # Counting matches
//
// A shift is a place at which a pattern may start in a text. There are two ways
// to test m symbols of a pattern at n shifts, each with a kernel that counts the
// tests passed and one that scans for the shifts that fail at most k:
//
//   - Probes give each shift a byte, and need no preparation of the text.
//     [Set.CountProbes] and [Set.ScanProbes] take nm/w vector steps, for vectors
//     of w = 16 to 64 bytes. Start with these.
//   - Bitmaps give each shift a bit. [Set.CountBitmaps] and [Set.ScanBitmaps]
//     take nm/8w steps, once [Set.SymbolBitmaps] has made a pass over the text
//     for each eight [Classes] of symbols. That pays for long patterns, or many.
//
// A scan leaves a group of shifts once all have failed, so on a text unlike the
// pattern it costs O(k) tests in place of m. [SubtractRanges] counts for wider
// symbols. The edit kernels (see [EditLanes]) take nm/8w steps.
//
// [Transform] and [Set.CarrylessMul] multiply polynomials in O(n log n) time,
// and [Horner] takes fingerprints. The other kernels make one pass.
//
// # Conventions
//
// Kernels need no alignment, never allocate (but for [Transform.Parallel]) and
// never touch memory outside their slices. They take any length, and are at their
// fastest on blocks of some thousands of elements, which stay in the cache from one
// kernel to the next.
//
// The destination comes first, and scratch last. A slice that is too short, or a
// number past a stated limit, is a programmer's mistake and panics. In a bit vector,
// bit i is bit i%64 of word i/64.
//
// A destination or scratch that overlaps another argument panics too, before anything
// is written, with a message that names the two. Spare length at the end of a slice
// does not count, and inputs may overlap each other. Some kernels say that they work
// in place: their destination may start at the same element as an input. Slices of
// different types, which only package unsafe can make overlap, are not checked.
package kernels
