// Package hamming finds where a pattern occurs in a text with at most k
// mismatches, and gives its Hamming distance at every shift. It also has the
// distance's relatives for integers: dominance and threshold counts. For
// insertions and deletions too, use package edit.
//
// [Options] can make some positions of a pattern match exactly, and let it run off the
// ends of a text.
//
// Compile a pattern once and use it on many texts. For a pattern of length m and
// a text of length n, all distances cost O(n log m) for each frequent symbol, and
// O(n √(m log m)) whatever the alphabet. A search costs by k rather than m on
// ordinary text, and never much more than all distances. Working memory depends
// on m, not n.
package hamming

// The files, from the top down:
//
//	pattern.go, set.go, wide.go, integer.go   the exported kinds of pattern
//	distance.go                               two whole strings
//	estimates*.go                             distances from samples
//	options.go                                Options, and the names of the engines
//	engine.go, costs.go                       which engine runs when
//	search*.go                                hits within k: prefilter, then verify
//	constraints*.go                           searches with Exact and Overhang
//	set_*.go                                  the patterns of a set, and batches of texts
//	index*.go                                 the seed index of a set: its plan, building, searching
//	plan.go                                   all distances, chunk by chunk
//	direct*.go                                Lanes and BitSliced: every position at every shift
//	split*.go                                 an engine for each class, by its frequency
//	internal/spectral                         Transform
//
// A shift is a place of the pattern on the text, and a window the text under it.
// A block is the shifts of one kernel call, and a chunk those of one call of a plan.
// A class is the set of text symbols that a pattern symbol matches, a position is a
// place in the pattern that is no wildcard, and a segment is a run of positions.
