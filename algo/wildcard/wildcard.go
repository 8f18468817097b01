// Package wildcard works on strings in which one byte matches every other.
//
// A [Pattern] finds exact occurrences, with wildcards in the pattern and in the
// text. An [Index] gives the longest common extension of any two positions of a
// string, with or without wildcards. [PrefixArray] leads to a string's borders and
// periods.
//
// A search for a pattern of length m in a text of length n takes O(n log m) time and
// O(m) space. It allows no mismatches; for those, or for short patterns, package
// hamming takes the same alphabets. The other costs depend on the number G of groups,
// which are maximal runs of wildcards: for any t, an index takes O(n + nG/t) space
// and O(t) time a query. It pays only where extensions run to thousands of symbols.
// For t above G, a [SmallIndex] takes O(nG/t) space beside the string.
//
// The algorithms are those of Bathie, Boneh, Charalampopoulos, Ellert and
// Starikovskaya, "Longest Common Extensions with Wildcards: Trade-off and Applications".
package wildcard

import (
	"fmt"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// The limits of the inputs.
const (
	MaxLen        = 1 << 30 // of a string that is indexed, or has a prefix array
	MaxPatternLen = MaxLen
)

// Options adjusts a pattern, an index or a prefix array. Only the alphabet affects
// results.
type Options struct {
	// Alphabet is Exact, FoldCase or Nucleotide, with or without a wildcard.
	Alphabet match.Alphabet
	Tier     dispatch.Tier

	// Tradeoff is t: a query of an index takes O(t) time, and its table up to
	// 2nG/t bytes. From G on there is no table. 0 means the least t whose table
	// fits the budget, but at least √G if the budget is 0 too. See also [NewSmallIndex].
	Tradeoff int
	// MemoryBudget bounds the bytes of that table; 0 means 256 MiB.
	MemoryBudget int64
}

// A comparer compares strings of one alphabet, once those are in canonical form.
type comparer struct {
	kernels     kernels.Set
	canonical   [256]byte
	wildcard    byte
	hasWildcard bool
}

// newComparer checks the options, and returns the comparer for a string of the given length.
func (o Options) newComparer(length int) (*comparer, error) {
	if err := o.Alphabet.Check(nil); err != nil {
		return nil, err
	}
	canonical, ok := o.Alphabet.Canonical()
	switch {
	case !ok:
		return nil, fmt.Errorf("the alphabet is %v: Exact, FoldCase or Nucleotide would work", o.Alphabet)
	case length > MaxLen:
		return nil, fmt.Errorf("the string has %d symbols, and the limit is %d", length, MaxLen)
	case o.Tradeoff < 0:
		return nil, fmt.Errorf("the trade-off, %d, is negative", o.Tradeoff)
	case o.MemoryBudget < 0:
		return nil, fmt.Errorf("the memory budget, %d, is negative", o.MemoryBudget)
	}
	kernelSet, err := kernels.For(o.Tier)
	wildcard, hasWildcard := o.Alphabet.Wildcard()
	return &comparer{kernelSet, canonical, canonical[wildcard], hasWildcard}, err
}

func (r *comparer) isWildcard(symbol byte) bool { return r.hasWildcard && symbol == r.wildcard }

// canonicalize sets dst to the canonical form of s, and returns it.
func (r *comparer) canonicalize(dst, s []byte) []byte {
	dst = dst[:len(s)]
	for i, b := range s {
		dst[i] = r.canonical[b]
	}
	return dst
}

// matchLen returns the length of the longest prefixes of a and b that match.
func (r *comparer) matchLen(a, b []byte) int {
	if r.hasWildcard {
		return r.kernels.FirstConflict(a, b, r.wildcard)
	}
	return r.kernels.FirstMismatch(a, b)
}
