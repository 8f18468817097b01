// Package period finds the approximate periods of a text T of length n, which are
// shifts p from 1 to n/2. With mismatches, T[p:] is compared with T[:n-p]. With
// edits, it is compared with the closest prefix of T. With wildcards, p is a period
// with no mismatch under an alphabet that has a wildcard.
//
// [Mismatches] and [Edits] take the text in memory, and are exact and
// deterministic. They make O(nk) longest common extension queries. Once those prove
// long, an index makes each take constant time, so periodic text is not quadratic.
// [Distances] counts the mismatches of every shift by convolution, for when no k is
// known. Mismatches turns to that where it is faster, so its time has a bound for any k.
//
// [Stream] and [StreamWildcards] read the text once, in memory polynomial in k and
// log n, after the paper "Streaming Periodicity with Mismatches, Wildcards, and
// Edits". They rest on the fingerprints of package sketch, and share its small
// chance of error. [StreamEdits], from the same paper, reads the text twice.
package period

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/dispatch"
)

// MaxLen is the length of the longest text in memory, 2^30. A stream may have [sketch.MaxLen] bytes.
const MaxLen = wildcard.MaxLen

// Options adjusts a search. The zero value is the right default.
type Options struct {
	// Alphabet is Exact, FoldCase or Nucleotide, with or without a wildcard.
	// A stream takes only Exact, to which StreamWildcards needs a wildcard added.
	Alphabet match.Alphabet
	Tier     dispatch.Tier
	Seed     uint64 // for a stream; 0 means a random one

	FailureProbability float64 // of a whole call of StreamEdits; 0 means one in a million
}

// A Period is a shift under which a text is close to itself.
type Period struct {
	Shift    int64
	Distance int
	// Mismatches is set only by Stream and StreamWildcards, whose text is gone. They are
	// in order, with T[Position] as A and T[Position+Shift] as B, and valid until the next period.
	Mismatches []match.Mismatch
}

// A search calls found with each period until that reports false.
type search func(found func(Period) bool) error

func (s search) all(yield func(Period, error) bool) {
	if err := s(func(p Period) bool { return yield(p, nil) }); err != nil {
		yield(Period{}, err)
	}
}

func checkSizes(n, k int) error {
	switch {
	case k < 0:
		return fmt.Errorf("the distance, %d, is negative", k)
	case n > MaxLen:
		return fmt.Errorf("the text has %d bytes, and the limit in memory is %d", n, MaxLen)
	}
	return nil
}
