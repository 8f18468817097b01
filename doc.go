// Package kangaroo is the map of a module of SIMD kernels and the approximate matching
// algorithms built on them. It has no code: import one of the packages below.
//
// # Searching
//
//   - [github.com/kangaroo/kangaroo/algo/hamming]: with up to k mismatches, and the distance at every shift
//   - [github.com/kangaroo/kangaroo/algo/edit]: with insertions and deletions too; edit distance, alignments and dictionaries
//   - [github.com/kangaroo/kangaroo/algo/amplicon]: for the products of pairs of primers (in-silico PCR)
//   - [github.com/kangaroo/kangaroo/algo/regex]: for a regular expression, with either kind of error
//   - [github.com/kangaroo/kangaroo/algo/wordlist]: for the lines and spans of text that match any of many words
//   - [github.com/kangaroo/kangaroo/algo/wildcard]: with wildcards on both sides, and longest common extensions
//   - [github.com/kangaroo/kangaroo/algo/tester]: for a huge pattern, without reading most of it
//   - [github.com/kangaroo/kangaroo/algo/shard]: a text split into shards that can be searched separately
//   - [github.com/kangaroo/kangaroo/algo/match]: the hits and the alphabets that these share
//
// # Comparing and counting
//
//   - [github.com/kangaroo/kangaroo/algo/sketch]: where two strings differ, from a few words about each
//   - [github.com/kangaroo/kangaroo/algo/period]: the shifts under which a text is close to itself
//   - [github.com/kangaroo/kangaroo/algo/sumset]: the sums of two multisets
//   - [github.com/kangaroo/kangaroo/algo/matrix]: equality and Boolean products
//   - [github.com/kangaroo/kangaroo/algo/walk]: walks of an exact weight and cost in a graph
//
// # Building a matcher of your own
//
//   - [github.com/kangaroo/kangaroo/ntt]: transforms, and convolution for any modulus
//   - [github.com/kangaroo/kangaroo/bitpack]: packed vectors, their products, and bit planes
//   - [github.com/kangaroo/kangaroo/kernels]: the vector kernels, with checked lengths
//   - [github.com/kangaroo/kangaroo/dispatch]: the instruction-set tiers that this CPU runs
//   - [github.com/kangaroo/kangaroo/fuzz/reference]: slow, simple implementations to test against
//
// Package asm is not API. The command roo, in cmd/roo, searches genomes and text.
// The module in cmd/roo-beam runs that search on Apache Beam, as a command or a transform.
//
// # Conventions
//
// Compile a pattern once and use it many times; it is immutable and safe for
// concurrent use. Matches searches a slice, and Scan gives the same hits from a
// reader, in bounded memory. Positions count from 0, and ends are exclusive.
//
// The zero value of an option is the right default. A Tier or an Engine changes the
// speed of an exact result, never the result. A randomised algorithm takes a Seed,
// and says what can go wrong and how often.
//
// A call that may run for long takes a context first, or has a variant that does,
// whose name ends in Context.
//
// Bad data, such as an empty pattern or a size past one of a package's Max
// constants, gives an error that names the value. A programmer's mistake, such as a
// short destination, or a negative k where no error can be returned, panics.
package kangaroo
