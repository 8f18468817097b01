// Package search runs a query over records. It picks the alphabet and the
// strands that suit each record, and streams the record through the library.
package search

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/input"
)

// A Query is a pattern and the way to compare it.
type Query struct {
	Pattern    []byte
	Degenerate bool // read IUPAC codes as sets of bases
	IgnoreCase bool // in text; sequences always do
	PlusOnly   bool
	Goroutines int
}

// A Searcher runs one query over one record after another, reusing its buffers.
type Searcher struct {
	query Query

	text, protein, plus *hamming.Pattern
	minus               *hamming.Pattern // nil if that strand is not searched
	hasComma            bool

	block     []byte
	distances []uint32
	plusHits  []blockHit
	minusHits []blockHit
	matched   []byte
}

// New checks and compiles q.
func New(q Query) (*Searcher, error) {
	textAlphabet, baseAlphabet := match.Exact, match.Nucleotide
	if q.IgnoreCase {
		textAlphabet = match.FoldCase
	}
	if q.Degenerate {
		baseAlphabet = match.IUPAC
	}

	var err error
	compile := func(pattern []byte, alphabet match.Alphabet) (p *hamming.Pattern) {
		if err == nil {
			p, err = hamming.Compile(pattern, hamming.Options{Alphabet: alphabet, Goroutines: q.Goroutines})
		}
		return p
	}
	s := &Searcher{
		query:    q,
		text:     compile(q.Pattern, textAlphabet),
		protein:  compile(q.Pattern, match.FoldCase),
		plus:     compile(q.Pattern, baseAlphabet),
		hasComma: bytes.ContainsRune(q.Pattern, ','),
		block:    make([]byte, blockSize(q)),
	}
	if !q.PlusOnly {
		s.minus = compile(match.AppendReverseComplement(nil, q.Pattern), baseAlphabet)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// blockSize keeps a block in the cache of one core, or makes it worth sharing
// among several, and leaves room for the overlap.
func blockSize(q Query) int {
	size := 128 << 10
	if q.Goroutines > 1 {
		size = 512 << 10
	}
	return size + 8*len(q.Pattern)
}

func (s *Searcher) overlap() int { return len(s.query.Pattern) - 1 }

// patternsFor returns the pattern of each strand of r; minus may be nil.
func (s *Searcher) patternsFor(r *input.Record) (plus, minus *hamming.Pattern, err error) {
	switch {
	case r.Kind == input.Empty:
		return s.plus, nil, nil
	case s.hasComma && r.Kind != input.Text:
		return nil, nil, errors.New("the pattern has a comma, which no sequence does: give one pattern at a time")
	case r.Kind.IsNucleotide():
		return s.plus, s.minus, nil
	case s.query.Degenerate:
		return nil, nil, fmt.Errorf("%s: degenerate codes need DNA or RNA, but %q is %v", r.File, r.ID, r.Kind)
	case r.Kind == input.Protein:
		return s.protein, nil, nil
	}
	return s.text, nil, nil
}
